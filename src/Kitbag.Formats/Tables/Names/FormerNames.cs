using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Kitbag.Formats;

/// <summary>
/// What release 1.0 called the items of a table whose names now come from a better column. Saved plans and commands use
/// those names. They are no part of the model, so they are kept beside a problem's items, for as long as those live.
/// </summary>
internal sealed class FormerNames
{
    private static readonly ConditionalWeakTable<Item[], FormerNames> ByItems = [];

    // They are seldom asked for, so they share one buffer until then.
    private readonly StringBuilder _cells = new();
    private readonly List<int> _starts = [0];

    public FormerNames(Grid grid, List<int> rows, int column)
    {
        foreach (int row in rows)
        {
            _starts.Add(_cells.Append(grid.Raw(row, column)).Length);
        }
    }

    /// <summary>Null where the items' names are as they were.</summary>
    public static FormerNames? Of(Problem problem) => ByItems.TryGetValue(KeyOf(problem), out FormerNames? names) ? names : null;

    public static Problem Attach(Problem problem, FormerNames? names)
    {
        // Every empty list of items is the same array.
        if (names is not null && !problem.Items.IsEmpty)
        {
            ByItems.AddOrUpdate(KeyOf(problem), names);
        }

        return problem;
    }

    /// <summary>A name for each item.</summary>
    public string[] ToArray()
    {
        string cells = _cells.ToString();
        return [.. _starts.Zip(_starts.Skip(1), (start, end) => TextGuard.Read(cells.AsSpan(start..end), TextRole.ItemName))];
    }

    private static Item[] KeyOf(Problem problem) => ImmutableCollectionsMarshal.AsArray(problem.Items)!;
}
