namespace Kitbag.Model;

/// <summary>Turns the names by which items and quotas refer to items into indices, and refuses a name that no item has.</summary>
internal sealed class References(ImmutableArray<Item> items)
{
    private readonly Dictionary<string, int> _indexOf = items.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);

    /// <summary>Each pair once, in rising order, and without an item that requires itself.</summary>
    public (int Item, int Other)[] Requirements() =>
        [.. Pairs(item => item.Requires, "requires").Where(pair => pair.Item != pair.Other).Distinct().Order()];

    /// <summary>Each pair once, in rising order, with its lower index first.</summary>
    public (int Item, int Other)[] Exclusions() =>
        [.. Pairs(item => item.Excludes, "excludes").Select(pair => (Math.Min(pair.Item, pair.Other), Math.Max(pair.Item, pair.Other))).Distinct().Order()];

    /// <summary>The items of each quota, in rising order.</summary>
    public int[][] Members(ImmutableArray<Quota> quotas)
    {
        int[]? all = null;
        return [.. quotas.Select(quota => quota.Items is { } names
            ? [.. names.Select(name => Find(name) ?? throw Unknown($"Quota '{quota.Name}' lists", name, nameof(quotas))).Distinct().Order()]
            : all ??= [.. Enumerable.Range(0, items.Length)])];
    }

    private static ArgumentException Unknown(string reference, string? name, string parameter) =>
        new($"{reference} '{name}', which is not an item. Use an item's name, or remove it.", parameter);

    private int? Find(string? name) => name is not null && _indexOf.TryGetValue(name, out int index) ? index : null;

    private IEnumerable<(int Item, int Other)> Pairs(Func<Item, ImmutableArray<string>> namesOf, string verb) => items.SelectMany((item, index) =>
        namesOf(item).Select(name => (index, Find(name) ?? throw Unknown($"Item '{item.Name}' {verb}", name, nameof(items)))));
}
