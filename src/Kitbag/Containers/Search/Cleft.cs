using Kitbag.Containers.Loads;
using Kitbag.Containers.Master;

namespace Kitbag.Containers.Search;

/// <summary>A row's total, or a feature's count, that is <paramref name="Whole"/> and a part. A packing has that at most, or one more at least.</summary>
internal sealed record Cleft<T>(int Row, Feature<T>? Feature, T Whole, double Part) where T : struct, IBinaryInteger<T>
{
    public Restraint<T> Side(bool isUp) => isUp ? new(Row, Feature, Low: Whole + T.One) : new(Row, Feature, High: Whole);

    /// <summary>Whether both sides are narrower than the limits. A mix in doubles may break them a little, and would be split the same way for ever.</summary>
    public bool Narrows(RowLimits<T> limits)
    {
        (T low, T? high) = Feature is null ? (limits.Low[Row], limits.High[Row]) : limits.Features.GetValueOrDefault(Feature);
        return Whole >= low && !(Whole >= high);
    }
}
