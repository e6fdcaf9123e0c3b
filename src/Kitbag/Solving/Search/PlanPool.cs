using System.Numerics;

namespace Kitbag.Solving.Search;

/// <summary>
/// The best different plans found so far, shared between threads. Every plan in it has passed an integer check.
/// At the memory limit it settles for fewer plans, so that the search can still prove those.
/// </summary>
internal sealed class PlanPool<T>(IntegerModel<T> model, int wanted, long mostBytes) where T : struct, IBinaryInteger<T>
{
    private readonly Lock _gate = new();
    private readonly PlanStore<T>? _store = wanted > 1 ? new(model) : null;

    /// <summary>The worst plan comes out first and, among equals, the latest.</summary>
    private readonly PriorityQueue<PlanStore<T>.Entry, (T Value, long Order)> _plans = new();
    private volatile Standing _standing = new(null, T.Zero, null);
    private int _size = wanted;
    private long _arrivals;

    /// <summary>A consistent view, which is a new object after each change.</summary>
    public Standing Now => _standing;

    /// <summary>Whether the memory limit holds it to fewer plans than are wanted.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>Keeps the counts if they are a plan that belongs among the best. Returns whether they are a plan.</summary>
    public bool Offer(T[] counts)
    {
        if (!PlanBuilder<T>.IsPlan(model, counts))
        {
            return false;
        }

        T value = model.ValueOf(counts);
        lock (_gate)
        {
            if (value < _standing.Needed || (_store is not null && !TryList(_store, counts, value)))
            {
                return true;
            }

            bool isBest = _standing.Best is null || value > _standing.BestValue;
            T? needed = _store is null ? value + T.One : NeededToJoinList();
            _standing = new Standing(isBest ? counts : _standing.Best, isBest ? value : _standing.BestValue, needed);
            return true;
        }
    }

    /// <summary>The plans as an engine's result. Call it once the threads have finished.</summary>
    /// <param name="ceiling">Every plan worth more is in the pool, or is no better than all that are.</param>
    /// <param name="proved">Whether no plan outside the pool belongs in it.</param>
    public Outcome<T> ToOutcome(T ceiling, bool proved)
    {
        T bound = _standing.Best is null ? ceiling : T.Max(ceiling, _standing.BestValue);
        var outcome = new Outcome<T>(_standing.Best, _standing.BestValue, bound, proved && !IsCutShort);
        if (_store is null)
        {
            return outcome;
        }

        Variant<T>[] others = [.. _plans.UnorderedItems.OrderByDescending(plan => plan.Priority).Skip(1).Select(plan => plan.Element.Plan)];
        return outcome with { Ranking = new(others, _plans.UnorderedItems.Count(plan => proved || plan.Priority.Value >= ceiling)) };
    }

    private bool TryList(PlanStore<T> store, T[] counts, T value)
    {
        if (store.TryAdd(counts) is not { } entry)
        {
            return false;
        }

        _plans.Enqueue(entry, (value, -_arrivals++));
        if (_plans.Count > _size)
        {
            store.Remove(_plans.Dequeue());
        }

        while (store.Bytes > mostBytes && _plans.Count > 1)
        {
            store.Remove(_plans.Dequeue());
            (_size, IsCutShort) = (_plans.Count, true);
        }

        return true;
    }

    private T? NeededToJoinList() => _plans.Count == _size && _plans.TryPeek(out _, out (T Value, long Order) worst) ? worst.Value + T.One : null;

    /// <param name="Best">The best plan, or null.</param>
    /// <param name="BestValue">Its value.</param>
    /// <param name="Needed">What a plan must be worth to get in; null while there is room.</param>
    internal sealed record Standing(T[]? Best, T BestValue, T? Needed);
}
