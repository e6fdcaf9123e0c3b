namespace Kitbag.Formats;

/// <summary>Finds the item or container that a name in a saved plan stands for.</summary>
/// <param name="names">The problem's names, in their order.</param>
/// <param name="formerNames">What release 1.0 called each, or none where that is the same.</param>
internal sealed class NameLookup(string[] names, string[] formerNames)
{
    private const int Shared = -1;

    private readonly Dictionary<string, int> _indexes = Index(names.Index(), StringComparer.Ordinal);
    private Dictionary<string, int>? _formerIndexes;
    private Dictionary<string, int>? _looseIndexes;

    /// <summary>The one that has exactly this name, or had it in release 1.0; or null.</summary>
    public int? Find(string name) => Find(_indexes, name) ?? FindFormer(name);

    public int? FindFormer(string name) => Find(_formerIndexes ??= Index(formerNames.Index(), StringComparer.Ordinal), name);

    /// <summary>The one that a table's cell names, with or without the apostrophe that keeps it text; or null.</summary>
    public int? Find(Grid grid, int row, int column)
    {
        ReadOnlySpan<char> cell = grid.Raw(row, column);
        string name = TextGuard.Read(cell, TextRole.Plain);

        // A workbook's text needs no apostrophe, so there the cell as it stands comes first.
        return (grid.Sheet is null ? null : Find(cell.ToString())) ?? Find(name) ?? Find(cell.ToString())
            ?? FindLoosely(name) ?? FindLoosely(TextGuard.Read(cell, TextRole.ItemName));
    }

    /// <summary>The fault of a name that was not found, and the names to choose from.</summary>
    public string Lacks(string noun, string name) => $"the problem has no {noun} {Wording.Quote(name)}. Its {noun}s are {Wording.List(names)}.";

    private static int? Find(Dictionary<string, int> indexes, string name) => indexes.TryGetValue(name, out int index) && index != Shared ? index : null;

    private static Dictionary<string, int> Index(IEnumerable<(int Index, string Name)> names, StringComparer comparer)
    {
        Dictionary<string, int> indexes = new(comparer);
        foreach ((int index, string name) in names)
        {
            indexes[name] = indexes.GetValueOrDefault(name, index) == index ? index : Shared;
        }

        return indexes;
    }

    /// <summary>The only one with this name but for letter case, spacing and how its accents are encoded, which editing a table often changes; or null.</summary>
    private int? FindLoosely(string name)
    {
        IEnumerable<(int Index, string Name)> all = names.Index().Concat(formerNames.Index());
        _looseIndexes ??= Index(all.Select(entry => (entry.Index, CellTexts.Tidy(entry.Name))), CellTexts.Comparer);
        return Find(_looseIndexes, CellTexts.Tidy(name));
    }
}
