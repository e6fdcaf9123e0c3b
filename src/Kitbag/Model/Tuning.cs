namespace Kitbag.Model;

/// <summary>
/// The switches and tuned numbers that tests change, so that rare paths run; none changes an optimum. A number that no test
/// changes is a named constant beside its use. A unit of work is about a nanosecond.
/// </summary>
internal sealed record Tuning
{
    public static Tuning Default { get; } = new();

    /// <summary>Whether to remove duplicate and dominated items and split independent blocks.</summary>
    public bool Presolve { get; init; } = true;

    /// <summary>Whether the engines for one resource and for one or two types take part.</summary>
    public bool SpecialEngines { get; init; } = true;

    /// <summary>Whether greedy plans are made, and improved beside the search.</summary>
    public bool Heuristics { get; init; } = true;

    /// <summary>Whether the search starts in doubles, and goes exact only where they cannot decide.</summary>
    public bool SearchInDoubles { get; init; } = true;

    /// <summary>Whether every model with rules gets its root bound from prices, and not only those with many groups.</summary>
    public bool AlwaysPriceRoot { get; init; }

    /// <summary>Whether slicing has every round to itself.</summary>
    public bool AlwaysSlice { get; init; }

    /// <summary>Whether the engines for assignments and for conflicts have every model that they can solve to themselves, or none; null lets them judge.</summary>
    public bool? Assigning { get; init; }

    /// <inheritdoc cref="Assigning"/>
    public bool? Conflicts { get; init; }

    /// <summary>Whether the engine for conflicts bounds by prices on the model's own sets, even where covers bound better.</summary>
    public bool AlwaysPriceSets { get; init; }

    /// <summary>The bits of a bin's capacity that its table tells apart.</summary>
    public int BinTableBits { get; init; } = 12;

    /// <summary>Whether branch and cut has every model that it can solve to itself, or none; null lets it vie with the rounds.</summary>
    public bool? Cutting { get; init; }

    /// <summary>Work before it joins in, where a dense tableau is small. A sparse model waits less.</summary>
    public long WorkBeforeCutting { get; init; } = 1_000_000;

    /// <summary>Which cuts branch and cut may add.</summary>
    public CutKinds Cuts { get; init; } = CutKinds.All;

    /// <summary>Whether slicing starts in doubles, and goes to whole numbers only where they are too rough.</summary>
    public bool SliceInDoubles { get; init; } = true;

    /// <summary>The share that the walk through a ball gets from the start, whether it suits the model or not. With 0 it takes no part.</summary>
    public double? BallShare { get; init; }

    /// <summary>What the work that each engine asks for is multiplied by. Far below 1, all take part at once, and are cut short often.</summary>
    public double TurnScale { get; init; } = 1;

    /// <summary>Work between looks at the clock, the target and the other threads.</summary>
    public long WorkPerPoll { get; init; } = 10_000;

    /// <summary>Work before further threads start. Starting one costs about a quarter of this.</summary>
    public long WorkBeforeThreads { get; init; } = 400_000;

    /// <summary>Work before plans are improved beside the search. A shorter search finds them soon enough itself.</summary>
    public long WorkBeforeImproving { get; init; } = 1_000_000;

    /// <summary>Work before a list of plans is also sought by partitioning.</summary>
    public long WorkBeforePartitioning { get; init; } = 1_000_000;

    /// <summary>The work that partitioning gets for each unit of the search's.</summary>
    public long PartitioningShare { get; init; } = 1;

    /// <summary>The join goes first where it is forecast to take less than this multiple of branching's work.</summary>
    public double JoinPreference { get; init; } = 1;

    /// <summary>The most entries in the join's table.</summary>
    public int MostJoinEntries { get; init; } = 1 << 22;

    /// <summary>The most bytes of saved nodes for each thread.</summary>
    public long PathBytes { get; init; } = 12 << 20;

    /// <summary>The share of a pair scan's work for which the search tries first. It is far quicker where few items come near the best.</summary>
    public double SearchShareBeforeScan { get; init; } = 0.25;

    /// <summary>The work that a plain packing gets before the general search joins in. With 0 it is made a model like any other problem.</summary>
    public long PlainPackingWork { get; init; } = 1_000_000;

    /// <summary>The least work of the quick first try at a tiny one-resource problem. With 0 there is none.</summary>
    public long QuickWork { get; init; } = 2000;

    /// <summary>Whether items of one resource that are multiples of one another are merged.</summary>
    public bool MergeMultiples { get; init; } = true;

    /// <summary>The states that a one-resource search visits in its first turn. Later turns double.</summary>
    public long FirstTurnWork { get; init; } = 600;

    /// <summary>The visits after which the slower-starting one-resource searches join in.</summary>
    public long LateSearchWork { get; init; } = 60_000;

    /// <summary>The length of a state list at which it is first paired with other moves.</summary>
    public int FirstPairingStates { get; init; } = 48;

    /// <summary>The number of items left free in the first try for a plan near the cardinality bound.</summary>
    public int FirstAspirationItems { get; init; } = 24;

    /// <summary>The steps that a state remembers before they move to the archive; from 1 to 32.</summary>
    public int TrailSteps { get; init; } = 32;

    /// <summary>Which one-resource searches may run.</summary>
    public Searches SingleResourceSearches { get; init; } = Searches.All;

    /// <summary>The most rows between two waypoints of a frontier's sketch that are left unsplit. Solving so few is nearly as quick.</summary>
    public int ShortestLeg { get; init; } = 8;

    /// <summary>The least work that a frontier's row gets in one turn.</summary>
    public long ShortestFrontierTurn { get; init; } = 2_000_000;

    /// <summary>Whether the engines find every best load of a container, with no plain search before them.</summary>
    public bool PriceByEngines { get; init; }

    /// <summary>Which engines for several containers run beside branch and price.</summary>
    public PackingAids PackingAids { get; init; } = PackingAids.All;
}

[Flags]
internal enum Searches
{
    None = 0,
    ByRatio = 1,
    ByWeight = 2,
    Residues = 4,
    StepOff = 8,
    Fill = 16,
    Table = 32,
    All = ByRatio | ByWeight | Residues | StepOff | Fill | Table,
}

[Flags]
internal enum CutKinds
{
    None = 0,
    Covers = 1,
    Divisors = 2,
    Cliques = 4,
    Parity = 8,
    Gomory = 16,
    Facets = 32,
    All = Covers | Divisors | Cliques | Parity | Gomory | Facets,
}

[Flags]
internal enum PackingAids
{
    None = 0,
    Pooling = 1,
    Diving = 2,
    Listing = 4,
    All = Pooling | Diving | Listing,
}
