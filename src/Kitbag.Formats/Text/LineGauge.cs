using System.Buffers;
using System.Text;

namespace Kitbag.Formats;

/// <summary>
/// Counts the rows of text that arrives in pieces, and refuses it as soon as it is past a limit. It keeps none of the text.
/// A row is a line, except that in a table a quoted cell may go on over several.
/// </summary>
internal sealed class LineGauge
{
    private const int LabelBytes = 9;

    private readonly string _name;
    private readonly byte? _separator;
    private readonly SearchValues<byte> _stops;
    private readonly SearchValues<byte> _filling;
    private readonly byte[] _label = new byte[LabelBytes];
    private long _line = 1;
    private long _rowLine = 1;
    private long _rowBytes;
    private int _rowCells = 1;
    private bool _rowHasText;
    private bool _isInQuotes;
    private bool _mayOpenQuotes = true;
    private bool _afterCarriageReturn;
    private int _rowLimits;
    private byte _lastByte;
    private int _rows;
    private int _groupRows;
    private int _emptyRows;
    private long _cells;

    /// <param name="name">The file's name, for messages.</param>
    /// <param name="separator">A table's separator, or null for other text.</param>
    public LineGauge(string name, char? separator = null)
    {
        (_name, _separator) = (name, (byte?)separator);
        _stops = SearchValues.Create(separator is null ? "\r\n"u8 : "\r\n\""u8);
        _filling = SearchValues.Create([(byte)' ', (byte)'\t', _separator ?? (byte)' ']);
    }

    /// <summary>Whether a line of dashes ends a problem, so that the next is counted afresh.</summary>
    public bool DashesEndProblem { get; init; }

    /// <summary>Whether the text has an item on each line. Where lines mean nothing, only the empty ones are limited.</summary>
    public bool HasItemLines { get; init; } = true;

    /// <summary>How many resources the table is known to have: those that options name, or that a row of limits has shown.</summary>
    public int Resources { get; set; }

    public void Add(ReadOnlySpan<byte> text)
    {
        for (int stop; (stop = text.IndexOfAny(_stops)) >= 0; text = text[(stop + 1)..])
        {
            AddPlain(text[..stop]);
            if (text[stop] == '"')
            {
                AddQuote();
            }
            else if (text[stop] == '\r' || !_afterCarriageReturn)
            {
                EndLine();
            }

            _afterCarriageReturn = text[stop] == '\r';
        }

        AddPlain(text);
    }

    private void AddPlain(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty)
        {
            return;
        }

        if (_rowBytes < LabelBytes)
        {
            text[..Math.Min(text.Length, LabelBytes - (int)_rowBytes)].CopyTo(_label.AsSpan((int)_rowBytes));
        }

        _afterCarriageReturn = false;
        _rowHasText = _rowHasText || text.ContainsAnyExcept(_filling);
        if (_separator is { } separator && !_isInQuotes)
        {
            _rowCells += text.Count(separator);
            _rowLimits += IsLimitRow(_rowBytes + text.Length, separator) ? CountFigures(text, separator) : 0;
            ReadOnlySpan<byte> lastCell = text[(text.LastIndexOf(separator) + 1)..];
            _mayOpenQuotes = (_mayOpenQuotes || lastCell.Length < text.Length) && !lastCell.ContainsAnyExcept(_filling);
        }

        Lengthen(text.Length);
    }

    private bool IsLimitRow(long rowBytes, byte separator) => rowBytes >= LabelBytes && (_label[0] | 0x20) is 'c' or 'd'
        && _label.AsSpan().IndexOf(separator) is > 0 and int end
        && (Ascii.EqualsIgnoreCase(_label.AsSpan(..end), "capacity"u8) || Ascii.EqualsIgnoreCase(_label.AsSpan(..end), "demand"u8));

    // A 0 may be a filler, so only cells that start with another digit are sure to be limits.
    private int CountFigures(ReadOnlySpan<byte> text, byte separator)
    {
        int figures = 0;
        foreach (byte next in text)
        {
            figures += _lastByte == separator && next is >= (byte)'1' and <= (byte)'9' ? 1 : 0;
            _lastByte = next;
        }

        return figures;
    }

    // A quote opens a cell only at its start, or straight after a closing one, with which it makes a doubled quote.
    private void AddQuote()
    {
        (_isInQuotes, _mayOpenQuotes) = (!_isInQuotes && _mayOpenQuotes, _isInQuotes);
        Lengthen(1);
    }

    private void Lengthen(int bytes)
    {
        _rowBytes += bytes;
        if (_rowCells > TableLimits.Columns)
        {
            throw Fault(TableLimits.TooManyColumns);
        }

        if (_rowBytes > InputLimits.RowBytes && (HasItemLines || !_rowHasText))
        {
            string cure = _isInQuotes ? "Close the quote that opens a cell in it, or shorten that cell" : "Shorten it, or check that this is the right file";
            throw Fault($"this row is longer than the limit of {InputLimits.RowBytes >> 20} MiB. {cure}.");
        }
    }

    private void EndLine()
    {
        _line++;
        if (_isInQuotes)
        {
            Lengthen(1);
            return;
        }

        if (!_rowHasText && ++_emptyRows > InputLimits.EmptyRows)
        {
            throw Fault($"the empty rows up to here are past the limit of {InputLimits.EmptyRows}. Remove them.");
        }

        if (_rowHasText)
        {
            CountRow(_label.AsSpan(0, (int)Math.Min(_rowBytes, LabelBytes)));
        }

        (_rowLine, _rowBytes, _rowCells, _rowLimits) = (_line, 0, 1, 0);
        (_rowHasText, _mayOpenQuotes) = (false, true);
    }

    private void CountRow(ReadOnlySpan<byte> label)
    {
        if (!HasItemLines || (DashesEndProblem && label.IndexOf("-----"u8) >= 0))
        {
            (_rows, _emptyRows, _cells) = (0, 0, 0);
            return;
        }

        bool limitsGroup = label.StartsWith("minTypes"u8) || label.StartsWith("maxTypes"u8);
        if (limitsGroup ? ++_groupRows > TableLimits.GroupRows : ++_rows > InputLimits.Rows)
        {
            throw Fault(TableLimits.TooManyRows);
        }

        Resources = Math.Max(Resources, _rowLimits);
        if (TableLimits.IsSurelyPast(_rows, Resources))
        {
            throw Fault(TableLimits.TooManyAmounts(_rows, Resources));
        }

        _cells += _rowCells;
        if (_cells > TableLimits.Cells)
        {
            throw Fault(TableLimits.TooManyCells);
        }
    }

    private InputException Fault(string faultAndCure) => InputException.At(_name, _rowLine, faultAndCure);
}
