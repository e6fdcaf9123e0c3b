using Kitbag.Linear;

namespace Kitbag.Bounds.Cuts;

/// <summary>Lifted cuts on one row (Gu, Nemhauser and Savelsbergh). They start from a set that does not fit together, or from a <see cref="DeepestFacet"/>, and let the other literals in one at a time.</summary>
/// <remarks>
/// The cut holds throughout for all plans that have the literals not yet let in at their present ends. A table gives the least weight
/// with which those let in reach each sum, and so the exact largest sum for any capacity. A literal at 0 gets the amount that the
/// limit leaves over that sum once its weight is taken off. For one at 1, the amount and the limit grow by what its weight, given back, adds to that sum.
/// </remarks>
internal sealed class CoverCuts(FractionalPoint point, CutKinds kinds)
{
    private const int MostTableWork = 400_000;
    private const long OutOfReach = long.MaxValue / 2;

    private readonly BinaryKnapsack _knapsack = new(point);
    private readonly DeepestFacet _facet = new(point);
    private readonly TermSum _cut = new(point.Program.ItemCount);
    private readonly List<long> _leastWeights = [];
    private long _capacity;
    private int _limit;
    private long _shift;
    private double _total;

    public void Find(LinearRow row, bool isHigh)
    {
        _knapsack.Load(row, isHigh);
        (List<Literal> full, List<Literal> partial, List<Literal> empty) = ([], [], []);
        foreach (Literal literal in _knapsack.Literals)
        {
            (literal.Level > 1 - FractionalPoint.Whole ? full : literal.Level > FractionalPoint.Whole ? partial : empty).Add(literal);
        }

        if (partial.Count == 0 || (long)(full.Count + partial.Count) * _knapsack.Literals.Count > MostTableWork)
        {
            return;
        }

        full.Sort((left, right) => right.Weight.CompareTo(left.Weight));
        partial.Sort((left, right) => right.Level.CompareTo(left.Level));
        empty.Sort((left, right) => right.Weight.CompareTo(left.Weight));
        point.Work += 200 + (40 * _knapsack.Literals.Count);
        int before = point.Cuts.Count;
        if (kinds.HasFlag(CutKinds.Covers))
        {
            Lift([], partial, full, empty, TryStartFromCover);
        }

        if (kinds.HasFlag(CutKinds.Covers) && full.Count > 0)
        {
            Lift(full, partial, [], empty, TryStartFromCover);
        }

        if (kinds.HasFlag(CutKinds.Facets) && partial.Count <= DeepestFacet.MostLiterals)
        {
            Lift([], partial, full, empty, TryStartFromFacet);
        }

        bool isUncut = point.Cuts.Count == before;
        if (kinds.HasFlag(CutKinds.Facets) && isUncut && full.Count > 0 && full.Count + partial.Count <= DeepestFacet.MostLiterals)
        {
            Lift(full, partial, [], empty, TryStartFromFacet);
        }
    }

    /// <param name="first">Literals at 1 that may be in the first cut.</param>
    /// <param name="partial">Those between their ends, which may be too.</param>
    /// <param name="held">The other literals at 1.</param>
    /// <param name="empty">The literals at 0.</param>
    /// <param name="tryStart">Lets some literals in, and takes them out of the list.</param>
    private void Lift(List<Literal> first, List<Literal> partial, List<Literal> held, List<Literal> empty, Func<List<Literal>, bool> tryStart)
    {
        (_capacity, _shift, _total) = (_knapsack.Capacity - held.Sum(literal => literal.Weight), 0, 0);
        _cut.Clear();
        _leastWeights.Clear();
        _leastWeights.Add(0);
        List<Literal> waiting = [.. first, .. partial];
        if (_capacity < 0 || !tryStart(waiting))
        {
            return;
        }

        _limit = LargestSum(_capacity);
        waiting.RemoveAll(TryLetInFromZero);
        foreach (Literal literal in held)
        {
            if ((long)_leastWeights.Count * _knapsack.Literals.Count > MostTableWork)
            {
                return;
            }

            LetInFromOne(literal);
        }

        waiting.RemoveAll(TryLetInFromZero);
        if (_total > _limit + FractionalPoint.Whole)
        {
            // No later literal looks past the limit.
            CollectionsMarshal.SetCount(_leastWeights, Math.Min(_leastWeights.Count, _limit + 1));
            empty.ForEach(literal => LetInLast(literal));
            _cut.OfferTo(point, _limit + _shift);
        }
    }

    /// <summary>Takes the first literals until they do not fit, less those that this can do without, out of the list.</summary>
    private bool TryStartFromCover(List<Literal> literals)
    {
        (int count, long excess) = (0, -_capacity);
        for (; count < literals.Count && excess <= 0; count++)
        {
            excess += literals[count].Weight;
        }

        for (int index = count - 1; index >= 0 && excess > 0; index--)
        {
            if (literals[index].Weight < excess)
            {
                excess -= literals[index].Weight;
                continue;
            }

            LetIn(literals[index], 1);
            literals.RemoveAt(index);
        }

        return excess > 0;
    }

    private bool TryStartFromFacet(List<Literal> literals)
    {
        List<Literal> fitting = literals.FindAll(literal => literal.Weight <= _capacity);
        int[]? amounts = _facet.Find(fitting, _capacity);
        for (int index = 0; index < amounts?.Length; index++)
        {
            if (amounts![index] > 0)
            {
                LetIn(fitting[index], amounts[index]);
                literals.Remove(fitting[index]);
            }
        }

        return amounts is not null;
    }

    /// <summary>One that does not fit yet must wait for the capacity that others give back.</summary>
    private bool TryLetInFromZero(Literal literal)
    {
        bool fits = literal.Weight <= _capacity;
        if (fits)
        {
            LetIn(literal, _limit - LargestSum(_capacity - literal.Weight));
        }

        return fits;
    }

    private void LetInLast(Literal literal)
    {
        if (literal.Weight <= _capacity)
        {
            LetIn(literal, _limit - LargestSum(_capacity - literal.Weight), mostSum: _limit);
        }
    }

    private void LetInFromOne(Literal literal)
    {
        _capacity += literal.Weight;
        int amount = Math.Max(LargestSum(_capacity) - _limit, 0);
        _limit += amount;
        LetIn(literal, amount);
    }

    private int LargestSum(long capacity)
    {
        Span<long> weights = CollectionsMarshal.AsSpan(_leastWeights);
        int sum = weights.Length - 1;
        while (weights[sum] > capacity)
        {
            sum--;
        }

        point.Work += 5 + weights.Length - sum;
        return sum;
    }

    private void LetIn(Literal literal, int amount, int mostSum = int.MaxValue)
    {
        if (amount <= 0)
        {
            return;
        }

        _shift += _knapsack.AddTo(_cut, literal, amount);
        _total += amount * literal.Level;
        for (int length = Math.Min(_leastWeights.Count + amount - 1, mostSum); _leastWeights.Count <= length;)
        {
            _leastWeights.Add(OutOfReach);
        }

        Span<long> weights = CollectionsMarshal.AsSpan(_leastWeights);
        for (int sum = weights.Length - 1; sum > 0; sum--)
        {
            weights[sum] = Math.Min(weights[sum], weights[Math.Max(sum - amount, 0)] + literal.Weight);
        }

        point.Work += 10 + weights.Length;
    }
}
