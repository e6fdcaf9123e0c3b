namespace Kitbag.Formats;

/// <summary>A row that is an item, or would be one if it were not left out.</summary>
/// <param name="Row">The row.</param>
/// <param name="Written">Its name in the table.</param>
/// <param name="Item">Its item's index, or <see cref="Filtered"/> or <see cref="Skipped"/>.</param>
internal readonly record struct NamedRow(int Row, string Written, int Item)
{
    public const int Filtered = -1;
    public const int Skipped = -2;

    /// <summary>Its name in the problem.</summary>
    public string Name { get; init; } = Written;

    public bool IsItem => Item >= 0;
}
