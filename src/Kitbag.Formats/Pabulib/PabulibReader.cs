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

    /// <summary>Applies the options' capacities and demands, since they pick columns. The caller applies the other overrides.</summary>
    public static Problem Read(SourceText text, ReadOptions options) => new PabulibReader(text, options).Read();

    private Problem Read()
    {
        (int Column, Resource Resource)[] resources = FindResources();
        if (!InputLimits.FitsDense(_grid.RowCount - 1, resources.Length))
        {
            throw _grid.Fault(_grid.RowCount - 1, TableLimits.TooManyAmounts(_grid.RowCount - 1, resources.Length));
        }

        int nameColumn = _options.Table.NameColumn is { } name ? _projects.Require(name, "--name") : Column("name") ?? _id;
        List<Item> items = ReadItems(PabulibNames.Of(_projects, nameColumn, _id, Note), [.. resources.Select(resource => resource.Column)]);
        _meta.NoteWhatIsNotApplied(_grid.RowCount - 1, Note);
        return items.Count > 0
            ? new Problem(resources.Select(resource => resource.Resource), items)
            : throw _grid.Fault(_projects.Row, "no project could be read. Correct the rows that were skipped.");
    }

    private List<Item> ReadItems(string[] names, int[] resources)
    {
        (int valueColumn, Dictionary<string, Rational>? tally) = FindValues();
        int[] columns = [valueColumn, .. resources];
        var badRows = new BadRows(_projects, _options.Table.SkipBadRows);
        List<int> zeroed = [];
        List<Item> items = [];
        foreach (int row in Rows)
        {
            Reading[] readings = [.. columns.Select(column => column < 0 ? new Reading(tally![_grid[row, _id].ToString()]) : PabulibNumbers.Read(_grid[row, column], _options.Table))];
            if (FindFault(row, columns, readings) is { } fault)
            {
                badRows.Add(row, fault);
                continue;
            }

            if (readings.Any(reading => reading.IsBlank))
            {
                zeroed.Add(row);
            }

            items.Add(new Item(names[row], readings[0].Value, [.. readings.Skip(1).Select(reading => reading.Value)]) { Max = 1 });
        }

        if (zeroed.Count > 0)
        {
            Note($"read the empty cells at {_grid.Places(zeroed)} as zero.");
        }

        badRows.Report(Note);
        return items;
    }

    private RowFault? FindFault(int row, int[] columns, Reading[] readings)
    {
        if (_grid.FilledWidth(row) > _projects.FilledWidth)
        {
            return RowFault.OfSlippedRow(_projects, row);
        }

        return _grid[row, _id].IsEmpty
            ? new RowFault(_id, "is empty. Give the project an id", FollowsCell: true)
            : columns.Select((column, at) => RowFault.OfFigure(_grid, row, column, readings[at], isAmount: at > 0, _options.Table)).FirstOrDefault(fault => fault is not null);
    }

    /// <summary>The column of values, or else -1 and the tally of the ballots.</summary>
    private (int Column, Dictionary<string, Rational>? Tally) FindValues()
    {
        if (_options.Table.ValueColumn is { } given)
        {
            string key = new Heading(given).Key;
            return key is "votes" or "score" && Column(key) is null ? (-1, Tally(addsPoints: key == "score")) : (_projects.Require(given, "--value"), null);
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

    private Dictionary<int, Rational> FindLimited(IReadOnlyDictionary<string, Rational> limits, string option)
    {
        Dictionary<int, Rational> byColumn = [];
        foreach ((string name, Rational limit) in limits)
        {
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
