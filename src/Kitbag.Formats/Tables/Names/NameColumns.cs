namespace Kitbag.Formats;

/// <summary>Chooses the column that a person would name the items by, from the headings and the first rows.</summary>
internal sealed class NameColumns
{
    private const int RowsSampled = 200;

    private readonly Header _header;
    private readonly Grid _grid;
    private readonly int[] _rows;

    /// <summary>For a column that the user chose.</summary>
    public NameColumns(Header header, int chosen) => (_header, _grid, _rows, Plain, Labels, Shown) = (header, header.Grid, [], chosen, chosen, chosen);

    /// <param name="header">The table.</param>
    /// <param name="plain">The column headed name or item, or else the first with text; or -1.</param>
    /// <param name="value">A column in which items have a number, or -1.</param>
    /// <param name="isFree">Whether a column has no other role.</param>
    public NameColumns(Header header, int plain, int value, Func<int, bool> isFree) : this(header, plain)
    {
        if (plain < 0)
        {
            return;
        }

        int[] candidates = [.. header.Named.Where(column => isFree(column) && header.IsText(column)).Append(plain).Distinct().Order()];
        IEnumerable<int> first = Enumerable.Range(header.Row + 1, Math.Min(RowsSampled, _grid.RowCount - header.Row - 1));
        _rows = [.. first.Where(row => IsItem(row, value))];
        bool isBare = IsMostlyEmpty(Texts(plain));

        // Among named rows, one with no text at all may be a total, and says nothing about any column.
        _rows = isBare ? _rows : [.. _rows.Where(row => candidates.Any(column => !_grid[row, column].IsEmpty))];
        if (_rows.Length == 0 || (header[plain].Stem == "name" && !isBare))
        {
            return;
        }

        int given = candidates.FirstOrDefault(column => NameHeadings.IsGivenName(header[column]), -1);
        (int best, Merit merit) = candidates.Select(column => (column, Judge(column, given))).MaxBy(judged => judged.Item2);
        bool isSound = NamesEachRow(plain, best);
        if (merit > Judge(plain, given) && !(isSound && SharesNames(plain, best)))
        {
            (Shown, Given) = (best, merit == Merit.FullName ? given : -1);

            // Which rows are totals or limits must not depend on the better names.
            Labels = isSound ? plain : best;
        }
        else if (merit == Merit.None && header[plain].Stem != "name" && !(isSound && Texts(plain).All(text => text.Length > 0)))
        {
            Labels = Shown = -1;
        }
    }

    private enum Merit
    {
        None,
        Category,
        Repeating,
        Id,
        Distinct,
        Name,
        FullName,
        Headed,
    }

    /// <summary>The column that release 1.0 took the names from.</summary>
    public int Plain { get; }

    /// <summary>The column in which every item has text, and other rows have their labels; or -1.</summary>
    public int Labels { get; }

    /// <summary>The column of the names, or -1.</summary>
    public int Shown { get; }

    /// <summary>The column of first names that go before those, or -1.</summary>
    public int Given { get; } = -1;

    /// <summary>The row's name as written; empty where it has no label.</summary>
    public string Of(int row)
    {
        if (Shown == Labels && Given < 0)
        {
            return TextAt(row, Labels);
        }

        if (_grid[row, Labels].IsEmpty)
        {
            return "";
        }

        string name = TextAt(row, Shown);
        name = Given < 0 ? name : $"{TextAt(row, Given)} {name}".Trim();
        return Shown != Labels && CellTexts.MeansNothing(name) ? TextAt(row, Labels) : name;
    }

    /// <summary>The rows' <see cref="FormerNames"/>, or null where they have no others.</summary>
    public FormerNames? FormerOf(List<int> rows) => Labels == Plain && Shown != Plain ? new FormerNames(_grid, rows, Plain) : null;

    private static bool IsMostlyEmpty(string[] texts) => 2 * texts.Count(CellTexts.MeansNothing) > texts.Length;

    private static bool IsCode(string text) => text.Any(char.IsAsciiDigit) && !text.Contains(' ');

    private string TextAt(int row, int column) => TextGuard.Read(_grid.Raw(row, column), TextRole.ItemName);

    private bool IsItem(int row, int value) => (value < 0 || WrittenNumber.IsNumber(_grid[row, value]))
        && RowLabels.Of(_grid[row, Plain]) == RowLabel.None && RowLabels.Of(_grid[row, _grid.FirstFilled(row)]) == RowLabel.None;

    private string[] Texts(int column) => Array.ConvertAll(_rows, row => TextAt(row, column));

    /// <summary>Whether the column's texts all differ, and it has one wherever its rival has.</summary>
    private bool NamesEachRow(int column, int rival)
    {
        string[] filled = [.. Texts(column).Where(text => text.Length > 0)];
        return _rows.All(row => !_grid[row, column].IsEmpty || _grid[row, rival].IsEmpty) && filled.Distinct().Count() == filled.Length;
    }

    /// <summary>A saved plan could not be read if one item took over another's name.</summary>
    private bool SharesNames(int former, int column)
    {
        HashSet<string> taken = [.. Texts(former)];
        return _rows.Any(row => TextAt(row, column) is { Length: > 0 } name && name != TextAt(row, former) && taken.Contains(name));
    }

    private Merit Judge(int column, int given)
    {
        (Heading heading, string[] texts) = (_header[column], Texts(column));
        string[] filled = [.. texts.Where(text => !CellTexts.MeansNothing(text))];
        int distinct = filled.Distinct().Count();
        bool isComplete = distinct == texts.Length;
        return heading switch
        {
            _ when IsMostlyEmpty(texts) || RuleColumns.HeadsLinks(heading) => Merit.None,
            _ when given >= 0 && NameHeadings.IsSurname(heading) => Merit.FullName,
            { Stem: "item" } when !filled.All(IsCode) => Merit.Headed,
            _ when 2 * distinct <= filled.Length && !NameHeadings.IsName(heading) => Merit.Category,
            _ when NameHeadings.IsId(heading) || (heading.Stem == "item" && filled.All(IsCode)) => isComplete ? Merit.Id : Merit.Category,
            _ when NameHeadings.IsAside(heading) => isComplete ? Merit.Repeating : Merit.Category,
            _ when NameHeadings.IsName(heading) => 3 * distinct > filled.Length ? Merit.Name : Merit.Repeating,
            _ => isComplete && filled.Any(text => text.Any(char.IsLetter)) ? Merit.Distinct : Merit.Repeating,
        };
    }
}
