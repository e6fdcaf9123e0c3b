namespace Kitbag.Core;

/// <summary>A set of plans, each held as its changes to a recent one. Not safe to share between threads.</summary>
internal sealed class PlanStore<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
{
    /// <summary>The objects that hold one plan here, in the list and on the way to the solution.</summary>
    private const int BytesPerPlan = 320;

    /// <summary>A count is held here, again in the problem's own model, and as a <see cref="BigInteger"/> in the solution.</summary>
    private static readonly int BytesPerCount = (2 * Unsafe.SizeOf<T>()) + Unsafe.SizeOf<BigInteger>();

    private readonly Dictionary<int, List<Stored>> _byHash = [];
    private readonly Dictionary<T[], int> _usersOfBasis = [];
    private T[]? _basis;
    private long _changesToBasis;

    /// <summary>About what the plans take, here and again as the solution's plans.</summary>
    public long Bytes { get; private set; }

    private long BytesPerBasis => (long)model.ItemCount * BytesPerCount;

    /// <summary>A plan that has a basis of its own, and differs from it in every count.</summary>
    public static long MostBytesPerPlan(IntegerModel<T> model) => BytesOf(model.ItemCount, model) + ((long)model.ItemCount * BytesPerCount);

    /// <summary>Returns null where the plan is there already. The array must not change afterwards.</summary>
    public Stored? TryAdd(T[] counts)
    {
        int hash = 0;
        foreach (T count in counts)
        {
            hash = Integer.Hash(hash, count);
        }

        if (!_byHash.TryGetValue(hash, out List<Stored>? alike))
        {
            _byHash[hash] = alike = new(capacity: 1);
        }
        else if (alike.Exists(other => ChangesFrom(other.Plan.Basis, counts).AsSpan().SequenceEqual(other.Plan.Changes)))
        {
            return null;
        }

        var entry = new Stored(Compress(counts), hash);
        alike.Add(entry);
        Account(entry.Plan, 1);
        return entry;
    }

    public void Remove(Stored entry)
    {
        _byHash[entry.Hash].Remove(entry);
        if (_byHash[entry.Hash].Count == 0)
        {
            _byHash.Remove(entry.Hash);
        }

        Account(entry.Plan, -1);
    }

    private static long BytesOf(int changes, IntegerModel<T> model) => BytesPerPlan + ((long)changes * BytesPerCount) + Plan.BytesFor(changes, model.RowCount);

    private static (int Item, T Count)[] ChangesFrom(ReadOnlySpan<T> basis, ReadOnlySpan<T> counts)
    {
        List<(int, T)> changes = [];
        for (int item = 0; (item += basis[item..].CommonPrefixLength(counts[item..])) < counts.Length; item++)
        {
            changes.Add((item, counts[item]));
        }

        return [.. changes];
    }

    /// <summary>Once the changes to a basis outnumber its items, the search has drifted, and a new basis pays for itself.</summary>
    private Variant<T> Compress(T[] counts)
    {
        (int Item, T Count)[] changes = _basis is null ? [] : ChangesFrom(_basis, counts);
        _changesToBasis += changes.Length;
        if (_basis is null || _changesToBasis > counts.Length)
        {
            (_basis, _changesToBasis, changes) = (counts, 0, []);
        }

        return new Variant<T>(_basis, changes);
    }

    private void Account(Variant<T> plan, int added)
    {
        int before = _usersOfBasis.GetValueOrDefault(plan.Basis);
        int after = _usersOfBasis[plan.Basis] = before + added;
        if (after == 0)
        {
            _usersOfBasis.Remove(plan.Basis);
        }

        Bytes += added * BytesOf(plan.Changes.Length, model);
        Bytes += (Math.Sign(after) - Math.Sign(before)) * BytesPerBasis;
    }

    internal sealed record Stored(Variant<T> Plan, int Hash);
}
