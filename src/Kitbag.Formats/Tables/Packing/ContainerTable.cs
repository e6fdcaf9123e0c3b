using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Reads a CSV or XLSX table that has a row for each kind of container. A column that is absent is -1.</summary>
internal sealed class ContainerTable
{
    private static readonly string[] NameRoles = ["name", "container", "vehicle", "truck", "type"];
    private static readonly string[] CostRoles = ["cost", "price"];
    private static readonly string[] MaxRoles = ["max", "maximum", "available", .. Quantities.Roles];
    private static readonly string[] Wanted = [.. NameRoles, .. CostRoles, .. MaxRoles];

    private readonly Grid _grid;
    private readonly Header _header;
    private readonly ReadOptions _options;
    private readonly int[] _rows;
    private readonly int _name;
    private readonly NumberColumn? _cost;
    private readonly NumberColumn? _max;
    private readonly NumberColumn[] _capacities;

    private ContainerTable(Grid grid, ReadOptions options)
    {
        (_grid, _header, _options) = (grid, new Header(grid, Wanted), options);
        int[] rows = [.. Enumerable.Range(_header.Row + 1, grid.RowCount - _header.Row - 1)];
        int cost = _header.AtMostOne(_header.WithRole(CostRoles), "the cost");
        int max = _header.AtMostOne(_header.WithRole(MaxRoles), "how many there are");
        int[] free = [.. _header.Named.Except([cost, max])];
        int[] ids = [.. free.Where(column => IsId(_header[column]))];
        int[] figures = [.. free.Except(ids).Where(column => rows.Any(row => IsLimit(grid[row, column])))];

        // A name may look like a figure, as "20 ft" does, but only under a heading for names.
        IEnumerable<int> texts = free.Except(figures).Where(column => _header.IsText(column));
        _name = NameRoles.SelectMany(role => _header.WithRole(role)).Concat(texts).Concat(ids).FirstOrDefault(-1);
        int[] limits = [.. figures.Where(column => column != _name)];
        _rows = [.. rows.Where(IsContainer)];

        int[] ignored = [.. free.Except([_name, .. limits])];
        DecimalMark mark = DecimalMarks.Decide(_header, [.. limits.Union([cost, max]).Where(column => column >= 0)], ignored, options);
        _cost = cost < 0 ? null : new NumberColumn(_header, cost, mark);
        _max = max < 0 ? null : new NumberColumn(_header, max, mark);
        _capacities = [.. limits.Select(column => new NumberColumn(_header, column, mark))];
        NoteLeftOut([.. Enumerable.Range(0, _header.FirstRow), .. rows.Except(_rows)], ignored);
    }

    public static List<ContainerOption> Read(Stream stream, string name, ReadOptions options)
    {
        InputBuffer input = ProblemReader.Unpack(new InputBuffer(stream, name));
        input.RefuseOversized();
        ReadOnlyMemory<byte> bytes = input.TakeAll();

        // The other options describe the table of items.
        options = new ReadOptions { Encoding = options.Encoding, OnNote = options.OnNote, Table = new() { DecimalMark = options.Table.DecimalMark, Separator = options.Table.Separator } };
        Grid grid = FormatDetector.IsWorkbook(bytes.Span)
            ? Workbook.Read(bytes, name, options, ListsContainers, "Save the sheet of containers as a file of its own")
            : CsvGrid.Read(bytes, name, options, Wanted);
        return new ContainerTable(grid, options).Read();
    }

    /// <summary>The items may be on another sheet of the same workbook, under headings such as name and cost.</summary>
    private static bool ListsContainers(Grid sheet) => new Header(sheet, Wanted).WithRole("container", "vehicle", "truck", "available").Count > 0;

    /// <summary>A longer heading, such as "Number of pallets", may be a limit.</summary>
    private static bool IsId(Heading heading) => NameHeadings.IsId(heading) && Words.Of(heading.Text) is [] or [not "number"] or [.., "id" or "code"];

    private static bool IsLimit(ReadOnlySpan<char> cell) => WrittenNumber.IsNumber(cell) || CountColumns.MeansUnlimited(cell);

    private bool IsContainer(int row) => !_header.IsRepeatedAt(row) && !RowLabels.NamesSum(_grid[row, _grid.FirstFilled(row)]) && !(_header.Named.Count > 1 && _grid.IsTitle(row));

    private List<ContainerOption> Read()
    {
        if (_capacities.Length == 0 || _rows.Length == 0)
        {
            throw _grid.Fault(_header.Row, $"there is no container with a capacity. Give each a row, and each resource a column headed as in the table of items. {_header.Choices}");
        }

        Rational?[][] capacities = [.. _rows.Select(ReadCapacities)];
        string[] resources = [.. _capacities.Select(column => column.Heading.Text)];
        if (_capacities.GroupBy(column => column.Heading.Key).FirstOrDefault(alike => alike.Count() > 1)?.Last() is { } twin)
        {
            throw _grid.Fault(_header.Row, twin.Index, $"two columns are headed {twin.Title}. Remove one.");
        }

        Dictionary<string, int> named = [];
        List<ContainerOption> containers = [.. _rows.Select((row, at) =>
            new ContainerOption(resources.Zip(capacities[at]).Where(entry => entry.Second is not null).ToDictionary(entry => entry.First, entry => entry.Second.GetValueOrDefault()))
            {
                Name = ReadName(row, named),
                Cost = _cost is null || WrittenNumber.IsBlank(_grid[row, _cost.Index]) ? null : ReadAmount(_cost, row),
                Max = ReadMax(row),
            })];
        foreach (NumberColumn column in _capacities.Append(_cost).OfType<NumberColumn>())
        {
            column.Finish(Note);
        }

        _max?.FinishAsCounts(_capacities, Note);
        if (_max is not null && Array.FindAll(_rows, row => WrittenNumber.IsBlank(_grid[row, _max.Index])) is [_, ..] unlimited)
        {
            Note($"column {_max.Title} is empty at {_grid.Places(unlimited)}, which is read as no limit. Write 0 where there is none.");
        }

        return containers;
    }

    private Rational?[] ReadCapacities(int row)
    {
        if (_grid.FilledWidth(row) > _header.FilledWidth && _grid.Separator is not null)
        {
            throw _grid.Fault(row, $"{RowFault.OfSlippedRow(_header, row).Text}.");
        }

        return [.. _capacities.Select(column => CountColumns.MeansUnlimited(_grid[row, column.Index]) ? (Rational?)null : ReadAmount(column, row))];
    }

    private string? ReadName(int row, Dictionary<string, int> named) => TextGuard.Read(_grid.Raw(row, _name), TextRole.ItemName) switch
    {
        "" => null,
        string name when named.TryAdd(name, row) => name,
        string name => throw _grid.Fault(row, _name, $"container {Phrases.Quote(name)} is also at {_grid.Place(named[name])}. Give each a name of its own, or remove one."),
    };

    private BigInteger? ReadMax(int row)
    {
        if (_max is null || WrittenNumber.IsBlank(_grid[row, _max.Index]) || CountColumns.MeansUnlimited(_grid[row, _max.Index]))
        {
            return null;
        }

        return ReadAmount(_max, row) is { IsInteger: true } count ? count.Numerator : throw Fault(_max, row, "is not a whole number. Correct it");
    }

    private Rational ReadAmount(NumberColumn column, int row)
    {
        Reading reading = column.Read(row);
        string? fault = reading switch
        {
            { IsBlank: true } => "is empty, which may mean none or no limit. Write a number, or unlimited",
            { Value.Sign: < 0 } => "is negative. Use 0 or more",
            _ => reading.Fault,
        };
        column.Accept(row, fault is null ? reading : throw Fault(column, row, fault));
        return reading.Value;
    }

    private void NoteLeftOut(int[] rows, int[] columns)
    {
        if (rows.Length > 0)
        {
            Note($"left out {_grid.Places(rows)}: a title, headings or a total, not a container.");
        }

        if (columns.Length > 0)
        {
            Note($"ignored {(columns.Length == 1 ? "column" : "columns")} {_header.List(columns)}.");
        }
    }

    private InputException Fault(NumberColumn column, int row, string faultAndCure) => _grid.Fault(row, column.Index, $"{column.Describe(row)} {faultAndCure}.");

    private void Note(string note) => _options.OnNote?.Invoke($"{_grid.Source}: {note}");
}
