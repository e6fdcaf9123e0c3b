namespace Kitbag.Formats;

/// <summary>Which column of a problem's table holds what, and what each row is labelled. A column that is absent is -1.</summary>
internal sealed class TableLayout
{
    public static readonly string[] ValueRoles = ["value", "profit", "price", "cost"];

    private static readonly string[] NameRoles = ["name", "item"];
    private static readonly string[] MinRoles = ["min", "minimum"];
    private static readonly string[] MaxRoles = ["max", "maximum"];
    private static readonly string[] RowNumberRoles = ["#", "no", "nr", "№", "id", "pos", "index", "row", "line"];
    private static readonly string[] Roles = [.. NameRoles, .. ValueRoles, .. MinRoles, .. MaxRoles, "lot", "group"];

    private readonly RowLabel[] _labels;
    private readonly int _headedValue;
    private readonly Dictionary<int, (int Column, LimitPhrase? Phrase)> _labelsElsewhere = [];

    public TableLayout(Grid grid, ReadOptions options)
    {
        Header = new Header(grid, Wanted(options));
        IsPacking = options.Packing.Containers.Count > 0;
        int value = IsPacking ? FindValueToLoad(options) : FindValue(options);
        PacksAll = IsPacking && value < 0 && !(options.Table.CountsUnits && options.Packing.MayLeaveItems);
        OptionCapacities = IsPacking ? FindContained(options.Packing) : FindLimited(options.Capacities, name => options.OptionFor(name, "--capacity"));
        OptionDemands = FindLimited(options.Demands, name => options.OptionFor(name, "--demand"));
        Filter = new RowFilter(Header, options.Table);

        // A column that an option names keeps that role, whatever its heading.
        int? named = options.Table.NameColumn is { } name ? Header.Require(name, "--name") : null;
        int? max = options.Table.MaxColumn is { } stock ? Header.Require(stock, "--max") : null;
        int? quantity = options.Packing.QuantityColumn is { } counts ? Header.Require(counts, "--quantity") : null;
        HashSet<int> taken = [value, max ?? -1, quantity ?? -1, .. OptionCapacities.Keys, .. OptionDemands.Keys];
        Quantity = quantity ?? (IsPacking ? Take("the quantity", Quantities.Roles, "Choose one with --quantity.") : -1);
        Min = Take("the smallest count", MinRoles);
        Max = max ?? Take("the largest count", MaxRoles);
        Lot = Take("the lot", ["lot"]);
        Group = Take("the group", ["group"]);
        FixedValue = value >= 0 ? (Rational?)null : options.Table.CountsUnits && !PacksAll ? 1 : 0;
        Value = value >= 0 ? value : FindStandInForValue(column => !taken.Contains(column) && column != named);
        taken.Add(Value);
        string?[] lists = [options.Table.RequiresColumn, options.Table.ExcludesColumn];
        taken.UnionWith(lists.OfType<string>().SelectMany(Header.Matching).Concat(Header.WithRole("requires", "excludes")));
        Names = named is { } chosen ? new NameColumns(Header, chosen) : new NameColumns(Header, FindName(IsFree), Value, IsFree);
        Name = Names.Labels;
        UsualName = named is not null ? FindUsualName(IsFree) : Name < 0 ? Name : Names.Plain;
        (QuotaName, QuotaItems) = (Last(TableQuotas.NameHeading), Last(TableQuotas.ItemsHeading));
        _headedValue = Header.WithRole("value").FirstOrDefault(Value);
        PhrasedLimits = new PhrasedLimits(this);
        _labels = new RowLabel[grid.RowCount];
        for (int row = Header.Row + 1; row < grid.RowCount; row++)
        {
            _labels[row] = FindLabel(row);
        }

        bool IsFree(int column) => !taken.Contains(column);

        // Resources of the same names stand before these.
        int Last(string heading) => Header.WithRole(new Heading(heading).Stem).LastOrDefault(-1);

        int Take(string role, string[] headings, string cure = Header.KeepOne)
        {
            int column = Header.AtMostOne([.. Header.WithRole(headings).Where(column => !taken.Contains(column) && column != named)], role, cure);
            taken.Add(column);
            return column;
        }
    }

    public Header Header { get; }

    public Grid Grid => Header.Grid;

    /// <summary>The column that labels the rows. The items' names may come from another.</summary>
    public int Name { get; }

    public NameColumns Names { get; }

    /// <summary>The column that would hold the names if no option chose one. Labels such as "Total" stand there all the same.</summary>
    public int UsualName { get; }

    /// <summary>The column of values. With a <see cref="FixedValue"/>, it is one whose figures still tell items from other rows.</summary>
    public int Value { get; }

    /// <summary>Every item's value, where no column gives it.</summary>
    public Rational? FixedValue { get; }

    /// <summary>Whether the items go into containers. Only then is there a <see cref="Quantity"/>.</summary>
    public bool IsPacking { get; }

    /// <summary>Whether all of them are packed at the least cost, so that they have no values.</summary>
    public bool PacksAll { get; }

    public int Quantity { get; }

    public int Min { get; }

    public int Max { get; }

    public int Lot { get; }

    public int Group { get; }

    public int QuotaName { get; }

    public int QuotaItems { get; }

    public RowFilter Filter { get; }

    public PhrasedLimits PhrasedLimits { get; }

    /// <summary>The capacities given as options, by column.</summary>
    public Dictionary<int, KeyValuePair<string, Rational>> OptionCapacities { get; }

    /// <summary>The demands given as options, by column.</summary>
    public Dictionary<int, KeyValuePair<string, Rational>> OptionDemands { get; }

    public static bool IsRole(string stem) => Roles.Contains(stem) || RowNumberRoles.Contains(stem);

    /// <summary>The headings that mark a problem's row of headings.</summary>
    public static string[] Wanted(ReadOptions options) =>
    [
        .. Roles,
        .. NamedByOptions(options),
        .. options.Table.Per.Keys.Select(PerRule.HeadingIn),
        .. options.Table.Where.Select(Condition.HeadingIn),
        .. options.Table.CountsUnits ? ["count"] : Array.Empty<string>(),
        .. options.Packing.Containers.Count > 0 ? Quantities.Roles : [],
    ];

    /// <summary>The headings that the options give whole, and that must be there.</summary>
    public static IEnumerable<string> NamedByOptions(ReadOptions options)
    {
        TableOptions table = options.Table;
        string?[] single =
            [table.NameColumn, table.CountsUnits ? null : table.ValueColumn, options.Nearest?.Name, table.MaxColumn, table.RequiresColumn, table.ExcludesColumn, table.Slots?.Column];
        return single.OfType<string>().Concat(options.Capacities.Keys).Concat(options.Demands.Keys).Concat(options.Packing.Headings);
    }

    /// <summary>Whether a sheet has a value column and every column that the options name.</summary>
    public static bool Suits(Grid grid, ReadOptions options)
    {
        var header = new Header(grid, Wanted(options));
        bool hasTarget = options.ExactTotals.Count > 0 || options.Nearest is not null || options.Packing.Containers.Count > 0;
        return (header.Named.Count > 1 || hasTarget)
            && (hasTarget || options.Table.ValueColumn is not null || header.WithRole(ValueRoles).Count > 0)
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

    /// <summary>Where a row has its setting: under the values, or where an option has moved those, under the heading value.</summary>
    public int SettingColumn(int row) => Grid[row, Value].IsEmpty && !Grid[row, _headedValue].IsEmpty ? _headedValue : Value;

    public bool IsCount(int column) => column == Quantity || column == Min || column == Max || column == Lot;

    /// <summary>Whether a cell only numbers its row, which a row of limits in a numbered list has like any other.</summary>
    public bool IsRowNumber(int row, int column) => Header[column] is { IsLiteral: false } heading && (heading.Text.Length == 0 ? column == 0 : RowNumberRoles.Contains(heading.Stem))
        && Grid[row, column].TrimEnd('.') is { IsEmpty: false } cell && Digits.AreAll(cell);

    /// <summary>The column of values, or -1 where the options do without one.</summary>
    private int FindValue(ReadOptions options)
    {
        if (options.Nearest is { } nearest)
        {
            return Header.Require(nearest.Name, "--nearest");
        }

        if (options.Table.ValueColumn is { } given)
        {
            return options.Table.CountsUnits && Header.Matching(given).Count == 0 ? -1 : Header.Require(given, "--value");
        }

        int column = Header.AtMostOne(Header.WithRole(ValueRoles), "the value", "Choose one with --value.");
        return column >= 0 || options.ExactTotals.Count > 0
            ? column
            : throw Grid.Fault(Header.Row, $"no column is headed value, profit, price or cost. Name the one that holds the value with --value. {Header.Choices}{Header.ShapeHint(ValueRoles)}");
    }

    /// <summary>The column of values where the most value is loaded, or -1. Beside a column of quantities headed count, that word still means 1 each.</summary>
    private int FindValueToLoad(ReadOptions options)
    {
        bool countsUnits = options.Table.CountsUnits && new Heading(options.Packing.QuantityColumn ?? "count").Stem == "count";
        bool hasValues = options.Table.ValueColumn is not null || Header.WithRole(ValueRoles).Count > 0;
        return options.Packing.MayLeaveItems && hasValues && !countsUnits ? FindValue(options) : -1;
    }

    /// <summary>The columns that the containers name, each under its first spelling. Their limits are the containers' own.</summary>
    private Dictionary<int, KeyValuePair<string, Rational>> FindContained(PackingOptions packing)
    {
        Dictionary<int, KeyValuePair<string, Rational>> byColumn = [];
        foreach (string name in packing.Resources)
        {
            byColumn.TryAdd(Header.Require(name, "a container", ResourceNames.Matching(Header.Named, column => Header[column], name)), new(name, Rational.Zero));
        }

        return byColumn;
    }

    private int FindStandInForValue(Func<int, bool> isFree)
    {
        // Values that play no part may be left out, but every item has its size.
        if (IsPacking)
        {
            return OptionCapacities.Keys.Min();
        }

        int firstRow = Math.Min(Header.Row + 1, Grid.RowCount - 1);
        IEnumerable<int> ofFigures = Header.Named.Where(column =>
            isFree(column) && !NameHeadings.IsId(Header[column]) && !RuleColumns.HeadsLinks(Header[column]) && WrittenNumber.IsNumber(Grid[firstRow, column]));
        return Header.WithRole(ValueRoles).Concat(OptionCapacities.Keys).Concat(OptionDemands.Keys).Concat(ofFigures).FirstOrDefault(-1);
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

    private Dictionary<int, KeyValuePair<string, Rational>> FindLimited(IReadOnlyDictionary<string, Rational> limits, Func<string, string> optionFor)
    {
        Dictionary<int, KeyValuePair<string, Rational>> byColumn = [];
        foreach (KeyValuePair<string, Rational> limit in limits)
        {
            string option = optionFor(limit.Key);
            int column = Header.Require(limit.Key, option);
            if (!byColumn.TryAdd(column, limit))
            {
                throw Grid.Fault(Header.Row, column, $"{option} names column {Header.Title(column)} twice. Give it once.");
            }
        }

        return byColumn;
    }

    /// <summary>Under both of a quota's headings, a misspelt label must not lose the rule.</summary>
    private bool IsQuota(int row) => TableQuotas.StatesLimits(Grid[row, SettingColumn(row)])
        && (Grid[row, UsualName].Equals(TableQuotas.Label, StringComparison.OrdinalIgnoreCase) || (QuotaItems >= 0 && !Grid[row, QuotaName].IsEmpty));

    private RowLabel FindLabel(int row)
    {
        if (QuotaName >= 0 && IsQuota(row))
        {
            return RowLabel.Quota;
        }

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
