namespace Kitbag;

/// <summary>
/// Negative amounts leave an item's count with no limit that can be proved, so a search might never end.
/// The cure is to give that item a <see cref="Item.Max"/>.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1032", Justification = "Only the solver throws it, and always for named items.")]
public sealed class MissingMaxException : ArgumentException
{
    private const int NamesInMessage = 3;

    internal MissingMaxException(ImmutableArray<string> items) : base(Describe(items)) => Items = items;

    /// <summary>The names of the items that have no limit. A max for some of them may be enough to limit the rest.</summary>
    public ImmutableArray<string> Items { get; }

    private static string Describe(ImmutableArray<string> items)
    {
        string names = string.Join(", ", items.Take(NamesInMessage).Select(name => $"'{name}'"));
        string more = items.Length > NamesInMessage ? $" and {items.Length - NamesInMessage} more" : "";
        return $"With negative amounts, no limit can be proved on the count of {names}{more}. Give {(items.Length == 1 ? "it" : "each")} a max.";
    }
}
