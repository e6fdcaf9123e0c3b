namespace Kitbag.Frontend.Text;

/// <summary>What a frontier of plans and one of packings both say of their rows.</summary>
internal static class FrontierWords
{
    public static string Proof(IReadOnlyList<Standing> rows, TimeSpan elapsed, StopReason? stoppedBy)
    {
        int proved = rows.Count(row => row.StoppedBy is null);
        return proved == rows.Count
            ? $"All proved in {Figures.Duration(elapsed)}."
            : $"{SolutionView.Stopped(elapsed, stoppedBy)}, with {Figures.Whole(proved)} of {Figures.Count(rows.Count, "row")} proved.{WidestGap(rows)}";
    }

    /// <summary>What left rows unproved, if any are. A row that is within the gap asked for was not cut short, so any other cause comes first.</summary>
    public static StopReason? StoppedBy(IEnumerable<StopReason?> ofRows)
    {
        StopReason?[] reasons = [.. ofRows.Distinct()];
        return reasons.FirstOrDefault(reason => reason is not (null or StopReason.Gap)) ?? reasons.Max();
    }

    /// <summary>Says that rows are left out, where they are.</summary>
    public static IEnumerable<string> Omissions(int shown, int all) => shown < all
        ? [$"Of the {Figures.Whole(all)} limits, {Figures.Whole(shown)} are shown. --json and --output give them all."]
        : [];

    public static string ComparisonHeading(Goal goal) => goal == Goal.Maximize ? "Share" : "Extra";

    /// <summary>A row's total against the one with any number of types: as a share where that is positive, and else as a difference.</summary>
    public static string Comparison(Goal goal, Rational? value, Rational? unrestricted) => (value, unrestricted) switch
    {
        ({ } own, { Sign: > 0 } best) => goal == Goal.Maximize ? Figures.PercentDown(own / best) : "+" + Figures.PercentUp((own / best) - 1),
        ({ } own, { } best) => own == best ? "best" : $"{Rational.Abs(own - best)} {(goal == Goal.Maximize ? "less" : "more")}",
        _ => "",
    };

    /// <summary>Bars for the measures of the rows, on one scale that includes zero.</summary>
    public static Func<Rational?, Cell> Bars(IEnumerable<Rational?> measures)
    {
        Rational[] values = [0, .. measures.OfType<Rational>()];
        (Rational lowest, Rational highest) = (values.Min(), values.Max());
        return measure => Cell.Bar(highest > lowest ? (measure - lowest) / (highest - lowest) : null);
    }

    private static string WidestGap(IEnumerable<Standing> rows) =>
        rows.DistinctBy(row => (row.Value, row.Bound)).Max(row => row.Gap) is { IsZero: false } gap ? $" The widest gap is {Figures.PercentUp(gap)}." : "";
}
