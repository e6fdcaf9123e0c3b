namespace Kitbag.Theory;

/// <summary>What one pass over a problem as it was given learns from taking each item alone, as often as it fits.</summary>
internal sealed class Survey
{
    private const int ItemsInAPart = 100_000;

    private readonly Problem _problem;
    private readonly (Rational Best, int Size)[] _blocks;
    private readonly PriorityQueue<int, Rational>? _bestFew;
    private Rational _bestGain;
    private Rational _limitedByMax;
    private bool _hasMax;
    private bool _hasLot;

    private Survey(Problem problem)
    {
        _problem = problem;
        _blocks = new (Rational, int)[problem.Resources.Length];
        _bestFew = problem.MaxTypes < problem.Items.Length && !problem.HasNegativeAmounts ? new() : null;
    }

    public ValueGrid Grid { get; } = new();

    public bool HasMin { get; private set; }

    /// <summary>The item that gains most, or −1 where none gains.</summary>
    public int BestItem { get; private set; } = -1;

    /// <summary>How often that item fits.</summary>
    public Rational BestCount { get; private set; }

    /// <summary>An item that gains and can be added without end, or −1.</summary>
    public int EndlessItem { get; private set; } = -1;

    /// <summary>The fewest times that any gainful item fits, among those that fit at all.</summary>
    public Rational FewestFits { get; private set; }

    /// <summary>Why Lemma 2 says nothing of the problem, as a clause; null where it applies.</summary>
    public string? ProductObstacle =>
        _problem.Nearest is not null ? "the goal is the nearest total"
        : _problem.Goal == Goal.Minimize ? "the goal is to minimise"
        : _problem.HasNegativeAmounts ? "an amount is negative"
        : _problem.Resources.Any(resource => resource.Demand is not null) ? "a resource has a demand"
        : HasMin ? "an item has a min count"
        : _hasLot ? "an item has a lot"
        : !_problem.Groups.IsEmpty || _problem.MaxGroups is not null ? "groups have limits"
        : _problem.Quotas.Any(quota => quota.LimitsCount || quota.LimitsTypes) ? "there are quotas"
        : _problem.HasTypeRules ? "an item requires or excludes another"
        : _problem.Resources.Any(resource => resource.Capacity < 0) ? "a capacity is negative"
        : null;

    /// <summary>Why α(m, n) says nothing of the problem, as a clause; null where it applies.</summary>
    public string? TheoremObstacle => ProductObstacle ?? (
        _hasMax ? "an item has a max count"
        : _problem.Items.IsEmpty || _problem.Resources.IsEmpty ? "there are no items or no resources"
        : EndlessItem >= 0 ? "the problem is unbounded"
        : _problem.MaxTypes == 0 ? "no type may be taken"
        : null);

    /// <summary>Scans a large problem in parts, on all cores. The result does not depend on how it is split.</summary>
    public static Survey Of(Problem problem, int itemsInAPart = ItemsInAPart)
    {
        (int items, var capacities) = (problem.Items.Length, new Capacities(problem));

        // Each part has a block for each resource.
        itemsInAPart = Math.Max(itemsInAPart, problem.Resources.Length);
        if (items <= itemsInAPart)
        {
            return new Survey(problem).Scan(capacities, 0, items);
        }

        var parts = new Survey[Integer.CeilingDivide(items, itemsInAPart)];
        Parallel.For(0, parts.Length, part => parts[part] = new Survey(problem).Scan(capacities, part * itemsInAPart, Math.Min(items, (part + 1) * itemsInAPart)));
        return parts.Aggregate((whole, part) => whole.Absorb(part));
    }

    /// <summary>The bound of <see cref="DirectProduct"/>, or null where it does not apply.</summary>
    public Rational? ProductBound() => ProductObstacle is null && EndlessItem < 0
        ? _blocks.Where(block => block.Size > 0).Aggregate(_limitedByMax, (sum, block) => sum + Grid.BlockBound(block.Best, block.Size))
        : null;

    /// <summary>The gains of the best <see cref="Problem.MaxTypes"/> items together, or null where that limit cannot bind, an item is endless or an amount is negative.</summary>
    public Rational? BestFewTogether() => EndlessItem >= 0 ? null : _bestFew?.UnorderedItems.Aggregate(Rational.Zero, (sum, entry) => sum + entry.Priority);

    private Survey Scan(Capacities capacities, int start, int end)
    {
        ReadOnlySpan<Item> items = _problem.Items.AsSpan();
        for (int index = start; index < end; index++)
        {
            Item item = items[index];
            HasMin |= !item.Min.IsZero;
            _hasLot |= !item.Lot.IsOne;
            _hasMax |= item.Max.HasValue;
            if (!item.Value.IsInteger)
            {
                Grid.Include(item.Value.Denominator);
            }

            if ((_problem.Goal == Goal.Maximize ? item.Value : -item.Value) is { Sign: > 0 } unitGain && !_problem.HasNegativeAmounts)
            {
                Record(index, _problem.MaxTypes == 0 ? Fit.Nothing : capacities.Fit(item), unitGain);
            }
        }

        return this;
    }

    private void Record(int index, Fit fit, Rational unitGain)
    {
        if (fit.Count.IsZero)
        {
            EndlessItem = fit.IsEndless ? index : EndlessItem;
            return;
        }

        Rational gain = unitGain * fit.Count;
        NoteExtremes(index, gain, fit.Count, fit.Count);
        if (fit.Row < 0)
        {
            _limitedByMax += gain;
        }
        else
        {
            AddToBlock(fit.Row, gain, 1);
        }

        if (_bestFew is not null)
        {
            OfferToBestFew(_bestFew, index, gain);
        }
    }

    private Survey Absorb(Survey later)
    {
        (HasMin, _hasLot, _hasMax) = (HasMin || later.HasMin, _hasLot || later._hasLot, _hasMax || later._hasMax);
        EndlessItem = Math.Max(EndlessItem, later.EndlessItem);
        _limitedByMax += later._limitedByMax;
        Grid.Include(later.Grid.Denominator);
        if (later.BestItem >= 0)
        {
            NoteExtremes(later.BestItem, later._bestGain, later.BestCount, later.FewestFits);
        }

        foreach ((int row, (Rational best, int size)) in later._blocks.Index())
        {
            AddToBlock(row, best, size);
        }

        while (_bestFew is not null && later._bestFew!.TryDequeue(out int item, out Rational gain))
        {
            OfferToBestFew(_bestFew, item, gain);
        }

        return this;
    }

    private void NoteExtremes(int item, Rational gain, Rational count, Rational fits)
    {
        if (BestItem < 0 || fits < FewestFits)
        {
            FewestFits = fits;
        }

        if (gain > _bestGain)
        {
            (BestItem, _bestGain, BestCount) = (item, gain, count);
        }
    }

    private void AddToBlock(int row, Rational best, int size)
    {
        _blocks[row].Size += size;
        if (best > _blocks[row].Best)
        {
            _blocks[row].Best = best;
        }
    }

    private void OfferToBestFew(PriorityQueue<int, Rational> bestFew, int item, Rational gain)
    {
        if (bestFew.Count < _problem.MaxTypes)
        {
            bestFew.Enqueue(item, gain);
        }
        else
        {
            bestFew.EnqueueDequeue(item, gain);
        }
    }
}
