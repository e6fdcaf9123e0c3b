namespace Kitbag.Bounds.Nodes;

/// <summary>What branching has decided about a group, under a limit on the number of groups.</summary>
internal static class GroupState
{
    public const int Undecided = 0;

    /// <summary>The group holds a slot, whether or not a plan draws on it.</summary>
    public const int Open = 1;

    public const int Shut = 2;
}
