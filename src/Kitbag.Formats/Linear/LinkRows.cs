namespace Kitbag.Formats;

/// <summary>Gathers requires and excludes from the rows that have their names and form. Each has an item's binary, which no resource has.</summary>
/// <param name="annotations">The file's comments.</param>
/// <param name="switches">By binary, the item that it stands for.</param>
/// <param name="isItem">Whether a variable is an item's count.</param>
internal sealed class LinkRows(Annotations annotations, IReadOnlyDictionary<Column, ItemSwitch> switches, Func<Column, bool> isItem)
{
    private readonly Dictionary<Column, List<string>> _requires = [];
    private readonly Dictionary<Column, List<string>> _excludes = [];

    public bool TryTake(Row row) => row is { Lower: null, Terms: [Term first, Term second] }
        && (TryRequires(row, first, second) || TryRequires(row, second, first) || TryExcludes(row, first, second) || TryExcludes(row, second, first));

    /// <summary>The item of that variable, with its links.</summary>
    public Item AddTo(Item item, Column count) =>
        item with { Requires = [.. _requires.GetValueOrDefault(count) ?? []], Excludes = [.. _excludes.GetValueOrDefault(count) ?? []] };

    private bool TryRequires(Row row, Term own, Term other) =>
        row.Upper == 0 && other.Coefficient == -1 && isItem(other.Column) && TryAdd(_requires, RuleNames.Requires, row, own, other.Column);

    private bool TryExcludes(Row row, Term own, Term other) =>
        row.Upper == 1 && CountOf(other) is { } excluded && TryAdd(_excludes, RuleNames.Excludes, row, own, excluded);

    private bool TryAdd(Dictionary<Column, List<string>> lists, string prefix, Row row, Term own, Column other)
    {
        if (CountOf(own) is not { } count || count == other || !RuleNames.IsLinkOf(row.Name, prefix, count.Name))
        {
            return false;
        }

        lists.TryAdd(count, []);
        lists[count].Add(annotations.Original(other.Name));
        return true;
    }

    /// <summary>The count whose binary this term is; null for any other term.</summary>
    private Column? CountOf(Term term) => term.Coefficient == 1 ? switches.GetValueOrDefault(term.Column)?.Count : null;
}
