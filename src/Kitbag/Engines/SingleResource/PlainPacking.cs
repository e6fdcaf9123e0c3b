using System.Buffers;

namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Solves a problem that is already a <see cref="Packing{T}"/>: the most value within one capacity, with no mins and no rules.
/// It is read as it stands, since building a model and presolving it would cost more than most such problems do.
/// </summary>
internal static class PlainPacking
{
    /// <summary>The reading does not watch the clock, and its array stays in a pool, so it is for short lists only.</summary>
    private const int MostItems = 1 << 14;

    private const int BytesPerItem = 128;

    public static bool MayBe(Problem problem, SolveContext context) =>
        problem is { Goal: Goal.Maximize, Resources: [{ Capacity.Sign: >= 0, Demand: null }], Items.Length: <= MostItems, HasNegativeAmounts: false }
        && problem is { MaxTypes: null, MaxGroups: null, Groups.IsEmpty: true, Quotas.IsEmpty: true, HasTypeRules: false }
        && context is { Options.Top: 1, Tuning: { SpecialEngines: true, PlainPackingWork: > 0 } }
        && context.Budget.FreeBytes >= (long)BytesPerItem * problem.Items.Length;

    /// <summary>The outcome always has a plan. It is null where some item does not suit, or the totals might not fit a long.</summary>
    /// <param name="problem">A problem that <see cref="MayBe"/> a packing.</param>
    /// <param name="denominators">Its common denominators. The outcome's values are multiplied by the last.</param>
    /// <param name="context">The limits on the solve.</param>
    public static Outcome<long>? TrySolve(Problem problem, CommonDenominators denominators, SolveContext context)
    {
        Rational scaled = problem.Resources[0].Capacity!.Value * denominators.Factors[0];
        if (!(scaled.IsInteger ? scaled : scaled.Floor()).TryGetInt64(out long capacity) || capacity >= WordSize.Int64Room)
        {
            return null;
        }

        context.Budget.Reserve((long)BytesPerItem * problem.Items.Length);
        Entry<long>[] entries = ArrayPool<Entry<long>>.Shared.Rent(problem.Items.Length);
        Outcome<long>? outcome = Read(problem, denominators.Factors, capacity, entries) is { } packing
            ? PackingSolver.Solve(packing, context)
            : null;
        ArrayPool<Entry<long>>.Shared.Return(entries);
        return outcome;
    }

    private static Packing<long>? Read(Problem problem, Rational[] factors, long capacity, Entry<long>[] entries)
    {
        ReadOnlySpan<Item> items = problem.Items.AsSpan();
        (int count, long limits, bool isWhole) = (0, 1, problem.HasWholeNumbers);
        for (int index = 0; (index = isWhole ? ReadZeroOnes(items, index, capacity, entries, ref count) : index) < items.Length; index++)
        {
            if (ReadItem(items[index], index, isWhole ? null : factors, capacity) is not { } entry)
            {
                return null;
            }

            entries[count] = entry;
            count += Products.Bit(entry.Value > 0) & Products.Bit(entry.Max > 0);
            limits |= entry.Max;
        }

        (long numbers, bool unlimited) = (0, true);
        foreach (ref readonly Entry<long> entry in entries.AsSpan(0, count))
        {
            numbers |= entry.Weight | entry.Value;
            unlimited = unlimited && entry.Weight * entry.Max > capacity - entry.Weight;
        }

        // This overstates both totals, and the half covers its rounding.
        bool totalsFit = (double)numbers * limits * count < WordSize.Int64Room / 2;
        return totalsFit ? new(new(entries, 0, count), items.Length, capacity, ToBeat: -1, unlimited) : null;
    }

    /// <summary>
    /// Reads on for as long as the items are 0/1 and fit, and returns where it stopped. Items lie far apart in memory, and a
    /// loop with no calls and no unpredictable branch has several on their way at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ReadZeroOnes(ReadOnlySpan<Item> items, int index, long capacity, Span<Entry<long>> entries, ref int count)
    {
        int kept = count;
        for (; index < items.Length; index++)
        {
            Item item = items[index];
            bool isZeroOne = item.Min.IsZero && item.Max.GetValueOrDefault().IsOne && item.Lot.IsOne;
            if (!isZeroOne || !item.TryGetOnlyAmount(out long weight) || !item.Value.TryGetInt64(out long value) || weight == 0 || weight > capacity)
            {
                break;
            }

            entries[kept] = new(weight, value, 1, index);
            kept += Products.Bit(value > 0);
        }

        count = kept;
        return index;
    }

    /// <summary>Null where the item has a min, a lot, no weight or a number past a long.</summary>
    private static Entry<long>? ReadItem(Item item, int index, Rational[]? factors, long capacity)
    {
        (Rational use, Rational worth) = factors is null ? (item.UseOf(0), item.Value) : (item.UseOf(0) * factors[0], item.Value * factors[1]);
        if (!item.Min.IsZero || !item.Lot.IsOne || !use.TryGetInt64(out long weight) || !worth.TryGetInt64(out long value) || weight == 0)
        {
            return null;
        }

        long fitting = capacity / weight;
        return new(weight, value, item.Max is { } max && max < fitting ? (long)max : fitting, index);
    }
}
