namespace Kitbag.Presolve;

/// <summary>
/// A smaller model and the way back. A plan y of <paramref name="Model"/> stands for the larger model's plan
/// <paramref name="Start"/> + y, spread over <paramref name="Kept"/>, and is worth Offset + Unit · value(y) there.
/// </summary>
internal sealed record Reduction<T>(IntegerModel<T> Model, int[] Kept, T[] Start, T Offset, T Unit) where T : struct, IBinaryInteger<T>
{
    public T[] Restore(T[] counts)
    {
        if (Kept.Length == Start.Length && !Start.AsSpan().ContainsAnyExcept(T.Zero))
        {
            return counts;
        }

        T[] restored = [.. Start];
        for (int item = 0; item < counts.Length; item++)
        {
            restored[Kept[item]] += counts[item];
        }

        return restored;
    }

    public Outcome<T> Restore(Outcome<T> outcome) =>
        new(outcome.Counts is null ? null : Restore(outcome.Counts), Offset + (Unit * outcome.Value), Offset + (Unit * outcome.Bound), outcome.Proved)
        {
            Ranking = outcome.Ranking?.Convert(Restore, change => (Kept[change.Item], Start[Kept[change.Item]] + change.Count)),
        };

    /// <summary>The least value here that is worth at least <paramref name="value"/> in the larger model.</summary>
    public T ReduceTarget(T value) => Integer.CeilingDivide(value - Offset, Unit);
}
