using Kitbag.Containers.Loads;
using Kitbag.Containers.Master;

namespace Kitbag.Containers.Search;

/// <summary>What the relaxation of the whole shipment leaves for the other engines to start from.</summary>
/// <param name="Patterns">The program's loads, those of its solution first.</param>
/// <param name="Used">How many are in the solution.</param>
/// <param name="Proof">The best proof, or null.</param>
internal sealed record RootFindings<T>(Pattern<T>[] Patterns, int Used, PriceProof<T>? Proof) where T : struct, IBinaryInteger<T>;
