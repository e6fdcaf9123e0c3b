using System.Numerics;

namespace Kitbag.Formats;

/// <summary>
/// Tells totals from items. The label and the arithmetic are two witnesses. Where only one speaks, a note says what was assumed.
/// </summary>
internal sealed class TotalRows(TableLayout layout, NumberColumn[] columns, RowShapes shapes, RowNotes notes)
{
    private const string LeftOut = "left out {rows}: a total, not an item.";
    private const string NameIt = "If it is a total, name it Total.";
    private const int LongestSectionBelow = 1000;

    private readonly RunningSum _all = new(columns.Length);
    private readonly RunningSum _section = new(columns.Length);

    // A list with quantities often adds up each figure times its quantity.
    private readonly RunningSum _allUnits = new(columns.Length);
    private readonly RunningSum _sectionUnits = new(columns.Length);
    private readonly double[] _figures = new double[columns.Length];
    private readonly List<(int Row, double[] Figures)> _unexplained = [];
    private readonly Namesakes _namesakes = new(layout);
    private readonly List<int> _skippedRows = [];

    // A total may or may not count the rows that were skipped, so from the first of them on, both sums are kept.
    private RunningSum? _allWithSkipped;
    private RunningSum? _sectionWithSkipped;
    private bool _sectionHasMisplacedRow;
    private bool? _hasPlainTotal;
    private bool _hasLookedBelow;
    private int _lastTotal = -1;
    private int _closingTotal = -1;

    private bool HasPlainTotal => _hasPlainTotal ??= Enumerable.Range(0, layout.Grid.RowCount).Any(row => layout.Label(row) == RowLabel.Total);

    public void AddItem(ReadOnlySpan<Reading> readings, BigInteger? quantity)
    {
        _all.Add(RunningSum.Of(readings, _figures));
        _section.Add(_figures);
        _allWithSkipped?.Add(_figures);
        _sectionWithSkipped?.Add(_figures);
        if (quantity is { } units)
        {
            for (int column = 0; column < columns.Length; column++)
            {
                _figures[column] *= columns[column].Index == layout.Quantity ? 1 : (double)units;
            }

            _allUnits.Add(_figures);
            _sectionUnits.Add(_figures);
        }
    }

    /// <param name="row">The row.</param>
    /// <param name="readings">Its figures, or none where its cells are out of place.</param>
    public void AddSkipped(int row, ReadOnlySpan<Reading> readings)
    {
        Array.Fill(_figures, double.NaN);
        RunningSum.Of(readings, _figures);
        (_allWithSkipped ??= _all.Copy()).AddSkipped(_figures);
        (_sectionWithSkipped ??= _section.Copy()).AddSkipped(_figures);
        _skippedRows.Add(row);
        _sectionHasMisplacedRow |= readings.IsEmpty;
    }

    /// <summary>Starts the items that the next subtotal adds up.</summary>
    public void StartSection()
    {
        _section.Clear();
        _sectionUnits.Clear();
        _sectionWithSkipped?.Clear();
        _sectionHasMisplacedRow = false;
    }

    public bool IsTotal(int row, ReadOnlySpan<Reading> readings, bool isUnnamed, bool isComplete)
    {
        RowLabel label = layout.Label(row);
        if (label == RowLabel.None && !isUnnamed)
        {
            return false;
        }

        bool followsTotal = _lastTotal == row - 1 && _all.Rows > 0;
        if (label is RowLabel.PerhapsCapacity or RowLabel.PerhapsDemand)
        {
            notes.Add(row, $"{(followsTotal ? "left out {rows} as part of the totals" : "read {rows} as an item, since it has a value")}. If it holds limits, name it capacity or demand.");
            _lastTotal = followsTotal ? row : _lastTotal;
            return followsTotal;
        }

        double[] figures = RunningSum.Of(readings, new double[columns.Length]);

        // "Colgate Total" may cost and weigh just what its neighbour does. One row makes a section only in a table that has totals.
        // A list to pack has so few figures that the same holds for a row with no name.
        bool mayRepeatNeighbour = label == RowLabel.PerhapsTotal || (label == RowLabel.None && layout.IsPacking);
        int fewestAbove = mayRepeatNeighbour && _lastTotal < 0 && !HasPlainTotal ? 2 : 1;
        int fewestBelow = label == RowLabel.PerhapsTotal && _lastTotal < 0 ? 2 : 1;
        bool closesAll = IsClosed(_all) || IsClosed(_allWithSkipped) || IsClosed(_allUnits);
        bool closesSection = IsClosed(_section) || IsClosed(_sectionWithSkipped) || IsClosed(_sectionUnits);
        bool isLast = row >= shapes.LastWithFigures;
        ReadOnlySpan<char> name = layout.Grid[row, layout.LabelColumn(row)];
        bool hasGivenName = label == RowLabel.PerhapsTotal && Namesakes.StartsWithGivenName(name);
        if (hasGivenName && _namesakes.IsItem(row, closesTable: closesAll && isLast))
        {
            return false;
        }

        if (closesAll || closesSection || (label != RowLabel.None && AddsUpRowsBelow(row, figures, fewestBelow)))
        {
            notes.Add(row, LeftOut);
            _closingTotal = closesAll && label == RowLabel.Total && !RowLabels.NamesSubtotal(name) ? row : -1;
        }
        else if (label == RowLabel.Total ? isLast || !isComplete || followsTotal : label == RowLabel.PerhapsTotal && isLast && followsTotal)
        {
            _unexplained.Add((row, figures));
        }
        else
        {
            if (label == RowLabel.PerhapsTotal && RowLabels.Of(name) != RowLabel.None && !hasGivenName)
            {
                RefuseUncheckable(row, figures);
                notes.Add(row, $"read {{rows}} as an item, since its figures are not the sums of a section. {NameIt}");
            }

            return false;
        }

        _lastTotal = row;
        return true;

        bool IsClosed(RunningSum? sum) => sum?.Rows >= fewestAbove && sum.Matches(figures);
    }

    /// <summary>After the last row: removes the items that a grand total shows to be subtotals, and notes those that may be.</summary>
    public void Finish(List<Item> items, List<int> rows, bool hasNegativeAmounts)
    {
        var subtotals = new Subtotals(items, columns.Length, hasNegativeAmounts);
        List<int> proved = _unexplained.Count == 0 ? [] : subtotals.Explaining(_unexplained[0].Figures);
        if (proved.Count == 0 && _unexplained.Count > 0 && _skippedRows.Count > 0)
        {
            proved = ExplainWithSkipped(items, rows, _unexplained[0].Figures);
        }

        if (proved.Count == 0 && _unexplained is [var (totalRow, total), ..] && items.Count > 3 && RowLabels.NamesSum(layout.Grid[totalRow, layout.LabelColumn(totalRow)])
            && Enumerable.Range(2, 3).FirstOrDefault(levels => _all.Matches(Array.ConvertAll(total, figure => levels * figure))) is > 0 and int times)
        {
            throw layout.Grid.Fault(totalRow, $"the rows above add up to {times} times this total, so some of them are subtotals. Name those Subtotal, or if all are items remove this row.");
        }

        foreach (int row in proved.Select(index => rows[index]).Concat(_unexplained.Take(proved.Count > 0 ? 1 : 0).Select(total => total.Row)))
        {
            notes.Add(row, LeftOut);
        }

        foreach ((int row, _) in _unexplained.Skip(proved.Count > 0 ? 1 : 0))
        {
            notes.Add(row, "left out {rows} as a total, though its figures are not the sums of those above. If it is an item, put an apostrophe before its name.");
        }

        foreach (int index in proved.Count > 0 ? [] : subtotals.Suspected())
        {
            notes.Add(rows[index], $"read {{rows}} as an item, though its figures are the sums of the rows next to it. {NameIt}");
        }

        foreach (int row in _closingTotal < 0 ? [] : rows.Where(row => row > _closingTotal))
        {
            notes.Add(row, "read {rows} as an item, though it follows the last total. If it is none, remove it.");
        }

        RemoveAt(items, proved);
        RemoveAt(rows, proved);
    }

    private static void RemoveAt<T>(List<T> list, List<int> indexes)
    {
        if (indexes.Count > 0)
        {
            T[] kept = [.. list.Where((_, index) => indexes.BinarySearch(index) < 0)];
            list.Clear();
            list.AddRange(kept);
        }
    }

    /// <summary>A row whose cells slipped has figures that a total includes, but that cannot be read.</summary>
    private void RefuseUncheckable(int row, double[] figures)
    {
        if (_sectionHasMisplacedRow && _section.Rows > 0 && !figures.Any(double.IsNaN) && _sectionWithSkipped?.MayMatch(figures) == true)
        {
            throw layout.Grid.Fault(row,
                $"this row may be a total, but a row that it would add up was skipped. {NameIt} If it is an item, put an apostrophe before its name.");
        }
    }

    /// <summary>The items that are subtotals once the skipped rows count with the figures that they have.</summary>
    private List<int> ExplainWithSkipped(List<Item> items, List<int> rows, double[] grandTotal)
    {
        (Item Item, int Row)[] all = [.. items.Zip(rows).Concat(_skippedRows.Select(row => (AsItem(row), row))).OrderBy(pair => pair.Item2)];
        List<int> found = new Subtotals([.. all.Select(pair => pair.Item)], columns.Length, hasNegativeAmounts: true).Explaining(grandTotal);
        return [.. found.Select(index => rows.BinarySearch(all[index].Row)).Where(index => index >= 0)];

        Item AsItem(int row) => new("skipped", columns[0].Read(row).Value, [.. columns.Skip(1).Select(column => column.Read(row).Value)]);
    }

    /// <summary>A total that stands above its items ends at the next total. One on top of the table may also add up every item.</summary>
    private bool AddsUpRowsBelow(int row, double[] figures, int fewest)
    {
        bool isOnTop = _all.Rows == 0 && _lastTotal < 0 && !_hasLookedBelow;
        _hasLookedBelow = true;
        var below = new RunningSum(columns.Length);
        var readings = new Reading[columns.Length];
        int last = isOnTop ? shapes.LastWithFigures : Math.Min(shapes.LastWithFigures, row + LongestSectionBelow);
        for (int next = row + 1; next <= last; next++)
        {
            if (layout.Label(next) == RowLabel.None)
            {
                for (int column = 0; column < columns.Length; column++)
                {
                    readings[column] = columns[column].Read(next);
                }

                below.Add(RunningSum.Of(readings, _figures));
            }
            else if (!isOnTop || below.Matches(figures))
            {
                break;
            }
        }

        return below.Rows >= fewest && below.Matches(figures);
    }
}
