namespace Kitbag.Bounds.Lp;

internal enum LpStatus
{
    /// <summary>The basic solution keeps every bound, as far as the arithmetic can tell.</summary>
    Optimal,

    /// <summary>A certificate shows that the node holds no plan that reaches the target.</summary>
    Closed,

    /// <summary>The pivots ran out, or the solve was told to stop.</summary>
    Stalled,

    /// <summary>The node looks infeasible, and rounding prevents the proof.</summary>
    InDoubt,
}
