namespace Kitbag.Formats;

/// <summary>The parts that a column plays in a reading.</summary>
[Flags]
internal enum ColumnParts
{
    None = 0,
    Name = 1,
    Value = 2,
    Resource = 4,
    Min = 8,
    Max = 16,
    Lot = 32,
    Group = 64,
    Quantity = 128,
    Quota = 256,
    Requires = 512,
    Excludes = 1024,
    Filter = 2048,
}

/// <param name="Index">Its position.</param>
/// <param name="Heading">Its heading, which may be empty.</param>
/// <param name="Parts">What the reading used it for.</param>
/// <param name="HoldsFigures">Whether it holds numbers that can be added up, as ids and dates cannot.</param>
internal sealed record SeenColumn(int Index, Heading Heading, ColumnParts Parts, bool HoldsFigures)
{
    /// <summary>Whether the heading alone would make it the value.</summary>
    public bool IsHeadedAsValue => !Heading.IsLiteral && TableLayout.ValueRoles.Contains(Heading.Stem);

    /// <summary>Whether the heading alone would make it the quantity to pack.</summary>
    public bool IsHeadedAsQuantity => !Heading.IsLiteral && Quantities.Roles.Contains(Heading.Stem);

    /// <summary>Whether the heading alone would make it a limit on each item's count, or its group.</summary>
    public bool IsHeadedAsCount => !Heading.IsLiteral && Heading.Stem is "min" or "minimum" or "max" or "maximum" or "lot" or "group";

    /// <summary>Whether it is headed like a list of prerequisites, as with "depends on".</summary>
    public bool SuggestsRequires => RuleHints.SuggestsRequires(Heading);

    public bool SuggestsExcludes => RuleHints.SuggestsExcludes(Heading);

    public bool MayBeId => NameHeadings.IsId(Heading);

    /// <summary>The heading's words, in lower case.</summary>
    public string[] HeadingWords => Words.Of(Heading.Text);
}
