namespace Kitbag.Presolve;

/// <summary>Merges items of equal value and use into one with the sum of their limits. Only for models without rules.</summary>
internal sealed class EqualItems<T> : IEqualityComparer<int> where T : struct, IBinaryInteger<T>
{
    private readonly IntegerModel<T> _model;
    private readonly int[] _firstEqual;

    private EqualItems(IntegerModel<T> model) => (_model, _firstEqual, Merged) = (model, new int[model.ItemCount], model);

    /// <summary>The model in which the first of each set of equal items has the whole set's limit, and the rest have 0.</summary>
    public IntegerModel<T> Merged { get; private set; }

    public static EqualItems<T>? Find(IntegerModel<T> model)
    {
        var equal = new EqualItems<T>(model);
        var seen = new HashSet<int>(model.ItemCount, equal);
        T[]? max = null;
        for (int item = 0; item < model.ItemCount; item++)
        {
            equal._firstEqual[item] = item;
            if (!seen.Add(item) && seen.TryGetValue(item, out int first))
            {
                max ??= [.. model.Max];
                (equal._firstEqual[item], max[first], max[item]) = (first, max[first] + max[item], T.Zero);
            }
        }

        if (max is null)
        {
            return null;
        }

        equal.Merged = model with { Max = max };
        return equal;
    }

    /// <summary>Deals each merged count out to its items, earliest first.</summary>
    public Outcome<T> Restore(Outcome<T> outcome)
    {
        if (outcome.Counts is null)
        {
            return outcome;
        }

        (T[] left, T[] counts) = ([.. outcome.Counts], new T[_firstEqual.Length]);
        for (int item = 0; item < counts.Length; item++)
        {
            counts[item] = T.Min(left[_firstEqual[item]], _model.Max[item]);
            left[_firstEqual[item]] -= counts[item];
        }

        return outcome with { Counts = counts };
    }

    public bool Equals(int x, int y) => _model.Values[x] == _model.Values[y]
        && _model.Use[x].Rows.SequenceEqual(_model.Use[y].Rows) && _model.Use[x].Amounts.SequenceEqual(_model.Use[y].Amounts);

    public int GetHashCode(int obj)
    {
        int hash = Integer.Hash(0, _model.Values[obj]);
        foreach ((int row, T amount) in _model.Use[obj])
        {
            hash = Integer.Hash(hash + row, amount);
        }

        return hash;
    }
}
