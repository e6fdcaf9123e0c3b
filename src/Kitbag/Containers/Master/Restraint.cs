using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Master;

/// <summary>Limits on a row of <see cref="RowLimits{T}"/>, or, where it is given, on the number of loads with a feature.</summary>
internal readonly record struct Restraint<T>(int Row, Feature<T>? Feature, T Low = default, T? High = null) where T : struct, IBinaryInteger<T>
{
    public Restraint<BigInteger> Widened() => new(
        Row, Feature is null ? null : new Feature<BigInteger>(Feature.Core.As<BigInteger>(), Feature.LastHold), Integer.ToBig(Low), High is { } high ? Integer.ToBig(high) : null);
}
