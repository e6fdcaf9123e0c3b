namespace Kitbag.Formats;

/// <summary>The ways to parse one problem of a file.</summary>
/// <param name="Plain">Parses it as a problem without containers; null where its format always has them.</param>
/// <param name="Packing">Parses it as a problem with containers; null where its format cannot have them.</param>
/// <param name="HasContainers">Whether it has containers of its own; null where its format decides that.</param>
internal sealed record UnreadModel(Func<Problem>? Plain, Func<PackingDraft>? Packing = null, Func<bool>? HasContainers = null)
{
    public bool IsPacking => Plain is null || (HasContainers?.Invoke() ?? false);

    /// <summary>The text is decoded once, so that a note on its encoding is given once.</summary>
    public static UnreadModel OfJson(Lazy<SourceText> text, ReadOptions options) => new(
        () => JsonProblemReader.Read(text.Value, options),
        () => PackingDraft.Of(JsonPackingReader.Read(text.Value, options)),
        () => JsonPackingReader.HasContainers(text.Value));
}
