using System.Runtime.InteropServices;

namespace Kitbag.Formats;

/// <summary>Collects the cells that a sheet stores, in any order, and refuses the first that is past a limit. Rows and columns are from 0.</summary>
internal sealed class SheetCells(string file, string sheet)
{
    private readonly List<StoredCell> _cells = [];
    private long _characters;
    private bool _isInOrder = true;

    public string File => file;

    public string Sheet => sheet;

    public HashSet<int> HiddenRows { get; } = [];

    /// <summary>The ranges that are merged downwards.</summary>
    public List<CellRange> Merges { get; } = [];

    /// <summary>What the user should be told if this sheet is the one that is read.</summary>
    public List<string> Notes { get; } = [];

    public Span<StoredCell> All => CollectionsMarshal.AsSpan(_cells);

    public void Add(int row, int column, CellValue value, bool isFormula = false)
    {
        CheckIsOnSheet(row, column);
        if (_cells.Count == Limits.Cells)
        {
            throw TooMany("cells", Limits.Cells);
        }

        CountCharacters(value.TextLength);
        var cell = new StoredCell(row, (short)column, isFormula, value);
        _isInOrder &= _cells.Count == 0 || _cells[^1].Position < cell.Position;
        _cells.Add(cell);
    }

    public void Merge(CellRange range)
    {
        if (range.LastRow > range.FirstRow)
        {
            Merges.Add(Merges.Count < Limits.Items ? range : throw TooMany("merged ranges", Limits.Items));
        }
    }

    public void CheckIsOnSheet(int row, int column)
    {
        if (row is < 0 or >= CellAddress.Rows || column is < 0 or >= CellAddress.Columns)
        {
            throw Fault($"a cell lies outside the limit of {CellAddress.Rows} rows and {CellAddress.Columns} columns. Write the table as CSV.");
        }
    }

    /// <summary>One shared string can fill any number of cells, so a small file can hold a great deal of text.</summary>
    public void CountCharacters(long count)
    {
        _characters += count;
        if (_characters > InputLimits.FileBytes)
        {
            throw TooMany("characters", InputLimits.FileBytes);
        }
    }

    /// <summary>Puts the cells in reading order. Of two at one address, the later counts.</summary>
    public void Sort()
    {
        if (!_isInOrder)
        {
            StoredCell[] sorted = [.. Enumerable.Reverse(_cells).DistinctBy(cell => cell.Position).OrderBy(cell => cell.Position)];
            _cells.Clear();
            _cells.AddRange(sorted);
            _isInOrder = true;
        }
    }

    public InputException TooMany(string things, int limit) =>
        Fault($"the sheet has more {things} than the limit of {limit}. Remove the rows and columns that are not needed.");

    public InputException Fault(string faultAndCure) => InputException.In($"{file}, sheet {Phrases.Quote(sheet)}", faultAndCure);
}

/// <summary>A cell and its place. It counts as a formula where its value is the result that was saved with one.</summary>
internal readonly record struct StoredCell(int Row, short Column, bool IsFormula, CellValue Value)
{
    /// <summary>Grows in reading order.</summary>
    public long Position => ((long)Row * CellAddress.Columns) + Column;
}
