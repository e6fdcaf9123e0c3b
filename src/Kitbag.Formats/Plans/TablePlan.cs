using System.Collections.Immutable;
using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Reads the counts of a plan from a table, whether Kitbag wrote it or a person did.</summary>
internal static class TablePlan
{
    private static readonly string[] CountSynonyms = ["quantity", "qty", "units", "amount"];

    public static IReadOnlyList<string> Headings { get; } = ["name", "item", "count", .. CountSynonyms];

    public static bool Suits(Grid grid) => CountColumns(new Header(grid, Headings)).Count > 0;

    public static ImmutableArray<BigInteger> Read(Grid grid, Problem problem, ReadOptions options)
    {
        var header = new Header(grid, Headings);
        int countColumn = CountColumn(header);
        int nameColumn = NameColumn(header, taken: [countColumn]);
        if (countColumn < 0 || nameColumn < 0)
        {
            throw grid.Fault(header.Row, $"a plan needs a column headed name and one headed count. {header.Choices}");
        }

        RefuseFrontier(header, "plan");
        var counts = new PlanCounts(problem);
        var column = new NumberColumn(header, countColumn, DecimalMarks.Decide(header, [countColumn], [], options));
        int rankColumn = header.WithRole("plan").FirstOrDefault(-1);
        var notes = new RowNotes(grid);
        for (int row = header.Row + 1; row < grid.RowCount; row++)
        {
            if (rankColumn != nameColumn && !grid[row, rankColumn].IsEmpty && !grid[row, rankColumn].SequenceEqual(grid[header.Row + 1, rankColumn]))
            {
                notes.Add(row, "read the first plan only, and left out {rows}.");
            }
            else if (ReadRow(header, row, nameColumn, column, counts) is { } note)
            {
                notes.Add(row, note);
            }
        }

        column.FinishAsCounts([], Note);
        notes.Report(Note);
        return counts.ToImmutable();

        void Note(string note) => options.OnNote?.Invoke($"{grid.Source}: {note}");
    }

    /// <summary>The column of counts, or -1.</summary>
    public static int CountColumn(Header header) => header.AtMostOne(CountColumns(header), "the count", "Head the right one count.");

    /// <summary>The column that is headed as the names, or else the first of text that is not taken; or -1.</summary>
    public static int NameColumn(Header header, int[] taken) =>
        header.WithRole("name").Concat(header.WithRole("item")).FirstOrDefault(header.FirstText(column => !taken.Contains(column)));

    public static void RefuseFrontier(Header header, string noun)
    {
        if (header.WithRole(PlanTable.TypeLimitStem).Count > 0)
        {
            throw header.Grid.Fault(header.Row, $"this is a frontier, with a {noun} for each type limit. Keep one {noun}'s rows, and delete the column 'max types'.");
        }
    }

    public static void RefuseExtraCells(Header header, int row)
    {
        Grid grid = header.Grid;
        if (grid.Separator is not null && Enumerable.Range(header.Width, Math.Max(0, grid.Width(row) - header.Width)).Any(extra => !grid[row, extra].IsEmpty))
        {
            throw grid.Fault(row, "the row has more cells than there are headings. Put quotes around a name or number that holds the separator.");
        }
    }

    private static List<int> CountColumns(Header header) => header.WithRole("count") is { Count: > 0 } columns ? columns : header.WithRole(CountSynonyms);

    /// <summary>Returns a note where the row is left out.</summary>
    private static string? ReadRow(Header header, int row, int nameColumn, NumberColumn column, PlanCounts counts)
    {
        Grid grid = header.Grid;
        string name = TextGuard.Read(grid.Raw(row, nameColumn), TextRole.Plain);
        int? item = counts.Names.Find(grid, row, nameColumn);
        Reading count = column.Read(row);
        if (item is null && (count.IsBlank || RowLabels.Of(name) == RowLabel.Total))
        {
            return count.IsBlank ? name.Length == 0 ? null : "left out {rows}: no item and no count." : "left out {rows}: a total, not an item.";
        }

        RefuseExtraCells(header, row);
        if (count.Fault is not null)
        {
            throw grid.Fault(row, column.Index, $"{column.Describe(row)} {count.Fault}.");
        }

        column.Accept(row, count);
        return counts.Add(item, name, count.Value) is { } fault ? throw grid.Fault(row, fault) : null;
    }
}
