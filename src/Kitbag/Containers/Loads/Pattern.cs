namespace Kitbag.Containers.Loads;

/// <summary>What one container holds. Immutable.</summary>
internal sealed class Pattern<T> : IEquatable<Pattern<T>> where T : struct, IBinaryInteger<T>
{
    private readonly int _hash;

    /// <param name="hold">The index of the kind of container.</param>
    /// <param name="units">Each item once, with a count above zero. The pattern sorts the array and keeps it.</param>
    public Pattern(int hold, (int Item, T Count)[] units)
    {
        units.AsSpan().Sort((left, right) => left.Item - right.Item);
        (Hold, Units, _hash) = (hold, units, hold);
        foreach ((int item, T count) in units)
        {
            _hash = Integer.Hash(Integer.Hash(_hash, (long)item), count);
        }
    }

    public int Hold { get; }

    /// <summary>By rising item.</summary>
    public (int Item, T Count)[] Units { get; }

    /// <summary>About what it takes, with its place in a set.</summary>
    public long Bytes => 96 + (Units.Length * (long)Unsafe.SizeOf<(int, T)>());

    public T CountOf(int item)
    {
        (int low, int high) = (0, Units.Length);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = Units[middle].Item < item ? (middle + 1, high) : (low, middle);
        }

        return low < Units.Length && Units[low].Item == item ? Units[low].Count : T.Zero;
    }

    public Pattern<TOther> As<TOther>() where TOther : struct, IBinaryInteger<TOther> =>
        this as Pattern<TOther> ?? new(Hold, Array.ConvertAll(Units, unit => (unit.Item, TOther.CreateChecked(unit.Count))));

    public bool Equals(Pattern<T>? other) => other is not null && (_hash, Hold) == (other._hash, other.Hold) && Units.AsSpan().SequenceEqual(other.Units);

    public override bool Equals(object? obj) => Equals(obj as Pattern<T>);

    public override int GetHashCode() => _hash;
}
