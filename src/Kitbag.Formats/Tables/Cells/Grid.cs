using System.Buffers;
using System.Text;

namespace Kitbag.Formats;

/// <summary>
/// The rows of a CSV file or a sheet, with the place that each came from. All text shares one buffer, so a cell costs
/// no object. Rows may differ in width, cells past a row's end are empty, and empty rows are not kept.
/// </summary>
internal sealed partial class Grid(string file, string? sheet = null, int expectedLength = 0, int expectedCells = 0, int expectedRows = 0)
{
    private readonly List<int> _cellStarts = new(expectedCells + 1) { 0 };
    private readonly List<int> _rowStarts = new(expectedRows + 1) { 0 };
    private readonly List<int> _lines = new(expectedRows);
    private readonly List<(CellKind Kind, string? Unit)> _formats = [];
    private char[] _text = GC.AllocateUninitializedArray<char>(expectedLength);
    private int _length;

    public string File { get; } = file;

    /// <summary>The sheet's name, or null for CSV.</summary>
    public string? Sheet { get; } = sheet;

    /// <summary>The character between cells, or null for a sheet.</summary>
    public char? Separator { get; init; }

    /// <summary>The rows that the sheet hides or filters out.</summary>
    public List<int> HiddenRows { get; } = [];

    public int RowCount => _lines.Count;

    public int CellCount => _rowStarts[^1];

    /// <summary>The width of the widest row.</summary>
    public int ColumnCount { get; private set; }

    /// <summary>A cell's text without the spaces and invisible characters around it.</summary>
    public ReadOnlySpan<char> this[int row, int column] => Trim(Raw(row, column));

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsPadding(text[0]))
        {
            text = text[1..];
        }

        while (!text.IsEmpty && IsPadding(text[^1]))
        {
            text = text[..^1];
        }

        return text;
    }

    public ReadOnlySpan<char> Raw(int row, int column)
    {
        if ((uint)column >= (uint)Width(row))
        {
            return [];
        }

        int cell = _rowStarts[row] + column;
        return _text.AsSpan(_cellStarts[cell].._cellStarts[cell + 1]);
    }

    public int Width(int row) => _rowStarts[row + 1] - _rowStarts[row];

    public int Line(int row) => _lines[row];

    public CellKind Kind(int row, int column) => Format(row, column).Kind;

    /// <summary>The unit or currency that a stored number's format shows beside it.</summary>
    public string? ShownUnit(int row, int column) => Format(row, column).Unit;

    /// <summary>The first column in which the row has text.</summary>
    public int FirstFilled(int row)
    {
        int column = 0;
        while (this[row, column].IsEmpty)
        {
            column++;
        }

        return column;
    }

    /// <summary>The row's width without the empty cells at its end.</summary>
    public int FilledWidth(int row)
    {
        int width = Width(row);
        while (this[row, width - 1].IsEmpty)
        {
            width--;
        }

        return width;
    }

    /// <summary>Whether the row has one cell of text and nothing else.</summary>
    public bool IsTitle(int row) => FirstFilled(row) is var first && first == FilledWidth(row) - 1 && !WrittenNumber.IsNumber(this[row, first]);

    /// <summary>Whether an empty row stood between this one and the one before.</summary>
    public bool FollowsEmptyRow(int row)
    {
        int gap = row == 0 ? 0 : Line(row) - Line(row - 1) - 1;

        // In a text file, a cell of several lines takes up as many.
        return gap > 0 && (Sheet is not null || IsTransposed || gap > TextOf(row - 1).Count('\n'));
    }

    public void AddCell(ReadOnlySpan<byte> utf8)
    {
        Span<char> free = Reserve(utf8.Length);
        _length += Ascii.ToUtf16(utf8, free, out int written) == OperationStatus.Done ? written : Encoding.UTF8.GetChars(utf8, free);
        _cellStarts.Add(_length);
    }

    public void AddCell(string text, CellKind kind, string? shownUnit)
    {
        AddText(text);
        _formats.Add((kind, shownUnit));
    }

    /// <summary>Closes the row of the cells added since the last one. Returns false where it was empty, and so dropped.</summary>
    public bool EndRow(int line)
    {
        int first = _rowStarts[^1];
        int width = _cellStarts.Count - 1 - first;
        if (Trim(_text.AsSpan(_cellStarts[first].._length)).IsEmpty)
        {
            _length = _cellStarts[first];
            _cellStarts.RemoveRange(first + 1, width);
            if (_formats.Count > 0)
            {
                _formats.RemoveRange(first, width);
            }

            return false;
        }

        _rowStarts.Add(first + width);
        _lines.Add(line);
        ColumnCount = Math.Max(ColumnCount, width);
        return true;
    }

    // Besides white space: NUL from fixed-width exports, the DOS end-of-file mark, and zero-width marks from web pages.
    private static bool IsPadding(char character) => character is (<= ' ' or > '~')
        && (char.IsWhiteSpace(character) || character is '\0' or '\u001A' or '\uFEFF' or '\u200B' or '\u200E' or '\u200F');

    private (CellKind Kind, string? Unit) Format(int row, int column) =>
        _formats.Count > 0 && (uint)column < (uint)Width(row) ? _formats[_rowStarts[row] + column] : default;

    private ReadOnlySpan<char> TextOf(int row) => _text.AsSpan(_cellStarts[_rowStarts[row]].._cellStarts[_rowStarts[row + 1]]);

    private void AddText(ReadOnlySpan<char> text)
    {
        text.CopyTo(Reserve(text.Length));
        _length += text.Length;
        _cellStarts.Add(_length);
    }

    private Span<char> Reserve(int length)
    {
        long needed = (long)_length + length;
        if (needed > InputLimits.FileBytes)
        {
            throw Fault($"the table holds more than {InputLimits.FileBytes} characters, which is the limit. Remove the columns that are not needed.");
        }

        if (needed > _text.Length)
        {
            Array.Resize(ref _text, (int)Math.Min(needed * 2, InputLimits.FileBytes));
        }

        return _text.AsSpan(_length);
    }
}
