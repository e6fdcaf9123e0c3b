namespace Kitbag.Formats;

/// <summary>
/// Reads problems with containers from JSON, tables and the formats bpplib and vbp, plain or packed with gzip. For a file
/// that holds several, call <see cref="ProblemEntry.ReadPacking"/> on each of <see cref="ProblemReader.ReadAll(string, ReadOptions)"/>.
/// </summary>
public static partial class PackingReader
{
    /// <summary>Reads a file that holds one problem, with its containers.</summary>
    /// <exception cref="InputException">The file is missing or malformed, holds several problems, or has a rule that packing does not support.</exception>
    public static PackingProblem Read(string path) => Read(path, options: null);

    /// <summary>Reads a file that holds one problem. A table takes its containers from <see cref="ReadOptions.Packing"/>.</summary>
    /// <exception cref="InputException">The file is missing or malformed, holds several problems, or has a rule that packing does not support.</exception>
    public static PackingProblem Read(string path, ReadOptions? options) => ProblemReader.Only(ProblemReader.ReadAll(path, options), path).ReadPacking();

    /// <summary>Reads a stream that holds one problem, and leaves it open. The name stands in messages, and its extension hints at the format.</summary>
    /// <exception cref="InputException">The content is malformed, holds several problems, or has a rule that packing does not support.</exception>
    public static PackingProblem Read(Stream stream, string name, ReadOptions? options = null) =>
        ProblemReader.Only(ProblemReader.ReadAll(stream, name, options), name).ReadPacking();

    /// <summary>Reads a CSV or XLSX table for <see cref="PackingOptions.Containers"/>: a column for each resource, and perhaps names, cost and max.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static IReadOnlyList<ContainerOption> ReadContainers(string path) => ReadContainers(path, options: null);

    /// <summary>The same, with the options' encoding, separator, decimal mark and <see cref="ReadOptions.OnNote"/>. No other option applies.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static IReadOnlyList<ContainerOption> ReadContainers(string path, ReadOptions? options)
    {
        ArgumentNullException.ThrowIfNull(path);
        using FileStream stream = ProblemReader.Open(path);
        return ReadContainers(stream, path, options);
    }

    /// <summary>As <see cref="ReadContainers(string, ReadOptions)"/>, from a stream, which is left open. The name stands in messages.</summary>
    /// <exception cref="InputException">The content is malformed.</exception>
    public static IReadOnlyList<ContainerOption> ReadContainers(Stream stream, string name, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return ContainerTable.Read(stream, name, options ?? new ReadOptions());
    }
}
