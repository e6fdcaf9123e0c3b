using System.Globalization;

namespace Kitbag.Formats;

/// <summary>Addresses such as B7, in either letter case. Rows and columns are from 0.</summary>
internal static class CellAddress
{
    public const int Rows = 1 << 20;
    public const int Columns = 1 << 14;

    private const int Letters = 26;

    /// <summary>The row is null where the address has only letters.</summary>
    public static (int? Row, int Column) Parse(ReadOnlySpan<char> address)
    {
        address = address.Trim().TrimStart('$');
        int column = 0;
        for (; !address.IsEmpty && char.IsAsciiLetter(address[0]); address = address[1..])
        {
            column = checked((column * Letters) + (char.ToUpperInvariant(address[0]) - 'A' + 1));
        }

        return (address.IsEmpty ? null : int.Parse(address.TrimStart('$'), CultureInfo.InvariantCulture) - 1, column - 1);
    }

    /// <summary>Reads B2:C7, or a single cell. The part that lies outside a sheet is cut off.</summary>
    public static CellRange ParseRange(ReadOnlySpan<char> range)
    {
        int colon = range.IndexOf(':');
        (int? Row, int Column) first = Parse(colon < 0 ? range : range[..colon]);
        (int? Row, int Column) last = Parse(range[(colon + 1)..]);
        return new CellRange(first.Row ?? 0, Math.Clamp(first.Column, 0, Columns - 1), last.Row ?? Rows - 1, Math.Clamp(last.Column, 0, Columns - 1));
    }

    public static string ColumnName(int column) => $"{(column < Letters ? "" : ColumnName((column / Letters) - 1))}{(char)('A' + (column % Letters))}";
}
