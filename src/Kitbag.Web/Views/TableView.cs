using Kitbag.Formats;
using Kitbag.Frontend.Report;
using Kitbag.Frontend.Text;

namespace Kitbag.Web.Views;

/// <summary>A table as it was read: each column's part, each row's fate, and every fault at its cell.</summary>
/// <param name="table">The table.</param>
/// <param name="faults">Each fault's place and words. A column of -1 is the whole row.</param>
/// <param name="showsParts">Whether to say what each column is used for.</param>
internal sealed class TableView(SeenTable table, IReadOnlyList<(int Row, int Column, string Message)> faults, bool showsParts)
{
    private const int FirstRows = 200;
    private const int LastRows = 10;
    private const int FirstColumns = 40;
    private const int LongestCell = 80;

    private static readonly (ColumnParts Part, string Words)[] PartNames =
    [
        (ColumnParts.Name, "names"), (ColumnParts.Value, "goal"), (ColumnParts.Resource, "limited"), (ColumnParts.Min, "least of each"),
        (ColumnParts.Max, "most of each"), (ColumnParts.Lot, "smallest order"), (ColumnParts.Group, "groups"), (ColumnParts.Quantity, "quantities"),
        (ColumnParts.Quota, "quotas"), (ColumnParts.Requires, "only together with"), (ColumnParts.Excludes, "never together with"), (ColumnParts.Filter, "picks rows"),
    ];

    private readonly ILookup<int, (int Row, int Column, string Message)> _faultsByRow = faults.ToLookup(fault => fault.Row);

    public void AddTo(Html html)
    {
        // Rows of limits and totals stand at the end, and a fault may be anywhere.
        int[] rows = [.. Enumerable.Range(0, table.RowCount).Where(row => row < FirstRows || row >= table.RowCount - LastRows || _faultsByRow.Contains(row))];
        IEnumerable<int> faulty = faults.Select(fault => fault.Column).Where(column => column >= 0).Distinct().Take(FirstColumns);
        SeenColumn[] columns = [.. Enumerable.Range(0, Math.Min(table.ColumnCount, FirstColumns)).Union(faulty).Order().Select(table.Column)];
        html.Add($"<div class=\"sheet\" role=\"region\" aria-label=\"The table\" tabindex=\"0\"><table>");
        foreach (int row in rows)
        {
            AddRow(html, row, columns);
        }

        html.Add($"</table></div>")
            .AddNotes(rows.Length < table.RowCount ? [$"Of the {Figures.Whole(table.RowCount)} rows, {Figures.Whole(rows.Length)} are shown here. All are read."] : [])
            .AddNotes(columns.Length < table.ColumnCount ? [$"Of the {Figures.Whole(table.ColumnCount)} columns, {Figures.Whole(columns.Length)} are shown here."] : []);
    }

    public static string Shortened(ReadOnlySpan<char> text) =>
        text.Length <= LongestCell ? text.ToString() : $"{text[..(char.IsLowSurrogate(text[LongestCell]) ? LongestCell - 1 : LongestCell)]}…";

    private static string Remark(RowFate fate) => fate switch
    {
        RowFate.Capacities => "at most",
        RowFate.Demands => "at least",
        RowFate.Setting => "a rule",
        RowFate.Filtered => "not kept",
        RowFate.Skipped => "unreadable",
        RowFate.LeftOut => "left out",
        _ => "",
    };

    private static string ClassOf(RowFate fate) => fate switch
    {
        RowFate.Capacities or RowFate.Demands or RowFate.Setting => "rule",
        RowFate.Filtered or RowFate.LeftOut => "left-out",
        _ => "",
    };

    private void AddRow(Html html, int row, SeenColumn[] columns)
    {
        (RowFate fate, bool isHeadings) = (table.Fate(row), row == table.HeadingRow);
        bool IsBad(int column) => _faultsByRow[row].Any(fault => fault.Column == column);
        html.Add($"<tr class=\"{(isHeadings ? "headings" : ClassOf(fate))}{(IsBad(-1) ? " bad" : "")}\">")
            .Add($"<th scope=\"row\">{(isHeadings && table.HasNumberedHeadings ? "" : table.Label(row))} <small>{Remark(fate)}</small></th>");
        foreach (SeenColumn column in columns)
        {
            bool isUnused = showsParts && table.KnowsParts && column.Parts == ColumnParts.None;
            string kind = string.Join(' ', new[] { column.HoldsFigures ? "number" : null, isUnused ? "unused" : null, IsBad(column.Index) ? "bad" : null }.OfType<string>());
            _ = isHeadings
                ? html.Add($"<th scope=\"col\" class=\"{kind}\">{Shortened(column.Heading.Text)} <small>{(isUnused ? "not used" : showsParts ? Parts(column) : "")}</small></th>")
                : html.Add($"<td class=\"{kind}\">{Shortened(table[row, column.Index])}</td>");
        }

        html.Add($"</tr>");
        foreach ((_, _, string message) in _faultsByRow[row])
        {
            html.Add($"<tr class=\"why\"><td colspan=\"{columns.Length + 1}\"><p>{html.Wording(message)}</p></td></tr>");
        }

        static string Parts(SeenColumn column) => string.Join(", ", PartNames.Where(name => column.Parts.HasFlag(name.Part)).Select(name => name.Words));
    }
}
