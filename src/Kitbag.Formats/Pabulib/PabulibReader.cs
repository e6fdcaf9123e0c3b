using System.Collections.Immutable;

namespace Kitbag.Formats;

/// <summary>
/// Reads a participatory budget in Pabulib's format: each project is funded or not, and is worth its votes. Every row under
/// PROJECTS is a project, so one may be called "Total" or "Capacity".
/// </summary>
internal sealed class PabulibReader
{
    private readonly ReadOptions _options;
    private readonly PabulibSections _sections;
    private readonly PabulibMeta _meta;
    private readonly Header _projects;
    private readonly Grid _grid;
    private readonly int _id;
    private readonly int _cost;

    private PabulibReader(SourceText text, ReadOptions options)
    {
        _options = options;
        _sections = new PabulibSections(text, options);
        _meta = new PabulibMeta(_sections.Meta);
        (_projects, _grid) = (_sections.Projects, _sections.Projects.Grid);
        _id = Column("project_id") ?? Column("id") ?? throw Lacks("project_id");
        _cost = Column("cost") ?? throw Lacks("cost");
    }

    private IEnumerable<int> Rows => Enumerable.Range(_projects.Row + 1, _grid.RowCount - _projects.Row - 1);

    /// <summary>Applies the options' limits, values and rules, since they pick columns. The caller applies the other overrides.</summary>
    public static Problem Read(SourceText text, ReadOptions options) => new PabulibReader(text, options).Read();

    private Problem Read()
    {
        (int Column, Resource Resource)[] resources = FindResources();
        if (!InputLimits.FitsDense(_grid.RowCount - 1, resources.Length))
        {
            throw _grid.Fault(_grid.RowCount - 1, TableLimits.TooManyAmounts(_grid.RowCount - 1, resources.Length));
        }

        int nameColumn = _options.Table.NameColumn is { } name ? _projects.Require(name, "--name") : Column("name") ?? _id;
        (int valueColumn, Func<int, Reading> readValue) = FindValues();
        int[] figures = [valueColumn, .. resources.Select(resource => resource.Column)];
        ItemRows rows = ReadItems(PabulibNames.Of(_projects, nameColumn, _id, Note), figures, readValue);
        _meta.NoteWhatIsNotApplied(_grid.RowCount - 1, Note);
        if (rows.Items.Count == 0)
        {
            throw _grid.Fault(_projects.Row, "no project could be read. Correct the rows that were skipped.");
        }

        var columns = new RuleColumns(_projects, _options.Table, column => !figures.Contains(column));
        ImmutableArray<Quota> quotas = new TableRules(rows, columns, figures, _options).Apply([], resources.Length);
        return new Problem(resources.Select(resource => resource.Resource), rows.Items) { Quotas = quotas };
    }

    /// <param name="names">The name of each row.</param>
    /// <param name="columns">The column of values, or -1, and those of the resources.</param>
    /// <param name="readValue">Reads a row's value.</param>
    private ItemRows ReadItems(string[] names, int[] columns, Func<int, Reading> readValue)
    {
        var badRows = new BadRows(_projects, _options.Table.SkipBadRows);
        var filter = new RowFilter(_projects, _options.Table);
        var negatives = new NegativeAmounts(_projects);
        (List<Item> items, List<int> rows, List<NamedRow> leftOut, List<int> zeroed) = ([], [], [], []);
        foreach (int row in Rows)
        {
            RowFault? unclear = null;
            if (!filter.IsEmpty && !HasSlipped(row) && filter.Rejects(row, column => ReadNumber(row, column), out unclear))
            {
                leftOut.Add(new NamedRow(row, names[row], NamedRow.Filtered));
                continue;
            }

            Reading[] readings = [readValue(row), .. columns.Skip(1).Select(column => ReadNumber(row, column))];
            if ((unclear ?? FindFault(row, columns, readings)) is { } fault)
            {
                badRows.Add(row, fault);
                leftOut.Add(new NamedRow(row, names[row], NamedRow.Skipped));
                continue;
            }

            if (readings.Any(reading => reading.IsBlank))
            {
                zeroed.Add(row);
            }

            foreach ((int column, Reading amount) in columns.Zip(readings).Skip(1).Where(figure => figure.Second.Value.Sign < 0))
            {
                negatives.Add(row, column, amount.Value);
            }

            rows.Add(row);
            items.Add(new Item(names[row], readings[0].Value, [.. readings.Skip(1).Select(reading => reading.Value)]) { Max = 1 });
        }

        filter.Finish(Note);
        negatives.Report(Note);
        if (zeroed.Count > 0)
        {
            Note($"read the empty cells at {_grid.Places(zeroed)} as zero.");
        }

        badRows.Report(Note);
        return new ItemRows(_projects, items, rows, leftOut);
    }

    private Reading ReadNumber(int row, int column) => PabulibNumbers.Read(_grid[row, column], _options.Table);

    private bool HasSlipped(int row) => _grid.FilledWidth(row) > _projects.FilledWidth;

    private RowFault? FindFault(int row, int[] columns, Reading[] readings)
    {
        if (HasSlipped(row))
        {
            return RowFault.OfSlippedRow(_projects, row);
        }

        return _grid[row, _id].IsEmpty
            ? new RowFault(_id, "is empty. Give the project an id", FollowsCell: true)
            : columns.Select((column, at) => RowFault.OfFigure(_grid, row, column, readings[at], _options.Table)).FirstOrDefault(fault => fault is not null);
    }

    /// <summary>The column of values, or -1 where none holds them, and how to read a row's.</summary>
    private (int Column, Func<int, Reading> Read) FindValues()
    {
        if (_options.Table.CountsUnits && Column("count") is null)
        {
            return (-1, _ => new Reading(1));
        }

        (int column, Dictionary<string, Rational>? tally) = FindVotes();
        return (column, row => tally is null ? ReadNumber(row, column) : new Reading(tally[_grid[row, _id].ToString()]));
    }

    /// <summary>The column of values, or else -1 and the tally of the ballots.</summary>
    private (int Column, Dictionary<string, Rational>? Tally) FindVotes()
    {
        if ((_options.Nearest?.Name ?? _options.Table.ValueColumn) is { } given)
        {
            string key = new Heading(given).Key;
            return key is "votes" or "score" && Column(key) is null ? (-1, Tally(addsPoints: key == "score")) : (_projects.Require(given, _options.Nearest is null ? "--value" : "--nearest"), null);
        }

        (int? votes, int? score) = (Column("votes"), Column("score"));
        if (votes is null && score is { } only)
        {
            Note("no column is headed votes, so each project is worth its score.");
            return (only, null);
        }

        bool scoresDiffer = score is { } other && Rows.Any(row => !_grid[row, other].SequenceEqual(_grid[row, votes ?? -1]));
        if (scoresDiffer || (score is null && _meta["vote_type"] is "cumulative" or "scoring"))
        {
            Note("each project is worth its votes, whatever points or rank a ballot gave it. To count those, give --value score.");
        }
        else if (score is null && _meta["vote_type"] is "ordinal")
        {
            Note("each project is worth its votes, whatever rank a ballot gave it.");
        }

        return votes is { } column ? (column, null) : (-1, Tally(addsPoints: false));
    }

    private Dictionary<string, Rational> Tally(bool addsPoints)
    {
        string tally = addsPoints ? "score" : "votes";
        Header ballots = _sections.ReadBallots()
            ?? throw _grid.Fault(_projects.Row, $"no column is headed {tally}, and no ballots follow. Add either, or choose the value with --value. {_projects.Choices}");
        int count = ballots.Grid.RowCount - 1;
        Note($"no column is headed {tally}, so it is worked out from the {count} ballots.");
        if (int.TryParse(_meta["num_votes"], out int declared) && declared != count)
        {
            Note($"num_votes is {declared}, but {count} ballots are listed. Check that the file is whole.");
        }

        return PabulibBallots.Tally(ballots, Rows.Select(row => _grid[row, _id].ToString()), addsPoints);
    }

    /// <summary>The cost, and each column that an option limits.</summary>
    private (int Column, Resource Resource)[] FindResources()
    {
        Dictionary<int, Rational> capacities = FindLimited(_options.Capacities, "--capacity");
        Dictionary<int, Rational> demands = FindLimited(_options.Demands, "--demand");
        if (!capacities.ContainsKey(_cost))
        {
            capacities[_cost] = _meta.ReadBudget(_options.Table);
        }

        return [.. capacities.Keys.Union(demands.Keys).Order().Select(column => (column, new Resource(_projects[column].Text, Limit(capacities, column), Limit(demands, column))))];

        static Rational? Limit(Dictionary<int, Rational> limits, int column) => limits.TryGetValue(column, out Rational limit) ? limit : (Rational?)null;
    }

    private Dictionary<int, Rational> FindLimited(IReadOnlyDictionary<string, Rational> limits, string usualOption)
    {
        Dictionary<int, Rational> byColumn = [];
        foreach ((string name, Rational limit) in limits)
        {
            string option = _options.OptionFor(name, usualOption);

            // The file itself calls the limit on cost its budget.
            int column = new Heading(name).Key == "budget" && Column("budget") is null ? _cost : _projects.Require(name, option);
            if (!byColumn.TryAdd(column, limit))
            {
                throw _grid.Fault(_projects.Row, column, $"{option} names column {_projects.Title(column)} twice. Give it once.");
            }
        }

        return byColumn;
    }

    private int? Column(string heading) => _projects.AtMostOne(_projects.Matching(heading), heading) is >= 0 and int column ? column : null;

    private InputException Lacks(string heading) => _grid.Fault(_projects.Row, $"the projects have no column headed {heading}. Add it. {_projects.Choices}");

    private void Note(string note) => _options.OnNote?.Invoke($"{_grid.Source}: {note}");
}
