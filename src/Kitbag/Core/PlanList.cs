namespace Kitbag.Core;

/// <summary>
/// The best different plans found so far. At the memory limit it settles for fewer, so that the search can still prove
/// those. Not safe to share between threads.
/// </summary>
internal sealed class PlanList<T>(IntegerModel<T> model, int wanted, long mostBytes) where T : struct, IBinaryInteger<T>
{
    private readonly PlanStore<T> _store = new(model);

    /// <summary>Each plan that is offered leaves arrays of all the counts behind.</summary>
    private readonly Garbage _garbage = new(mostBytes);

    /// <summary>The worst plan comes out first and, among equals, the latest.</summary>
    private readonly PriorityQueue<PlanStore<T>.Stored, (T Value, long Order)> _plans = new();
    private int _size = wanted;
    private long _arrivals;

    /// <summary>Whether the memory limit holds it to fewer plans than are wanted.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>What a plan must be worth to get in; null while there is room.</summary>
    public T? Needed => _plans.Count == _size && _plans.TryPeek(out _, out (T Value, long Order) worst) ? worst.Value + T.One : null;

    /// <summary>Returns false where the plan is there already.</summary>
    public bool TryAdd(T[] counts, T value)
    {
        _garbage.CollectIfLarge();
        if (_store.TryAdd(counts) is not { } stored)
        {
            return false;
        }

        _plans.Enqueue(stored, (value, -_arrivals++));
        if (_plans.Count > _size)
        {
            _store.Remove(_plans.Dequeue());
        }

        while (_store.Bytes > mostBytes && _plans.Count > 1)
        {
            _store.Remove(_plans.Dequeue());
            (_size, IsCutShort) = (_plans.Count, true);
        }

        return true;
    }

    /// <summary>The plans after the best, and how many are proved where no plan outside the list is worth more than <paramref name="ceiling"/>.</summary>
    public Ranking<T> ToRanking(T ceiling) => new(
        [.. _plans.UnorderedItems.OrderByDescending(plan => plan.Priority).Skip(1).Select(plan => plan.Element.Plan)],
        _plans.UnorderedItems.Count(plan => plan.Priority.Value >= ceiling));
}
