namespace Kitbag.Bounds.Nodes;

/// <summary>One side of a split: a variable is at most <paramref name="Split"/> or above it, or a group is shut or open.</summary>
/// <param name="Id">The variable's id, or the complement of a group's index.</param>
/// <param name="Position">Where the variable stood when the split was chosen.</param>
/// <param name="Split">A whole number with Low ≤ Split &lt; High.</param>
/// <param name="Up">Whether this is the upper side, or the one that opens the group.</param>
internal readonly record struct Branch<TReal>(int Id, int Position, TReal Split, bool Up) where TReal : struct
{
    public Branch<TReal> Opposite => this with { Up = !Up };
}
