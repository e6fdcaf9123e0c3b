namespace Kitbag.Formats;

/// <summary>What a row's name says that it is.</summary>
internal enum RowLabel : byte
{
    None,
    Capacity,
    Demand,

    /// <summary>"Max" or "limit": a capacity where the row has no value, else an item.</summary>
    PerhapsCapacity,

    /// <summary>"Min": a demand where the row has no value, else an item.</summary>
    PerhapsDemand,

    Goal,
    MinTypes,
    MaxTypes,
    MaxGroups,

    /// <summary>One of the <see cref="TableQuotas"/>, which its name alone does not make it.</summary>
    Quota,

    /// <summary>"Total", "Subtotal", "Average" and the like.</summary>
    Total,

    /// <summary>A longer name with such a word, which may be "Tools total" or a brand of cereal.</summary>
    PerhapsTotal,
}
