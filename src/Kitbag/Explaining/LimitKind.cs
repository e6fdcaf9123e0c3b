namespace Kitbag;

/// <summary>The kinds of limit that a problem can have.</summary>
public enum LimitKind
{
    /// <summary>A <see cref="Resource.Demand"/>.</summary>
    Demand,

    /// <summary>A <see cref="Resource.Capacity"/>.</summary>
    Capacity,

    /// <summary>An <see cref="Item.Min"/>.</summary>
    Min,

    /// <summary>An <see cref="Item.Max"/>.</summary>
    Max,

    /// <summary>An <see cref="Item.Lot"/>.</summary>
    Lot,

    /// <summary>A <see cref="GroupLimit.MinTypes"/>.</summary>
    GroupMinTypes,

    /// <summary>A <see cref="GroupLimit.MaxTypes"/>.</summary>
    GroupMaxTypes,

    /// <summary>The <see cref="Problem.MaxGroups"/>.</summary>
    MaxGroups,

    /// <summary>The <see cref="Problem.MaxTypes"/>.</summary>
    MaxTypes,

    /// <summary>A <see cref="Quota.Min"/>.</summary>
    QuotaMin,

    /// <summary>A <see cref="Quota.Max"/>.</summary>
    QuotaMax,

    /// <summary>A <see cref="Quota.MinTypes"/>.</summary>
    QuotaMinTypes,

    /// <summary>A <see cref="Quota.MaxTypes"/>.</summary>
    QuotaMaxTypes,

    /// <summary>One name in an <see cref="Item.Requires"/>.</summary>
    Requires,

    /// <summary>One name in an <see cref="Item.Excludes"/>.</summary>
    Excludes,
}
