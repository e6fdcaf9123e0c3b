namespace Kitbag.Core;

/// <summary>What a relaxation says of each item. It only guides.</summary>
/// <param name="Counts">The item's count there, rounded down.</param>
/// <param name="Gains">Its reduced value, which is 0 for the basic items.</param>
internal sealed record Guide<T>(T[] Counts, double[] Gains);
