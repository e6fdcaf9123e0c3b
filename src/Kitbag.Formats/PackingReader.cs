namespace Kitbag.Formats;

/// <summary>
/// Reads problems with containers from JSON, tables and the formats bpplib and vbp, plain or packed with gzip. For a file
/// that holds several, call <see cref="ProblemEntry.ReadPacking"/> on each of <see cref="ProblemReader.ReadAll(string, ReadOptions)"/>.
/// </summary>
public static partial class PackingReader
{
    /// <summary>Reads a file that holds one problem. A table takes its containers from <see cref="ReadOptions.Packing"/>.</summary>
    /// <exception cref="InputException">The file is missing or malformed, holds several problems, or has a rule that packing does not support.</exception>
    public static PackingProblem Read(string path, ReadOptions? options = null) => ProblemReader.Only(ProblemReader.ReadAll(path, options), path).ReadPacking();

    /// <summary>Reads a stream that holds one problem, and leaves it open. The name stands in messages, and its extension hints at the format.</summary>
    /// <exception cref="InputException">The content is malformed, holds several problems, or has a rule that packing does not support.</exception>
    public static PackingProblem Read(Stream stream, string name, ReadOptions? options = null) =>
        ProblemReader.Only(ProblemReader.ReadAll(stream, name, options), name).ReadPacking();
}
