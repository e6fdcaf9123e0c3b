using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Master;

/// <summary>Loads from which a <see cref="LoadProgram{T, S}"/> can start near an earlier solution.</summary>
/// <param name="Patterns">The loads, the most useful first.</param>
/// <param name="Used">How many of the first were in the basis.</param>
internal sealed record Snapshot<T>(Pattern<T>[] Patterns, int Used) where T : struct, IBinaryInteger<T>
{
    public Snapshot<BigInteger> Widened() => new(Array.ConvertAll(Patterns, pattern => pattern.As<BigInteger>()), Used);
}
