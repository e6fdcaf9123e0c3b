namespace Kitbag.Core;

/// <summary>A limit on every count of a problem with negative amounts, within which plans as good as the wanted ones lie.</summary>
/// <param name="Max">The limit of each item.</param>
/// <param name="EndlessItems">As in <see cref="ScaledProblem{T}"/>.</param>
internal sealed record ProvedLimits(BigInteger[] Max, List<int>? EndlessItems);
