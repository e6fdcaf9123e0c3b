namespace Kitbag.Formats;

/// <summary>What a column of lists was read as.</summary>
/// <param name="Key">The column by which it lists items, or -1 for their names.</param>
/// <param name="Pairs">Each item's index with each row that it lists, up to the fault.</param>
/// <param name="Fault">Why it cannot be read, or null.</param>
internal sealed record Links(int Key, List<(int Item, NamedRow Other)> Pairs, InputException? Fault)
{
    /// <summary>The first item that lists itself and no other, as it would if the column held tags; or -1.</summary>
    public int ListsOnlyItself => Pairs.GroupBy(pair => pair.Item).FirstOrDefault(list => list.All(pair => pair.Other.Item == list.Key))?.Key ?? -1;
}
