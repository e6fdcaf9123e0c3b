namespace Kitbag.Solving;

internal sealed partial record Tuning
{
    /// <summary>Whether the search starts in doubles, and goes exact only where they cannot decide.</summary>
    public bool SearchInDoubles { get; init; } = true;

    /// <summary>Whether greedy plans and the improvement heuristic run beside the search.</summary>
    public bool Heuristics { get; init; } = true;

    /// <summary>Whether every model with rules gets its root bound from prices, and not only those with many groups.</summary>
    public bool AlwaysPriceRoot { get; init; }

    /// <summary>Whether every round on few items is sliced, and not only those with large counts on which branching is slow.</summary>
    public bool AlwaysSlice { get; init; }

    /// <summary>Work between looks at the clock, the target and the other threads. A unit of work is about a nanosecond.</summary>
    public long WorkPerPoll { get; init; } = 10_000;

    /// <summary>Work before further threads start.</summary>
    public long WorkBeforeThreads { get; init; } = 400_000;

    /// <summary>Work before the improvement heuristic starts.</summary>
    public long WorkBeforeImproving { get; init; } = 3_000_000;

    /// <summary>Work before a list of plans is also sought by partitioning.</summary>
    public long WorkBeforePartitioning { get; init; } = 1_000_000;

    /// <summary>The work that partitioning gets for each unit of the search's.</summary>
    public long PartitioningShare { get; init; } = 1;

    /// <summary>A round uses the join where it is forecast to take less than this multiple of the search's work.</summary>
    public double JoinPreference { get; init; } = 1;

    /// <summary>The most entries in the join's table.</summary>
    public int MostJoinEntries { get; init; } = 1 << 22;

    /// <summary>The most bytes of saved nodes for each thread.</summary>
    public long PathBytes { get; init; } = 12 << 20;
}
