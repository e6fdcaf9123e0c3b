using Kitbag.Heuristics;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Pairs;

/// <summary>
/// The best plan of at most two types under one capacity or one demand. For each pair of counts, one pass over the items in
/// order of weight gives every item its best partner. So the work is known in advance, however many items tie.
/// </summary>
internal sealed class PairScanEngine<T> : IEngine where T : struct, IBinaryInteger<T>
{
    private const int SortingWorkPerItem = 50;

    private readonly Scoreboard<T> board;

    // A demand is a capacity on the negated weights.
    private readonly T sign;
    private readonly T limit;

    private PairScanEngine(Scoreboard<T> board)
    {
        IntegerModel<T> model = board.Model;
        (this.board, sign) = (board, T.IsZero(model.Demand[0]) ? T.One : -T.One);
        limit = sign > T.Zero ? model.Capacity[0] : -model.Demand[0];

        // An item is passed once for each pair of a count that it allows and any other count.
        double passes = model.Max.Sum(double.CreateSaturating) * double.CreateSaturating(model.Max.Max());
        TurnWork = ((model.ItemCount * (double)SortingWorkPerItem) + passes) * IntegerModel<T>.Slowness;
    }

    public double TurnWork { get; }

    public double Share => 1 / board.Context.Tuning.SearchShareBeforeScan;

    public static IEngine? For(Scoreboard<T> board) =>
        board.Model is { HasOneResource: true, Rules: { MaxTypes: 2, Groups: [], TypeRows: null } rules } model
        && !rules.TakesSlot.Contains(false) && !rules.Lot.AsSpan().ContainsAnyExcept(T.One)
        && !(model.Demand[0] > T.Zero && model.FindRealCapacities()[0])
            ? new PairScanEngine<T>(board)
            : null;

    public bool Run(Budget turn)
    {
        IntegerModel<T> model = board.Model;
        board.Offer(SingleType.FindBest(model));
        turn.Reserve(2L * model.ItemCount * Unsafe.SizeOf<SignedItem>());
        List<SignedItem> seconds = [.. model.Use.Amounts.Select((weight, item) => new SignedItem(sign * weight, model.Values[item], model.Max[item], item))];
        seconds.ConvertAll(item => item.Weight).ToArray().AsSpan().Sort(CollectionsMarshal.AsSpan(seconds));
        List<SignedItem> firsts = [];
        for (T smaller = T.One; KeepAllowing(seconds, smaller) && MayFit(seconds[0], smaller, seconds[0], smaller); smaller++)
        {
            firsts.Clear();
            firsts.AddRange(seconds);
            for (T larger = smaller; KeepAllowing(firsts, larger) && MayFit(firsts[0], larger, seconds[0], smaller); larger++)
            {
                if (!turn.CheckIn((firsts.Count + seconds.Count) * IntegerModel<T>.Slowness))
                {
                    return true;
                }

                Pair(CollectionsMarshal.AsSpan(firsts), larger, CollectionsMarshal.AsSpan(seconds), smaller);
            }
        }

        board.Limit(null);
        return false;
    }

    /// <summary>Removes the items whose max is below the count, and returns whether any is left.</summary>
    private static bool KeepAllowing(List<SignedItem> list, T count)
    {
        Span<SignedItem> all = CollectionsMarshal.AsSpan(list);
        int kept = 0;
        while (kept < all.Length && all[kept].Max >= count)
        {
            kept++;
        }

        for (int at = kept; at < all.Length; at++)
        {
            all[kept] = all[at];
            kept += Products.Bit(all[at].Max >= count);
        }

        CollectionsMarshal.SetCount(list, kept);
        return kept > 0;
    }

    /// <summary>Once the lightest two pass a capacity, so do all larger counts. A demand may always be met later.</summary>
    private bool MayFit(in SignedItem first, T larger, in SignedItem second, T smaller) => T.IsNegative(limit) || (first.Weight * larger) + (second.Weight * smaller) <= limit;

    /// <summary>As the first item gets lighter, ever more second ones fit. The runner-up among them serves where the best is the first itself.</summary>
    private void Pair(ReadOnlySpan<SignedItem> firsts, T larger, ReadOnlySpan<SignedItem> seconds, T smaller)
    {
        (int fitting, int top, int runnerUp) = (0, -1, -1);
        (T needed, int bestFirst, int bestSecond) = (board.Now.Needed, -1, -1);
        for (int at = firsts.Length - 1; at >= 0; at--)
        {
            ref readonly SignedItem first = ref firsts[at];
            for (T room = limit - (first.Weight * larger); fitting < seconds.Length && seconds[fitting].Weight * smaller <= room; fitting++)
            {
                if (top < 0 || seconds[fitting].Value > seconds[top].Value)
                {
                    (top, runnerUp) = (fitting, top);
                }
                else if (runnerUp < 0 || seconds[fitting].Value > seconds[runnerUp].Value)
                {
                    runnerUp = fitting;
                }
            }

            int partner = top >= 0 && seconds[top].Index == first.Index ? runnerUp : top;
            if (partner >= 0 && (first.Value * larger) + (seconds[partner].Value * smaller) is var value && value >= needed)
            {
                (needed, bestFirst, bestSecond) = (value + T.One, first.Index, seconds[partner].Index);
            }
        }

        if (bestFirst >= 0)
        {
            var counts = new T[board.Model.ItemCount];
            (counts[bestFirst], counts[bestSecond]) = (larger, smaller);
            board.Offer(counts);
        }
    }

    private readonly record struct SignedItem(T Weight, T Value, T Max, int Index);
}
