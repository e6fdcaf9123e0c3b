namespace Kitbag.Frontiers;

/// <summary>What is known so far under one type limit, or under none.</summary>
internal sealed class FrontierRow(int? maxTypes)
{
    public int? MaxTypes => maxTypes;

    public Plan? Plan { get; set; }

    public Rational? Bound { get; set; }

    /// <summary>Infeasible or unbounded, where that is proved.</summary>
    public SolveStatus? Verdict { get; set; }

    /// <summary>Why no further turn would help, where that is so.</summary>
    public StopReason? GivenUp { get; set; }

    /// <summary>Whether the row has been reported as proved.</summary>
    public bool IsAnnounced { get; set; }

    public TimeSpan Elapsed { get; set; }

    public TimeSpan? LastTurn { get; set; }

    public bool IsProved => Verdict is not null || (Plan is not null && Plan.Value == Bound);

    public bool IsWithin(Rational gap) => gap.Sign > 0 && RelativeGap.Between(Plan?.Value, Bound) <= gap;

    public Solution ToSolution(Problem problem) => Verdict is { } verdict
        ? new Solution(problem.WithMaxTypes(maxTypes), verdict, [], null, Elapsed)
        : Solution.From(problem.WithMaxTypes(maxTypes), Plan, Bound, Elapsed);
}
