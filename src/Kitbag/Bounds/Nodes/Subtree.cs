namespace Kitbag.Bounds.Nodes;

/// <summary>A part of the search as plain data, which any thread or either number type can take up.</summary>
/// <param name="Low">The lower bound of each item's count, then of each row's total. A row's may be null for the model's own.</param>
/// <param name="High">The upper bounds, likewise.</param>
/// <param name="GroupStates">Each group's <see cref="GroupState"/>.</param>
internal sealed record Subtree<T>(T?[] Low, T?[] High, int[] GroupStates) where T : struct;
