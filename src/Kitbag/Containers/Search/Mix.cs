using Kitbag.Containers.Loads;
using Kitbag.Containers.Master;

namespace Kitbag.Containers.Search;

/// <summary>A solution of the relaxation: loads, each used a number of times that need not be whole.</summary>
internal sealed class Mix<T, S> where T : struct, IBinaryInteger<T> where S : struct, IScalar<S>
{
    private readonly List<(Pattern<T> Pattern, S Times)> _loads;

    public Mix(List<(Pattern<T> Pattern, S Times)> loads)
    {
        _loads = loads;
        Loads = loads.ConvertAll(load => (load.Pattern, Split(load.Times).Whole, Split(load.Times).Part));
    }

    /// <summary>Each load with the whole part of its times, and roughly the rest, which is zero only where the times are whole.</summary>
    public List<(Pattern<T> Pattern, T Whole, double Part)> Loads { get; }

    public bool IsWhole => Loads.TrueForAll(load => load.Part == 0);

    /// <summary>Every load, as many whole times as it is used.</summary>
    public IEnumerable<Batch<T>> Batches => Loads.Where(load => load.Whole > T.Zero).Select(load => new Batch<T>(load.Pattern, load.Whole));

    /// <summary>Σ weight · times, as its whole part and the rest.</summary>
    public (T Whole, double Part) Total(Func<Pattern<T>, T> weight)
    {
        S total = default;
        foreach ((Pattern<T> pattern, S times) in _loads)
        {
            total = weight(pattern) is var count && T.IsZero(count) ? total : total + (S.Of(count) * times);
        }

        return Split(total);
    }

    private static (T Whole, double Part) Split(S number)
    {
        T nearest = number.Round<T>(0, BigInteger.One);
        S offset = number - S.Of(nearest);
        return !(S.Abs(offset) > S.Tolerance(1e-6 + (1e-13 * Math.Abs(number.Rough)))) ? (nearest, 0)
            : offset > default(S) ? (nearest, Math.Max(offset.Rough, 1e-9))
            : (nearest - T.One, Math.Min(1 + offset.Rough, 1 - 1e-9));
    }
}
