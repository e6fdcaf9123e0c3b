namespace Kitbag.Formats;

/// <summary>Gathers the rows that share a fate, so that a thousand of them make one note.</summary>
/// <param name="grid">The cells.</param>
/// <param name="labelColumn">The column by which a row is quoted, where that is not its first with text.</param>
internal sealed class RowNotes(Grid grid, Func<int, int>? labelColumn = null)
{
    private readonly OrderedDictionary<string, List<int>> _rowsByNote = [];

    /// <param name="row">The row.</param>
    /// <param name="note">The note, with {rows} where the rows are to be named.</param>
    public void Add(int row, string note)
    {
        if (!_rowsByNote.TryGetValue(note, out List<int>? rows))
        {
            _rowsByNote[note] = rows = [];
        }

        rows.Add(row);
    }

    public void Report(Action<string> report)
    {
        foreach ((string note, List<int> rows) in _rowsByNote)
        {
            string start = Phrases.Quote(grid[rows[0], labelColumn?.Invoke(rows[0]) ?? grid.FirstFilled(rows[0])]);
            report(note.Replace("{rows}", $"{grid.Places(rows)} ({start}{(rows.Count > 1 ? ", …" : "")})", StringComparison.Ordinal));
        }
    }
}
