namespace Kitbag.Engines.Conflicts;

/// <summary>The vertex to split a level on, with bounds on what the candidates can add: all of them, and all but that vertex.</summary>
internal readonly record struct ClashSplit(int Vertex, long Bound, long BoundWithout);
