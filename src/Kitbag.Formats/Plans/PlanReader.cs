using System.Collections.Immutable;
using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Reads a plan's counts from a JSON answer, or from a CSV, XLSX or XLS table with a name and a count in each row.</summary>
public static partial class PlanReader
{
    /// <summary>Reads a file, whose format is found from its content. Of several ranked plans, the best is read.</summary>
    /// <param name="path">The file.</param>
    /// <param name="problem">The problem that the plan is for.</param>
    /// <param name="options">Only the encoding, the decimal mark and <see cref="ReadOptions.OnNote"/> apply.</param>
    /// <returns>A count for each of the problem's items, in their order; 0 for an item that the plan leaves out.</returns>
    /// <exception cref="InputException">The file is missing or malformed, or names an item twice or one that the problem lacks.</exception>
    public static ImmutableArray<BigInteger> Read(string path, Problem problem, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using FileStream stream = ProblemReader.Open(path);
        return Read(stream, path, problem, options);
    }

    /// <summary>Reads a stream, whose format is found from its content, and leaves it open. Of several ranked plans, the best is read.</summary>
    /// <param name="stream">The content.</param>
    /// <param name="name">Stands for the stream in messages.</param>
    /// <param name="problem">The problem that the plan is for.</param>
    /// <param name="options">Only the encoding, the decimal mark and <see cref="ReadOptions.OnNote"/> apply.</param>
    /// <returns>A count for each of the problem's items, in their order; 0 for an item that the plan leaves out.</returns>
    /// <exception cref="InputException">The content is malformed, or names an item twice or one that the problem lacks.</exception>
    public static ImmutableArray<BigInteger> Read(Stream stream, string name, Problem problem, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new ReadOptions();
        return new PlanFile(stream, name, options).Read(
            (ref json) => JsonPlan.Read(ref json, problem),
            grid => TablePlan.Read(grid, problem, options),
            TablePlan.Headings,
            TablePlan.Suits);
    }
}
