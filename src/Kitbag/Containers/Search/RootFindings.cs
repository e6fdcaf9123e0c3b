using Kitbag.Containers.Master;

namespace Kitbag.Containers.Search;

/// <summary>What the relaxation of the whole shipment leaves for the other engines: its loads, and its best proof if it came to one.</summary>
internal sealed record RootFindings<T>(Snapshot<T> Loads, PriceProof<T>? Proof) where T : struct, IBinaryInteger<T>;
