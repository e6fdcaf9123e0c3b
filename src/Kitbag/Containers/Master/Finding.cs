namespace Kitbag.Containers.Master;

/// <summary>How a relaxation over loads ended.</summary>
internal enum Finding
{
    /// <summary>The program's solution keeps every limit, and no further load is found that would lower the bound.</summary>
    Solved,

    /// <summary>It is proved that no wanted packing is within the limits.</summary>
    CutOff,

    /// <summary>It is neither solved nor cut off: doubles cannot tell, the searches for loads were too short, or memory ran out.</summary>
    Undecided,

    /// <summary>The budget is spent. Solving again goes on from there.</summary>
    Stopped,
}
