namespace Kitbag;

/// <summary>
/// An integer knapsack problem: choose a whole count of each item for the best total value. Immutable, so threads may
/// share it. Limits that contradict each other are accepted, and make the problem infeasible.
/// </summary>
public sealed class Problem
{
    private readonly ItemTally _tally;
    private readonly Lazy<int[][]>? _exclusiveSets;
    private ImmutableArray<Quota> _quotas = [];
    private int? _maxTypes;

    /// <summary>Makes a problem.</summary>
    /// <exception cref="ArgumentException">
    /// A name is empty or repeated, a resource has no limit, an item has a negative count or the wrong number of amounts,
    /// requires or excludes a name that no item has, or excludes itself, or the problem is past <see cref="Limits"/>. The message names the item or resource.
    /// </exception>
    public Problem(IEnumerable<Resource> resources, IEnumerable<Item> items)
    {
        Resources = ProblemChecks.Snapshot(resources, nameof(resources));
        Items = ProblemChecks.Snapshot(items, nameof(items));
        ProblemChecks.CheckResources(Resources);
        _tally = ProblemChecks.CheckItems(Items, Resources);
        if (_tally.HasLinks)
        {
            var references = new References(Items);
            (Requirements, Exclusions) = (references.Requirements(), references.Exclusions());
            _exclusiveSets = new(() => [.. Cliques.Cover(Exclusions)]);
        }
    }

    /// <summary>The resources, in the order given.</summary>
    public ImmutableArray<Resource> Resources { get; }

    /// <summary>The items, in the order given.</summary>
    public ImmutableArray<Item> Items { get; }

    /// <summary>Whether to maximise (the default) or minimise the total value.</summary>
    public Goal Goal
    {
        get;
        init => field = value is Goal.Maximize or Goal.Minimize ? value : throw new ArgumentOutOfRangeException(nameof(Goal));
    }

    /// <summary>
    /// Where set, the best plan is the one whose total value is nearest to this, and on a tie the lower. <see cref="Goal"/>
    /// then plays no part. The default is null.
    /// </summary>
    public Rational? Nearest { get; init; }

    /// <summary>At most this many items have a count above zero; null (the default) for unlimited.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is negative.</exception>
    public int? MaxTypes
    {
        get => _maxTypes;
        init => _maxTypes = ProblemChecks.NotNegative(value, nameof(MaxTypes));
    }

    /// <summary>Limits on the types taken from groups. A group that is not listed has none.</summary>
    /// <exception cref="ArgumentException">A group is listed twice, has a negative limit, or has no item.</exception>
    public ImmutableArray<GroupLimit> Groups
    {
        get;
        init => field = ProblemChecks.CheckGroups(value.IsDefault ? [] : value, Items);
    } = [];

    /// <summary>At most this many groups are drawn on; null (the default) for unlimited. Items without a group do not count.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is negative.</exception>
    public int? MaxGroups
    {
        get;
        init => field = ProblemChecks.NotNegative(value, nameof(MaxGroups));
    }

    /// <summary>Limits on sets of items, which may overlap.</summary>
    /// <exception cref="ArgumentException">A name is empty or repeated, a limit is negative, or a quota lists a name that no item has.</exception>
    public ImmutableArray<Quota> Quotas
    {
        get => _quotas;
        init
        {
            if (!value.IsDefaultOrEmpty)
            {
                ProblemChecks.CheckQuotas(value, this);
                (_quotas, QuotaMembers) = (value, new References(Items).Members(value));
            }
        }
    }

    /// <summary>How many amounts are not zero.</summary>
    internal int AmountCount => _tally.Amounts;

    /// <summary>Whether every amount and value is whole.</summary>
    internal bool HasWholeNumbers => !_tally.HasFractions;

    internal bool HasNegativeAmounts => _tally.HasNegativeAmounts;

    /// <summary>Whether a quota or an item has a rule on which other items are taken at all.</summary>
    internal bool HasTypeRules => _tally.HasLinks || (!_quotas.IsEmpty && _quotas.Any(quota => quota.LimitsTypes));

    /// <summary>How many times the quotas, requires and excludes name an item.</summary>
    internal long RuleEntries => (2L * (Requirements.Length + Exclusions.Length)) + (_quotas.IsEmpty ? 0 : QuotaMembers.Sum(members => (long)members.Length));

    /// <summary>The indices of each quota's items, in rising order.</summary>
    internal int[][] QuotaMembers { get; private set; } = [];

    /// <summary>The index of each item that requires another, with the other's.</summary>
    internal (int Item, int Other)[] Requirements { get; } = [];

    /// <summary>Each pair of items that exclude each other, once, with the lower index first.</summary>
    internal (int Item, int Other)[] Exclusions { get; } = [];

    /// <summary>The same pairs, gathered into sets of which a plan takes one item at most.</summary>
    internal int[][] ExclusiveSets => _exclusiveSets?.Value ?? [];

    /// <summary>What a plan takes from each of the <see cref="Quotas"/>: the total count, and how many items have a count above zero.</summary>
    /// <exception cref="ArgumentException">The plan has another number of items.</exception>
    public ImmutableArray<(BigInteger Count, int Types)> QuotaTotals(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        if (plan.ItemCount != Items.Length)
        {
            throw new ArgumentException("The plan is not of this problem: it has another number of items.", nameof(plan));
        }

        Dictionary<int, BigInteger> taken = Quotas.IsEmpty ? [] : plan.Taken().ToDictionary();
        return [.. QuotaMembers.Select(members => members.Where(taken.ContainsKey)
            .Aggregate((Count: BigInteger.Zero, Types: 0), (total, item) => (total.Count + taken[item], total.Types + (taken[item].Sign > 0 ? 1 : 0))))];
    }

    /// <summary>The same problem with another <see cref="MaxTypes"/>, in constant time.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is negative.</exception>
    public Problem WithMaxTypes(int? maxTypes)
    {
        var copy = (Problem)MemberwiseClone();
        copy._maxTypes = ProblemChecks.NotNegative(maxTypes, nameof(maxTypes));
        return copy;
    }

    /// <summary>The same problem with further quotas, which are not checked. Each comes with its items' indices, in rising order.</summary>
    internal Problem WithFurtherQuotas(IReadOnlyList<(Quota Quota, int[] Members)> further)
    {
        var copy = (Problem)MemberwiseClone();
        copy._quotas = [.. _quotas, .. further.Select(entry => entry.Quota)];
        copy.QuotaMembers = [.. QuotaMembers, .. further.Select(entry => entry.Members)];
        return copy;
    }

    /// <summary>The same rules for other resources and for changed items, which have the same names and order. It has no <see cref="Nearest"/>.</summary>
    internal Problem Restated(IEnumerable<Resource> resources, IEnumerable<Item> items, Goal goal) =>
        new(resources, items) { Goal = goal, MaxTypes = MaxTypes, Groups = Groups, MaxGroups = MaxGroups, _quotas = _quotas, QuotaMembers = QuotaMembers };

    /// <summary>Orders total values, the best first. Long fractions are often equal, which is far quicker to test than their order.</summary>
    internal int Rank(Rational value, Rational other) =>
        value == other ? 0
        : Nearest is { } target ? (Rational.Abs(value - target), value).CompareTo((Rational.Abs(other - target), other))
        : Goal == Goal.Maximize ? other.CompareTo(value)
        : value.CompareTo(other);
}
