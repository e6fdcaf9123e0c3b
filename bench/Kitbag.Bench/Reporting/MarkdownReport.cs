using Kitbag.Bench.Running;

namespace Kitbag.Bench.Reporting;

/// <summary>The table of times, and what follows from it.</summary>
internal static class MarkdownReport
{
    public static IEnumerable<string> Lines(List<CaseResults> cases)
    {
        string[] solvers = [.. SolverNames.All.Where(solver => cases.Exists(results => results.Of(solver) is not null))];
        string[] headings = ["case", .. solvers, "fastest peer ÷ kitbag", "kitbag process", "kitbag MB"];
        return
        [
            "Seconds to a proof. `– (v)`: not proved in time, best value v. `>t`: stopped in a race, once slower than another peer.",
            "",
            Row(headings),
            Row(headings.Select((_, column) => column == 0 ? "---" : "--:")),
            .. cases.Select(results => Row(
            [
                Escape(results.Name),
                .. solvers.Select(solver => results.Of(solver) is { } run ? Cell(results, run) : ""),
                Figure(results.Speedup),
                Figure(results.Kitbag?.ProcessSeconds),
                $"{results.Kitbag?.PeakMegabytes:F0}",
            ])),
            Row(["**proved**", .. solvers.Select(solver => Tally(cases, solver)), "", "", ""]),
            "",
            .. Comparison(cases.FindAll(results => results.Speedup is not null)),
            .. cases.SelectMany(Remarks),
        ];
    }

    private static IEnumerable<string> Comparison(List<CaseResults> compared)
    {
        if (compared.Count == 0)
        {
            yield break;
        }

        double mean = Math.Exp(compared.Average(results => Math.Log(results.Speedup!.Value)));
        yield return $"- Geometric mean of fastest peer ÷ kitbag over {compared.Count} cases: **{Figure(mean)}**. A run that proves nothing counts as the time limit.";
        double processMean = Math.Exp(compared.Average(results => Math.Log(results.ProcessSpeedup!.Value)));
        yield return $"- The same with kitbag's whole process against the peers' solve call: **{Figure(processMean)}**.";
        string[] slower = [.. compared.Where(results => results.Speedup < 1).Select(results => $"{Escape(results.Name)} ({Figure(results.Speedup)})")];
        yield return $"- Slower than the fastest peer: {(slower.Length == 0 ? "none" : string.Join(", ", slower))}.";
    }

    private static IEnumerable<string> Remarks(CaseResults results) =>
        from run in results.Runs
        let fault = results.Fault(run)
        where fault is not null || run.Status == RunStatus.Failed
        select $"- {run.Solver} {(fault is null ? "failed" : "is **wrong**")} on {Escape(results.Name)}: {Escape(fault ?? run.Note)}";

    private static string Cell(CaseResults results, Result run) => run switch
    {
        _ when results.Fault(run) is not null => "**wrong**",
        _ when results.IsProved(run) => Figure(run.Seconds),
        { Status: RunStatus.Outraced } => $">{Figure(run.Seconds)}",
        { Status: RunStatus.Overran } => "overran",
        { Status: RunStatus.Failed } => "failed",
        { Values: [var best, ..] } => $"– ({best})",
        _ => "–",
    };

    private static string Tally(List<CaseResults> cases, string solver)
    {
        int proved = cases.Count(results => results.Of(solver) is { } run && results.IsProved(run));
        bool wasRaced = cases.Exists(results => results.Of(solver)?.Status == RunStatus.Outraced);
        return $"{(wasRaced ? "≥ " : "")}{proved} of {cases.Count(results => results.Of(solver) is not null)}";
    }

    /// <summary>Three significant digits, and no exponent.</summary>
    private static string Figure(double? number) =>
        number is { } value ? ((Rational)value).ToString((int)Math.Clamp(2 - Math.Floor(Math.Log10(value)), 0, 7)) : "";

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    private static string Escape(string text) => string.Concat(text.Select(letter => @"\|*`<[".Contains(letter) ? $"\\{letter}" : $"{letter}"));
}
