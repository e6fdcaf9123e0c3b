namespace Kitbag.Formats;

/// <summary>Which column of a problem's table holds what, and what each row is labelled. A column that is absent is -1.</summary>
internal sealed class TableLayout
{
    private static readonly string[] NameRoles = ["name", "item"];
    private static readonly string[] ValueRoles = ["value", "profit", "price", "cost"];
    private static readonly string[] MinRoles = ["min", "minimum"];
    private static readonly string[] MaxRoles = ["max", "maximum"];
    private static readonly string[] RowNumberRoles = ["#", "no", "nr", "№", "id", "pos", "index", "row", "line"];
    private static readonly string[] Roles = [.. NameRoles, .. ValueRoles, .. MinRoles, .. MaxRoles, "lot", "group"];

    private readonly RowLabel[] _labels;
    private readonly Dictionary<int, (int Column, LimitPhrase? Phrase)> _labelsElsewhere = [];

    public TableLayout(Grid grid, ReadOptions options)
    {
        Header = new Header(grid, Wanted(options));
        Value = FindValue(options.Table.ValueColumn);
        OptionCapacities = FindLimited(options.Capacities, "--capacity");
        OptionDemands = FindLimited(options.Demands, "--demand");

        // A column that an option names keeps that role, whatever its heading.
        HashSet<int> taken = [Value, .. OptionCapacities.Keys, .. OptionDemands.Keys];
        int? named = options.Table.NameColumn is { } name ? Header.Require(name, "--name") : null;
        Min = Take("the smallest count", MinRoles);
        Max = Take("the largest count", MaxRoles);
        Lot = Take("the lot", "lot");
        Group = Take("the group", "group");
        Name = named ?? FindName(column => !taken.Contains(column));
        UsualName = named is null ? Name : FindUsualName(column => !taken.Contains(column));
        PhrasedLimits = new PhrasedLimits(this);
        _labels = new RowLabel[grid.RowCount];
        for (int row = Header.Row + 1; row < grid.RowCount; row++)
        {
            _labels[row] = FindLabel(row);
        }

        int Take(string role, params string[] headings)
        {
            int column = Header.AtMostOne([.. Header.WithRole(headings).Where(column => !taken.Contains(column) && column != named)], role);
            taken.Add(column);
            return column;
        }
    }

    public Header Header { get; }

    public Grid Grid => Header.Grid;

    public int Name { get; }

    /// <summary>The column that would hold the names if no option chose one. Labels such as "Total" stand there all the same.</summary>
    public int UsualName { get; }

    public int Value { get; }

    public int Min { get; }

    public int Max { get; }

    public int Lot { get; }

    public int Group { get; }

    public PhrasedLimits PhrasedLimits { get; }

    /// <summary>The capacities given as options, by column.</summary>
    public Dictionary<int, KeyValuePair<string, Rational>> OptionCapacities { get; }

    /// <summary>The demands given as options, by column.</summary>
    public Dictionary<int, KeyValuePair<string, Rational>> OptionDemands { get; }

    public static bool IsRole(string stem) => Roles.Contains(stem) || RowNumberRoles.Contains(stem);

    /// <summary>The headings that mark a problem's row of headings.</summary>
    public static string[] Wanted(ReadOptions options) => [.. Roles, .. NamedByOptions(options)];

    /// <summary>Whether a sheet has a value column and every column that the options name.</summary>
    public static bool Suits(Grid grid, ReadOptions options)
    {
        var header = new Header(grid, Wanted(options));
        return header.Named.Count > 1
            && (options.Table.ValueColumn is not null || header.WithRole(ValueRoles).Count > 0)
            && NamedByOptions(options).All(name => header.Matching(name).Count > 0);
    }

    public RowLabel Label(int row) => _labels[row];

    /// <summary>Whether the row's label leaves it an item.</summary>
    public bool MayBeItem(int row) => _labels[row] is RowLabel.None or RowLabel.PerhapsTotal or RowLabel.PerhapsCapacity or RowLabel.PerhapsDemand;

    /// <summary>The cell that names a row: in the name column, or else the row's first, where labels often stand.</summary>
    public int LabelColumn(int row)
    {
        if (_labelsElsewhere.Count > 0 && _labelsElsewhere.TryGetValue(row, out (int Column, LimitPhrase? Phrase) label))
        {
            return label.Column;
        }

        int column = Grid[row, Name].IsEmpty ? Grid.FirstFilled(row) : Name;
        return column != Name && IsRowNumber(row, column) && !Grid[row, column + 1].IsEmpty ? column + 1 : column;
    }

    /// <summary>The label of a row of limits that has one in its author's own words.</summary>
    public LimitPhrase? Phrase(int row) => _labelsElsewhere.GetValueOrDefault(row).Phrase;

    public bool IsCount(int column) => column == Min || column == Max || column == Lot;

    /// <summary>Whether a cell only numbers its row, which a row of limits in a numbered list has like any other.</summary>
    public bool IsRowNumber(int row, int column) => Header[column] is { IsLiteral: false } heading && (heading.Text.Length == 0 ? column == 0 : RowNumberRoles.Contains(heading.Stem))
        && Grid[row, column].TrimEnd('.') is { IsEmpty: false } cell && Digits.AreAll(cell);

    private static IEnumerable<string> NamedByOptions(ReadOptions options) =>
        new[] { options.Table.NameColumn, options.Table.ValueColumn }.OfType<string>().Concat(options.Capacities.Keys).Concat(options.Demands.Keys);

    private int FindValue(string? given)
    {
        int column = given is null ? Header.AtMostOne(Header.WithRole(ValueRoles), "the value", "Choose one with --value.") : Header.Require(given, "--value");
        return column >= 0
            ? column
            : throw Grid.Fault(Header.Row, $"no column is headed value, profit, price or cost. Name the one that holds the value with --value. {Header.Choices}");
    }

    private int FindName(Func<int, bool> isFree)
    {
        foreach (string role in NameRoles)
        {
            if (Header.AtMostOne([.. Header.WithRole(role).Where(isFree)], "the name", "Choose one with --name.") is >= 0 and int column)
            {
                return column;
            }
        }

        return Header.FirstText(isFree);
    }

    private int FindUsualName(Func<int, bool> isFree) => NameRoles.SelectMany(role => Header.WithRole(role)).Where(isFree).FirstOrDefault(Header.FirstText(isFree));

    private Dictionary<int, KeyValuePair<string, Rational>> FindLimited(IReadOnlyDictionary<string, Rational> limits, string option)
    {
        Dictionary<int, KeyValuePair<string, Rational>> byColumn = [];
        foreach (KeyValuePair<string, Rational> limit in limits)
        {
            int column = Header.Require(limit.Key, option);
            if (!byColumn.TryAdd(column, limit))
            {
                throw Grid.Fault(Header.Row, column, $"{option} names column {Header.Title(column)} twice. Give it once.");
            }
        }

        return byColumn;
    }

    private RowLabel FindLabel(int row)
    {
        int column = LabelColumn(row);
        RowLabel label = RowLabels.Of(Grid[row, column]);
        if (label is RowLabel.None or RowLabel.PerhapsTotal or RowLabel.PerhapsCapacity && PhrasedLimits.Find(row) is { } found
            && (label != RowLabel.PerhapsCapacity || found.Column != column))
        {
            _labelsElsewhere[row] = (found.Column, found.Phrase);
            return found.Phrase.Label;
        }

        return label switch
        {
            RowLabel.None => FindLabelBesideName(row),
            RowLabel.PerhapsCapacity when WrittenNumber.IsBlank(Grid[row, Value]) => RowLabel.Capacity,
            RowLabel.PerhapsDemand when WrittenNumber.IsBlank(Grid[row, Value]) => RowLabel.Demand,
            RowLabel.Goal when WrittenNumber.IsNumber(Grid[row, Value]) => RowLabel.None,
            RowLabel.PerhapsTotal when Namesakes.IsOrdinary(Grid[row, column]) => FindLabelBesideName(row),
            RowLabel.Total when Namesakes.StartsWithGivenName(Grid[row, column]) && Namesakes.IsDescribed(Header, row, column) => RowLabel.PerhapsTotal,
            _ => label,
        };
    }

    /// <summary>A word for a total beside the name may only describe the item, so the arithmetic has to agree.</summary>
    private RowLabel FindLabelBesideName(int row)
    {
        if (Name > 0 && Grid.FirstFilled(row) is var first && first < Name && RowLabels.NamesSum(Grid[row, first]))
        {
            return RowLabel.PerhapsTotal;
        }

        RowLabel usual = UsualName == Name ? RowLabel.None : RowLabels.Of(Grid[row, UsualName]);
        bool isSetting = usual is RowLabel.MinTypes or RowLabel.MaxTypes or RowLabel.MaxGroups || (usual == RowLabel.Goal && !WrittenNumber.IsNumber(Grid[row, Value]));
        if (!isSetting && (usual is not (RowLabel.Total or RowLabel.PerhapsTotal) || Namesakes.IsOrdinary(Grid[row, UsualName])))
        {
            return RowLabel.None;
        }

        _labelsElsewhere[row] = (UsualName, null);
        return isSetting ? usual : RowLabel.PerhapsTotal;
    }
}
