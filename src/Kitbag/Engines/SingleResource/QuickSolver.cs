using System.Buffers;

namespace Kitbag.Engines.SingleResource;

/// <summary>
/// The first try at a packing, which sorts nothing and takes a fixed allowance of work. It settles most easy problems for less
/// than it costs to set up a core. It runs a <see cref="LossSearch"/> under the plain price of weight.
/// If that runs long, it searches the plans with no more units than the relaxation and those with more, each under its own toll.
/// </summary>
internal static class QuickSolver
{
    /// <summary>These keep a try, which never looks at the clock, to a few milliseconds, unless the items are in the worst order for a <see cref="WeightedMedian"/>.</summary>
    private const int MostMoves = 1 << 16;
    private const long MostWork = 1 << 18;

    /// <summary>Doubles add up totals below this exactly.</summary>
    private const long LargestTotal = 1L << 52;

    /// <summary>Each so many items add to the allowance what a tiny problem gets, up to a most.</summary>
    private const int ItemsPerAllowance = 200;
    private const int MostItemsAllowedFor = 2000;

    /// <summary>The most allowances for the search under the plain price.</summary>
    private const int PlainAllowances = 6;

    /// <summary>A search under a toll competes with a table, whose cost grows with the weights. So it gets an allowance for each so much of their mean.</summary>
    private const int WeightPerTolledAllowance = 200;
    private const int MostTolledAllowances = 128;

    /// <summary>So many items at the break are compared, and none may weigh more than so many times their gcd.</summary>
    private const int TiesToJudgeBy = 8;
    private const int LargestSmallMultiple = 32;

    /// <summary>The outcome is as for <see cref="PackingSolver"/>, or null where the packing does not suit. It leaves the items as they are.</summary>
    public static Outcome<long>? TrySolve(in Packing<long> packing, SolveContext context)
    {
        ReadOnlySpan<Entry<long>> items = packing.Items;
        if (context.Tuning.QuickWork == 0 || items.Length > QueuedMove.Positions || context.ShouldStop)
        {
            return null;
        }

        var totals = PackingTotals.Of(items);
        bool isTrivial = totals.Weight <= packing.Capacity || totals.Value <= packing.ToBeat;
        if (isTrivial || totals.Moves > MostMoves || Math.Max(totals.Weight, totals.Value) >= LargestTotal)
        {
            return null;
        }

        int length = Math.Max(PriceFinder.NumbersPerItem * items.Length, LossSearch.ScratchLength(totals));

        // The pool rounds up to a power of two.
        if ((long)BitOperations.RoundUpToPowerOf2((uint)length) * sizeof(long) > context.Budget.FreeBytes)
        {
            return null;
        }

        long[] scratch = ArrayPool<long>.Shared.Rent(length);
        Outcome<long>? outcome = Solve(packing, totals, scratch, context);
        ArrayPool<long>.Shared.Return(scratch);
        return outcome;
    }

    private static Outcome<long>? Solve(in Packing<long> packing, PackingTotals totals, Span<long> scratch, SolveContext context)
    {
        var finder = new PriceFinder(packing.Items, packing.Capacity, MemoryMarshal.Cast<long, double>(scratch));
        double ratio = finder.BreakRatio();
        int pivot = finder.Ratios.IndexOf(ratio);
        if (HasManyMultiples(packing.Items, finder.Ratios, pivot))
        {
            return null;
        }

        long leastWork = context.Tuning.QuickWork;
        long allowance = leastWork + (leastWork * Math.Min(packing.Items.Count, MostItemsAllowedFor) / ItemsPerAllowance);
        var search = new LossSearch(packing, totals, scratch);
        long bound = search.Run(new Prices(ratio, Toll: 0, Units: 0), new(allowance, PlainAllowances * allowance));
        if (bound > search.ToBeat)
        {
            long allowances = Math.Clamp(totals.Weight / totals.Units / WeightPerTolledAllowance, 1, MostTolledAllowances);
            bound = Math.Min(bound, SearchUnderTolls(ref search, finder, pivot, new(allowance, Math.Min(allowances * allowance, MostWork))));
        }

        context.Budget.Spend(search.Work);
        long toBeat = Math.Max(search.Value, packing.ToBeat);
        return new(search.Counts, search.Value, Math.Max(bound, toBeat), Proved: bound <= toBeat);
    }

    /// <summary>A lightest best plan has at most so many units or at least one more, so the higher of the two bounds holds.</summary>
    private static long SearchUnderTolls(ref LossSearch search, PriceFinder finder, int pivot, Allowance allowance)
    {
        long units = search.BaseUnits;
        (Prices? fewer, Prices? more) = (finder.ForUnits(units, sign: 1, pivot), finder.ForUnits(units + 1, sign: -1, pivot));

        // Prices without a toll cover both cases at once.
        return fewer?.Toll == 0 ? search.Run(fewer, allowance)
            : more?.Toll == 0 ? search.Run(more, allowance)
            : Math.Max(search.Run(fewer, allowance), search.Run(more, allowance));
    }

    /// <summary>Whether many items at the break are small multiples of one weight above 1. A core merges those, while lists would go through them all.</summary>
    private static bool HasManyMultiples(ReadOnlySpan<Entry<long>> items, ReadOnlySpan<double> ratios, int pivot)
    {
        (int ties, long unit, long heaviest) = (0, 0, 0);
        for (int at = pivot; ties < TiesToJudgeBy && ratios[at..].IndexOf(ratios[pivot]) is >= 0 and int skipped; at++)
        {
            at += skipped;
            (ties, unit, heaviest) = (ties + 1, Integer.Gcd(items[at].Weight, unit), Math.Max(heaviest, items[at].Weight));
        }

        return ties == TiesToJudgeBy && unit > 1 && heaviest <= LargestSmallMultiple * unit;
    }
}
