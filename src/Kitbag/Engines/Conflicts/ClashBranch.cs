namespace Kitbag.Engines.Conflicts;

/// <summary>A part of the search: the plans that have these vertices, and further ones only from the candidates.</summary>
/// <param name="Taken">Vertices that go together. Branches of one dive share the array.</param>
/// <param name="Candidates">Vertices that clash with none of them.</param>
/// <param name="Bound">None of its plans that is still wanted is worth more.</param>
internal sealed record ClashBranch(ReadOnlyMemory<int> Taken, ulong[] Candidates, long Bound);
