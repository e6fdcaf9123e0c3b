namespace Kitbag.Frontend.Text;

/// <summary>How far an answer is proved, whether it holds a plan or a packing.</summary>
/// <param name="Noun">What the answer holds.</param>
internal sealed record Standing(string Noun, Goal Goal, SolveStatus Status, Rational? Value, Rational? Bound, Rational? Gap, StopReason? StoppedBy)
{
    public static Standing Of(Solution answer) => new("plan", answer.Problem.Goal, answer.Status, answer.Value, answer.Bound, answer.Gap, answer.StoppedBy);

    public static Standing Of(PackingSolution answer) => new("packing", answer.Problem.Goal, answer.Status, answer.Value, answer.Bound, answer.Gap, answer.StoppedBy);

    /// <summary>A few words for a frontier's row; none where it is optimal.</summary>
    public string Remark => (Status, Gap) switch
    {
        (SolveStatus.Feasible, { } gap) => $"not proved, gap {Figures.PercentUp(gap)}",
        (SolveStatus.Infeasible, _) => $"no feasible {Noun}",
        (SolveStatus.Unbounded, _) => "unbounded",
        (SolveStatus.Unknown, _) => $"stopped with no {Noun}",
        _ => "",
    };

    public string BoundAndGap => (Bound, Gap) is ({ } bound, { } gap)
        ? $"No {Noun} {(Goal == Goal.Maximize ? "is worth more" : "costs less")} than {Figures.WithDecimal(bound)}, a gap of {Figures.PercentUp(gap)}."
        : "";

    /// <summary>What to say after a stop that left nothing.</summary>
    public string MayStillExist => $"A {Noun} may still exist." + StoppedBy switch
    {
        StopReason.TimeLimit => " Allow more with --time-limit.",
        StopReason.MemoryLimit => " Allow more with --memory-limit.",
        _ => "",
    };

    public bool Reaches(Standing other) => (Value, Status) == (other.Value, other.Status);
}
