namespace Kitbag.Containers.Master;

/// <summary>How a relaxation over loads ended.</summary>
internal enum Finding
{
    /// <summary>The program's solution keeps every limit, and no further load is found that would lower the bound.</summary>
    Solved,

    /// <summary>It is proved that no wanted packing is within the limits.</summary>
    CutOff,

    /// <summary>Doubles cannot tell, or the pricer has no memory.</summary>
    Undecided,

    /// <summary>The budget is spent. Solving again goes on from there.</summary>
    Stopped,
}
