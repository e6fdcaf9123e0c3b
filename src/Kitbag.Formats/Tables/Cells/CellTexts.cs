using System.Text;

namespace Kitbag.Formats;

/// <summary>Compares the texts of cells as a spreadsheet's filter does: whatever their letter case and spacing.</summary>
internal static class CellTexts
{
    private const int LongestStandIn = 4;

    /// <summary>For texts that are <see cref="Tidy"/>.</summary>
    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    /// <summary>A cell's tidy text, which is empty for a lone dash.</summary>
    public static string At(Grid grid, int row, int column) =>
        WrittenNumber.IsBlank(grid[row, column]) ? "" : Tidy(TextGuard.Read(grid.Raw(row, column), TextRole.Plain));

    public static string Tidy(string text) => Heading.OnOneLine(Composed(text));

    /// <summary>macOS stores an accent apart from its letter. Normalising throws on a lone surrogate or a noncharacter.</summary>
    public static string Composed(string text) =>
        Ascii.IsValid(text) || text.Any(character => char.IsSurrogate(character) || character >= '\uFFFE') ? text : text.Normalize();

    /// <summary>Whether the text is what people and scripts put in a cell that has nothing to say.</summary>
    public static bool MeansNothing(string text) =>
        WrittenNumber.IsBlank(text) || (text.Length <= LongestStandIn && text.ToLowerInvariant() is "none" or "null" or "nil" or "nan" or "na" or "n/a" or "n.a.");

    /// <summary>The fault of an option that names a text which the column lacks.</summary>
    public static InputException Lacking(Header header, int column, string option, string text, IEnumerable<string> present, string cure = "")
    {
        string texts = Wording.List(present.Where(other => other.Length > 0).Distinct(Comparer));
        return header.Grid.Fault(header.Row, column, $"{option} names {Phrases.Quote(text)}, but no row has that in column {header.Title(column)}. Use one of its texts: {texts}.{cure}");
    }
}
