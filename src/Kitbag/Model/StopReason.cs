namespace Kitbag;

/// <summary>What ended a solve before its proof was complete.</summary>
public enum StopReason
{
    /// <summary><see cref="SolveOptions.TimeLimit"/> ran out.</summary>
    TimeLimit,

    /// <summary>Going on would have passed <see cref="SolveOptions.MemoryLimit"/>.</summary>
    MemoryLimit,

    /// <summary>The plan came within <see cref="SolveOptions.Gap"/> of the bound.</summary>
    Gap,

    /// <summary>The cancellation token was cancelled.</summary>
    Cancelled,
}
