namespace Kitbag.Formats;

/// <summary>Names the projects of a Pabulib file. Only their ids are sure to be there and to differ.</summary>
internal static class PabulibNames
{
    /// <summary>The name of each row: its text in the name column, with its id where that text is shared, empty or None.</summary>
    public static string[] Of(Header projects, int nameColumn, int idColumn, Action<string> note)
    {
        Grid grid = projects.Grid;
        string[] texts = [.. Enumerable.Range(0, grid.RowCount).Select(row => row == projects.Row || IsUnnamed(row) ? "" : grid[row, nameColumn].ToString())];
        HashSet<string> shared = [.. texts.Where(text => text.Length > 0).CountBy(text => text).Where(count => count.Value > 1).Select(count => count.Key)];
        if (shared.Count > 0 && nameColumn != idColumn)
        {
            note($"several projects are called {Phrases.List([.. shared], name => Phrases.Quote(name), most: 3)}, so their ids are added to their names.");
        }

        string[] names = [.. texts.Select((text, row) => text.Length == 0 ? grid[row, idColumn].ToString() : shared.Contains(text) ? $"{text} ({grid[row, idColumn]})" : text)];
        RefuseRepeats(projects, idColumn, "id", row => grid[row, idColumn].ToString());
        RefuseRepeats(projects, nameColumn, "name", row => names[row]);
        return names;

        // Pabulib's own tools write an empty cell as None.
        bool IsUnnamed(int row) => nameColumn != idColumn && grid[row, nameColumn] is "None";
    }

    private static void RefuseRepeats(Header projects, int column, string kind, Func<int, string> textOf)
    {
        Grid grid = projects.Grid;
        Dictionary<string, int> rows = [];
        for (int row = projects.Row + 1; row < grid.RowCount; row++)
        {
            if (textOf(row) is { Length: > 0 } text && !rows.TryAdd(text, row))
            {
                throw grid.Fault(row, column, $"the {kind} {Phrases.Quote(text)} stands at {grid.Place(rows[text])} too. Give each project one of its own.");
            }
        }
    }
}
