using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;

namespace Kitbag.Formats;

[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads of ReadPacking differ in their first parameter, so no call can be ambiguous.")]
public static partial class PlanReader
{
    /// <summary>Reads the loads of a JSON answer or of a table, for <see cref="Verifier.VerifyPacking"/>. The format is found from the content.</summary>
    /// <param name="path">The file.</param>
    /// <param name="problem">The problem that the packing is for.</param>
    /// <param name="options">Only the encoding, the decimal mark and <see cref="ReadOptions.OnNote"/> apply.</param>
    /// <exception cref="InputException">The file is missing or malformed, or names an item or a container that the problem lacks.</exception>
    public static ImmutableArray<Load> ReadPacking(string path, PackingProblem problem, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using FileStream stream = ProblemReader.Open(path);
        return ReadPacking(stream, path, problem, options);
    }

    /// <summary>Reads the loads of a JSON answer or of a table from a stream, and leaves it open.</summary>
    /// <param name="stream">The content.</param>
    /// <param name="name">Stands for the stream in messages.</param>
    /// <param name="problem">The problem that the packing is for.</param>
    /// <param name="options">Only the encoding, the decimal mark and <see cref="ReadOptions.OnNote"/> apply.</param>
    /// <exception cref="InputException">The content is malformed, or names an item or a container that the problem lacks.</exception>
    public static ImmutableArray<Load> ReadPacking(Stream stream, string name, PackingProblem problem, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new ReadOptions();
        return new PlanFile(stream, name, options).Read(
            (ref json) => JsonPacking.Read(ref json, problem),
            grid => TablePacking.Read(grid, problem, options),
            TablePacking.Headings,
            TablePacking.Suits);
    }
}
