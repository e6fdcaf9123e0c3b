using System.Collections.Immutable;
using System.Globalization;
using System.Numerics;

namespace Kitbag.Formats;

/// <summary>
/// Reads the loads of a packing from a table, whether Kitbag wrote it or a person did. Rows with the same label are one
/// load wherever they stand, and a row with no label goes on with the load above it.
/// </summary>
internal sealed class TablePacking
{
    private static readonly string[] LoadHeadings = ["load", "pattern"];

    private readonly OrderedDictionary<string, Draft> _loads = new(StringComparer.OrdinalIgnoreCase);
    private readonly PackingProblem _problem;
    private readonly PackingNames _names;
    private readonly ReadOptions _options;
    private readonly Grid _grid;
    private readonly Header _header;
    private readonly int _labelColumn;
    private readonly int _containerColumn;
    private readonly int _nameColumn;
    private readonly NumberColumn _counts;
    private readonly NumberColumn? _times;
    private Draft? _current;

    private TablePacking(Grid grid, PackingProblem problem, ReadOptions options)
    {
        (_grid, _problem, _names, _options, _header) = (grid, problem, new PackingNames(problem), options, new Header(grid, Headings));
        _labelColumn = _header.AtMostOne(_header.WithRole(LoadHeadings), "the load");
        _containerColumn = _header.AtMostOne(_header.WithRole("container"), "the container");
        int timesColumn = _header.AtMostOne(_header.WithRole("times"), "the times");
        int countColumn = TablePlan.CountColumn(_header);
        _nameColumn = TablePlan.NameColumn(_header, taken: [_labelColumn, _containerColumn, timesColumn, countColumn]);
        RequireColumns(countColumn);
        DecimalMark mark = DecimalMarks.Decide(_header, timesColumn < 0 ? [countColumn] : [timesColumn, countColumn], [], options);
        _counts = new NumberColumn(_header, countColumn, mark);
        _times = timesColumn < 0 ? null : new NumberColumn(_header, timesColumn, mark);
    }

    public static IReadOnlyList<string> Headings { get; } = [.. LoadHeadings, "container", "times", .. TablePlan.Headings];

    public static bool Suits(Grid grid) => new Header(grid, Headings).WithRole(LoadHeadings).Count > 0;

    public static ImmutableArray<Load> Read(Grid grid, PackingProblem problem, ReadOptions options) => new TablePacking(grid, problem, options).ReadLoads();

    private void RequireColumns(int countColumn)
    {
        if (_labelColumn < 0 || _nameColumn < 0 || countColumn < 0)
        {
            throw _grid.Fault(_header.Row, $"a packing needs columns headed load, name and count. {_header.Choices}");
        }

        if (_containerColumn < 0 && _problem.Containers.Length != 1)
        {
            throw _grid.Fault(_header.Row, $"the problem has {_problem.Containers.Length} kinds of container, so a packing needs a column headed container. {_header.Choices}");
        }

        TablePlan.RefuseFrontier(_header, "packing");
    }

    private ImmutableArray<Load> ReadLoads()
    {
        var notes = new RowNotes(_grid);
        for (int row = _header.Row + 1; row < _grid.RowCount; row++)
        {
            if (WhyLeftOut(row) is { } reason)
            {
                notes.Add(row, $"left out {{rows}}: {reason}.");
            }
            else
            {
                ReadRow(row);
            }
        }

        _counts.FinishAsCounts([], Note);
        _times?.FinishAsCounts([], Note);
        notes.Report(Note);
        if (_times is null)
        {
            Note("no column is headed times, so each load fills one container.");
        }

        return [.. InVerdictOrder().Select(Finish)];
    }

    private string? WhyLeftOut(int row)
    {
        bool isItem = _names.Items.Find(_grid, row, _nameColumn) is not null;
        bool isContainer = _names.Containers.Find(_grid, row, _containerColumn) is not null;
        bool hasFigures = !_counts.Read(row).IsBlank || _times?.Read(row).IsBlank == false;
        bool isTotal = RowLabels.Of(_grid[row, _grid.FirstFilled(row)]) == RowLabel.Total || RowLabels.Of(_grid[row, _nameColumn]) == RowLabel.Total;
        return (isItem, isContainer) switch
        {
            (true, _) => null,
            _ when _header.IsRepeatedAt(row) => "the headings again",
            (_, true) => null,
            _ when isTotal => "a total, not an item",
            _ => hasFigures || StartsLoad(row) ? null : "no item and no count",
        };
    }

    /// <summary>Whether a row with no item and no figure still speaks of a load. Passing it over would give the next rows to the load before.</summary>
    private bool StartsLoad(int row) => !_grid[row, _labelColumn].IsEmpty
        && (_grid.FilledWidth(row) > _labelColumn + 1 || (row + 1 < _grid.RowCount && _grid[row + 1, _labelColumn].IsEmpty && !_counts.Read(row + 1).IsBlank));

    private void ReadRow(int row)
    {
        TablePlan.RefuseExtraCells(_header, row);
        Draft load = LoadOf(row);
        if (!_grid[row, _containerColumn].IsEmpty)
        {
            load.Container = Agreed(load, load.Container, Find(_names.Containers, "container", row, _containerColumn), row, _containerColumn);
        }

        if (_times is not null && ReadCount(_times, row) is { } times)
        {
            load.Times = Agreed(load, load.Times, times, row, _times.Index);
        }

        // A row without an item may head a load, or stand for an empty container.
        BigInteger? count = ReadCount(_counts, row);
        if (count is not null || !_grid[row, _nameColumn].IsEmpty)
        {
            int item = Find(_names.Items, "item", row, _nameColumn);
            load.Items.Add((item, count ?? throw _grid.Fault(row, _counts.Index, $"{_counts.Describe(row)} is empty. Give the number of units in one container.")));
        }
    }

    private Draft LoadOf(int row)
    {
        string label = Heading.OnOneLine(_grid[row, _labelColumn].ToString());
        if (label.Length == 0)
        {
            // With a container or times of its own, the row may as well be meant to start a load.
            bool goesOn = _grid[row, _containerColumn].IsEmpty && _times?.Read(row).IsBlank != false;
            return goesOn && _current is not null
                ? _current
                : throw _grid.Fault(row, _labelColumn, $"{_header.Describe(row, _labelColumn)} is empty. Give the number of the load that this row belongs to.");
        }

        if (!_loads.TryGetValue(label, out _current))
        {
            _loads[label] = _current = new Draft(label, row);
        }

        return _current;
    }

    private int Find(NameLookup names, string noun, int row, int column) => names.Find(_grid, row, column) ?? throw _grid.Fault(row, column, _grid[row, column].IsEmpty
        ? $"{_header.Describe(row, column)} is empty. Name the {noun}."
        : names.Lacks(noun, TextGuard.Read(_grid.Raw(row, column), TextRole.Plain)));

    private BigInteger? ReadCount(NumberColumn column, int row)
    {
        Reading count = column.Read(row);
        string? fault = count.Fault ?? (count.Value is { IsInteger: true, Sign: >= 0 } ? null : "is no count. Use a whole number, 0 or more");
        if (fault is not null)
        {
            throw _grid.Fault(row, column.Index, $"{column.Describe(row)} {fault}.");
        }

        column.Accept(row, count);
        return count.IsBlank ? null : count.Value.Numerator;
    }

    private T Agreed<T>(Draft load, T? earlier, T given, int row, int column) where T : struct => earlier is null || earlier.Value.Equals(given)
        ? given
        : throw _grid.Fault(row, column, $"{_header.Describe(row, column)} differs from an earlier row of load {Wording.Quote(load.Label)}, "
            + $"which starts at {_grid.Place(load.Row)}. Make them the same, or give each load a number of its own.");

    /// <summary>A verdict numbers loads from 1, so where the table does that too, its numbers are kept.</summary>
    private IEnumerable<Draft> InVerdictOrder()
    {
        string[] numbers = [.. Enumerable.Range(1, _loads.Count).Select(number => number.ToString(CultureInfo.InvariantCulture))];
        if (numbers.All(_loads.ContainsKey))
        {
            return numbers.Select(number => _loads[number]);
        }

        (string number, string label) = numbers.Zip(_loads.Keys).First(pair => pair.First != pair.Second);
        Note($"the loads are numbered from 1 in the order in which they start, so {Wording.Quote(label)} is load {number}.");
        return _loads.Values;
    }

    private Load Finish(Draft load)
    {
        int container = load.Container ?? (_problem.Containers.Length == 1 ? 0 : throw Lacks(load, _containerColumn, "Name its container."));
        BigInteger times = load.Times ?? (_times is null ? 1 : throw Lacks(load, _times.Index, "Give the number of containers that are loaded this way."));
        return new Load(container, times, load.Items);
    }

    private InputException Lacks(Draft load, int column, string cure) =>
        _grid.Fault(load.Row, column, $"load {Wording.Quote(load.Label)} has nothing in column {_header.Title(column)}. {cure}");

    private void Note(string note) => _options.OnNote?.Invoke($"{_grid.Source}: {note}");

    /// <summary>What the rows so far say of a load.</summary>
    private sealed record Draft(string Label, int Row)
    {
        public int? Container { get; set; }

        public BigInteger? Times { get; set; }

        public List<(int Index, BigInteger Count)> Items { get; } = [];
    }
}
