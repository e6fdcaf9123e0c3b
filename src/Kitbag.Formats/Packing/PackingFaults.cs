namespace Kitbag.Formats;

/// <summary>Words the faults of a problem that has containers where none belong, or the reverse, and of the rules that packing lacks.</summary>
internal static class PackingFaults
{
    public const string UsePack = "Use 'kitbag pack', or PackingReader in a program.";
    public const string HasContainers = $"the problem has containers. {UsePack}";

    public const string LotCure = "Remove it, or make the whole lot one item.";
    public const string RequiresCure = "Remove it, or make what must stay together one item.";

    public static string Unsupported(string rule, string cure) => $"pack does not support {rule}. {cure}";

    public static string FormatHasNoContainers(FileFormat format) =>
        $"the file is read as {format}, which has one knapsack and no containers. Use 'kitbag solve'. "
        + "To pack its items, list them in a table with headings, and give --container COLUMN=X. If it is in another format, name that with --format.";
}
