namespace Kitbag.Engines.Slicing;

/// <summary>The plans of a part that are worth from <paramref name="Least"/> to <paramref name="Most"/> in the core.</summary>
internal readonly record struct ValueRange<T>(RulePart<T> Part, BigInteger Least, BigInteger Most) where T : struct, IBinaryInteger<T>;
