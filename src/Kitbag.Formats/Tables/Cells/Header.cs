namespace Kitbag.Formats;

/// <summary>A table's row of headings, and the columns that it names.</summary>
internal sealed class Header
{
    /// <summary>How many rows of titles and export details may stand above the headings.</summary>
    public const int RowsSearched = 100;

    public const string KeepOne = "Rename or remove all but one.";

    private const int RowsSampled = 200;
    private const int MostListed = 40;

    private readonly Heading[] _headings;
    private readonly Heading _none = new("");

    /// <param name="grid">The cells.</param>
    /// <param name="wanted">The headings that mark the row.</param>
    public Header(Grid grid, IReadOnlyList<string> wanted)
    {
        Grid = grid;
        Row = grid.RowCount > 0 ? Locate(grid, wanted).Row : throw grid.Fault("there is nothing in it. A table needs a row of headings, then a row for each item.");
        FirstRow = Row;
        _headings = HeadingsOf(grid, Row, Row);
        HashSet<string> keys = Keys(wanted);
        foreach (int upper in grid.HasNumberedHeadings ? [] : (ReadOnlySpan<int>)[Row - 1, Row])
        {
            if (AreTiers(grid, upper) && HeadingsOf(grid, upper, upper + 1) is var joined
                && (CountNeeded(joined, keys) > CountNeeded(_headings, keys) || (upper < Row && FillsInnerGap(grid, upper, keys))))
            {
                (FirstRow, Row, _headings) = (upper, upper + 1, joined);
                break;
            }
        }

        Named = FindNamed();
    }

    /// <summary>For a format that fixes where the headings stand.</summary>
    public Header(Grid grid, int row)
    {
        (Grid, Row, FirstRow, _headings) = (grid, row, row, HeadingsOf(grid, row, row));
        Named = FindNamed();
    }

    public Grid Grid { get; }

    /// <summary>The row of headings, or the lower of two.</summary>
    public int Row { get; }

    public int FirstRow { get; }

    public int Width => _headings.Length;

    /// <summary>The width up to the last column that has a heading.</summary>
    public int FilledWidth => Named.Count == 0 ? 0 : Named[^1] + 1;

    /// <summary>The columns that have a heading.</summary>
    public IReadOnlyList<int> Named { get; }

    /// <summary>A sentence for a message, which lists the columns.</summary>
    public string Choices => Named.Count == 1
        ? $"The only column is {List(Named)}; if that is several, give --separator."
        : $"The columns are {List(Named)}.";

    public Heading this[int column] => (uint)column < (uint)Width ? _headings[column] : _none;

    /// <summary>The row with the most wanted headings; among equals the one with the most words, then the first.</summary>
    public static (int Row, int Matches) Locate(Grid grid, IReadOnlyList<string> wanted)
    {
        if (grid.HasNumberedHeadings)
        {
            return (0, 0);
        }

        HashSet<string> keys = Keys(wanted);
        (int Row, int Matches, int Words) best = (0, 0, 0);
        int itemsSince = 0;

        // Once clear headings have items under them, the table has begun, and a later row cannot start it.
        for (int row = 0; row < Math.Min(grid.RowCount, RowsSearched) && (best.Matches < 2 || itemsSince < 2); row++)
        {
            (int matches, int words, int numbers) = Assess(grid, row, keys);
            bool isUnits = grid[row, grid.FirstFilled(row)][0] is '(' or '[';
            itemsSince += numbers > 1 ? 1 : 0;
            if (matches > best.Matches || (matches == best.Matches && words > best.Words && (numbers == 0 || best.Words < 2) && !isUnits))
            {
                (best, itemsSince) = ((row, matches, words), 0);
            }
        }

        return (best.Row, best.Matches);
    }

    /// <summary>The columns whose headings give them one of these roles, each in the form of <see cref="Heading.Stem"/>.</summary>
    public List<int> WithRole(params string[] roles) => [.. Named.Where(column => !this[column].IsLiteral && roles.Contains(this[column].Stem))];

    /// <summary>The one column of those that could have a role, or -1.</summary>
    public int AtMostOne(List<int> columns, string role, string cure = KeepOne) => columns.Count < 2
        ? columns.FirstOrDefault(-1)
        : throw Grid.Fault(Row, $"the columns {List(columns)} could each be {role}. {cure}");

    /// <summary>The columns that a user's word names.</summary>
    public List<int> Matching(string name) => Heading.Matching(Named, column => this[column], name);

    /// <summary>The column that an option names.</summary>
    public int Require(string name, string option) => Require(name, option, Matching(name));

    /// <summary>The one of the columns that match what an option names.</summary>
    public int Require(string name, string option, List<int> columns)
    {
        bool areAlike = columns.DistinctBy(column => this[column].Text).Count() < columns.Count;
        int column = AtMostOne(columns, Phrases.Quote(name), areAlike ? "Rename one of them." : $"Give {option} the whole heading, or rename one of them.");
        return column >= 0 ? column : throw Grid.Fault(Row, $"{option} names {Phrases.Quote(name)}, but no column has that heading. {Choices}{ShapeHint(name)}");
    }

    /// <summary>A sentence to add where the table's shape may be why none of these headings was found; or nothing.</summary>
    public string ShapeHint(params string[] names)
    {
        HashSet<string> keys = Keys(names);
        IEnumerable<Heading> firstCells = Enumerable.Range(Row + 1, Math.Min(Grid.RowCount - Row - 1, RowsSampled)).Select(row => Heading.Parse(Grid[row, Grid.FirstFilled(row)]));
        if (TableShape.HighestNumber(names) is > 0 and int number)
        {
            return number <= Grid.ColumnCount && !Grid.HasNumberedHeadings ? " If the table has no headings, give --no-headings." : "";
        }

        return !firstCells.Any(cell => keys.Contains(cell.Key) || keys.Contains(cell.Stem)) ? ""
            : Grid.IsTransposed ? " If the items are rows, leave out --transpose." : " If the items are columns, give --transpose.";
    }

    /// <summary>Whether most of the column's first cells are words. A number with a unit, such as "12 kg", counts as one only if asked.</summary>
    public bool IsText(int column, bool unitsAreText = false)
    {
        int lead = 0;
        for (int row = Row + 1; row < Math.Min(Grid.RowCount, Row + RowsSampled); row++)
        {
            ReadOnlySpan<char> cell = Grid[row, column];
            if (!WrittenNumber.IsBlank(cell) && Grid.Kind(row, column) != CellKind.Date)
            {
                lead += WrittenNumber.TrySplit(cell, out WrittenNumber number) && (!unitsAreText || number.Suffix.IsEmpty || Units.IsCurrency(number.Suffix)) ? -1 : 1;
            }
        }

        return lead > 0;
    }

    /// <summary>The first column of words among those that are free, or -1.</summary>
    public int FirstText(Func<int, bool> isFree)
    {
        int[] free = [.. Named.Concat(Enumerable.Range(0, Width).Except(Named).Where(IsMostlyFilled)).Order().Where(isFree)];
        int words = free.FirstOrDefault(column => IsText(column), -1);
        return words >= 0 ? words : free.FirstOrDefault(column => IsText(column, unitsAreText: true), -1);
    }

    /// <summary>A column as a message names it.</summary>
    public string Title(int column) => this[column].Text.Length > 0 ? Phrases.Quote(this[column].Text) : $"number {column + 1} (no heading)";

    /// <summary>The start of a message about a cell.</summary>
    public string Describe(int row, int column) => $"{(Grid[row, column].IsEmpty ? "the cell" : Phrases.Quote(Grid[row, column]))} in column {Title(column)}";

    public string List(IReadOnlyList<int> columns) => Phrases.List(columns, Title, MostListed);

    /// <summary>Whether the row is this one again, as where pages or files were joined.</summary>
    public bool IsRepeatedAt(int row) => !Grid.HasNumberedHeadings && Named.All(column => Grid[row, column].Equals(Grid[Row, column], StringComparison.OrdinalIgnoreCase));

    private static HashSet<string> Keys(IReadOnlyList<string> wanted) => [.. wanted.Select(name => new Heading(name).Key)];

    // Words such as "min" and "lot" also stand in titles and rows of units, so they alone are no reason to join two rows.
    private static int CountNeeded(Heading[] headings, HashSet<string> keys) => keys.Count(key =>
        key is not ("name" or "item" or "min" or "minimum" or "max" or "maximum" or "lot" or "group") && Array.Exists(headings, heading => heading.Stem == key || heading.Key == key));

    /// <summary>Whether a wanted heading stands above a gap in the next row, and not at its start, where a title would.</summary>
    private static bool FillsInnerGap(Grid grid, int upper, HashSet<string> keys) => Enumerable.Range(0, grid.Width(upper)).Skip(grid.FirstFilled(upper + 1))
        .Any(column => grid[upper + 1, column].IsEmpty && keys.Contains(Heading.Parse(grid.Raw(upper, column)).Stem));

    /// <summary>Whether the row is a form's labels, each with its entry, as in "Name:", "Jo Smith", "Group:", "North".</summary>
    private static bool IsFormLine(Grid grid, int row)
    {
        int[] filled = [.. Enumerable.Range(0, grid.Width(row)).Where(column => !grid[row, column].IsEmpty)];
        return filled.Length >= 4 && filled.Index().All(cell => grid[row, cell.Item].EndsWith(':') == (cell.Index % 2 == 0));
    }

    /// <summary>Each column's heading from the lower row, or where that is empty from the upper.</summary>
    private static Heading[] HeadingsOf(Grid grid, int upper, int lower) =>
    [
        .. Enumerable.Range(0, Math.Max(grid.Width(upper), grid.Width(lower))).Select(column => Heading.Parse(grid.Raw(grid[lower, column].IsEmpty ? upper : lower, column))),
    ];

    /// <summary>Whether a row and the next can be one row of headings whose cells were merged downwards, which leaves the lower one with gaps.</summary>
    private static bool AreTiers(Grid grid, int upper) => upper >= 0 && upper + 1 < grid.RowCount
        && grid.Width(upper) == grid.Width(upper + 1) && grid.FirstFilled(upper + 1) > grid.FirstFilled(upper)
        && Assess(grid, upper, []) is { Words: > 1, Numbers: 0 } && Assess(grid, upper + 1, []).Numbers == 0;

    private static (int Matches, int Words, int Numbers) Assess(Grid grid, int row, HashSet<string> keys)
    {
        HashSet<string> found = [];
        int words = 0;
        int numbers = 0;
        for (int column = 0; column < grid.Width(row); column++)
        {
            ReadOnlySpan<char> cell = grid[row, column];
            if (WrittenNumber.IsNumber(cell))
            {
                numbers++;
            }
            else if (!cell.IsEmpty)
            {
                words++;
                var heading = new Heading(cell.ToString());
                found.Add(keys.Contains(heading.Stem) ? heading.Stem : heading.Key);
            }
        }

        // A title of one cell is no row of headings for several columns, and "Maximum" beside figures labels a row.
        return (words + numbers < Math.Min(2, grid.ColumnCount) || IsFormLine(grid, row) ? 0 : found.Count(key => keys.Contains(key) && (numbers == 0 || RowLabels.Of(key) == RowLabel.None)), words, numbers);
    }

    private int[] FindNamed() => [.. Enumerable.Range(0, Width).Where(column => this[column].Text.Length > 0)];

    private bool IsMostlyFilled(int column)
    {
        int rows = Math.Min(Grid.RowCount - Row - 1, RowsSampled);
        return Enumerable.Range(Row + 1, rows).Count(row => !Grid[row, column].IsEmpty) * 2 > rows;
    }
}
