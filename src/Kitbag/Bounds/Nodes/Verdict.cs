namespace Kitbag.Bounds.Nodes;

/// <summary>What examining a node found.</summary>
internal enum Verdict
{
    /// <summary>It is proved to hold no plan that reaches the target.</summary>
    Closed,

    /// <summary>It must be split.</summary>
    Split,

    /// <summary>Its basic solution looks like a plan.</summary>
    Whole,

    /// <summary>The simplex did not finish, so it must be split blindly.</summary>
    Stalled,

    /// <summary>Rounding error is too large to decide it.</summary>
    InDoubt,
}
