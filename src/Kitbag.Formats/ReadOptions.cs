using System.Collections.ObjectModel;
using System.Numerics;
using System.Text;

namespace Kitbag.Formats;

/// <summary>How to read a file, and what to change in its problems. Whatever is set here overrides the file. Immutable.</summary>
public sealed record ReadOptions
{
    /// <summary>The format; null (the default) finds it from the content and the extension.</summary>
    public FileFormat? Format { get; init; }

    /// <summary>
    /// The encoding of text that has no byte-order mark. Null (the default) tells UTF-8, UTF-16 and UTF-32 from the
    /// content, and reads anything else as Windows-1252, with a note.
    /// </summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Replaces the goal, and the file's <see cref="Problem.Nearest"/>.</summary>
    public Goal? Goal { get; init; }

    /// <summary>Replaces <see cref="Problem.MaxTypes"/>, or every <see cref="ContainerType.MaxTypes"/>.</summary>
    public int? MaxTypes { get; init; }

    /// <summary>The fewest types to take in all. It replaces that limit of any <see cref="Quota"/> on every item.</summary>
    public int? MinTypes { get; init; }

    /// <summary>The range of the total count. It replaces that of any <see cref="Quota"/> on every item.</summary>
    public (BigInteger Min, BigInteger? Max)? Count { get; init; }

    /// <summary>Makes the total of a column or a resource the value, and sets <see cref="Problem.Nearest"/> to the target.</summary>
    public (string Name, Rational Target)? Nearest { get; init; }

    /// <summary>Replaces every item's <see cref="Item.Max"/>.</summary>
    public BigInteger? MaxEach { get; init; }

    /// <summary>Capacities by resource name. In a table, each makes its column a resource.</summary>
    public IReadOnlyDictionary<string, Rational> Capacities { get; init; } = ReadOnlyDictionary<string, Rational>.Empty;

    /// <summary>Demands by resource name. In a table, each makes its column a resource.</summary>
    public IReadOnlyDictionary<string, Rational> Demands { get; init; } = ReadOnlyDictionary<string, Rational>.Empty;

    /// <summary>Totals that are both a demand and a capacity, by resource name. A table then needs no column of values: without one, they are 0.</summary>
    public IReadOnlyDictionary<string, Rational> ExactTotals { get; init; } = ReadOnlyDictionary<string, Rational>.Empty;

    /// <summary>Replaces every item's <see cref="Item.Lot"/>, except where <see cref="Lots"/> names the item.</summary>
    public BigInteger? LotEach { get; init; }

    /// <summary>Lots by item name.</summary>
    public IReadOnlyDictionary<string, BigInteger> Lots { get; init; } = ReadOnlyDictionary<string, BigInteger>.Empty;

    /// <summary>Replaces <see cref="Problem.MaxGroups"/>, or every <see cref="ContainerType.MaxGroups"/>.</summary>
    public int? MaxGroups { get; init; }

    /// <summary>Replaces every group's <see cref="GroupLimit.MinTypes"/>, except where <see cref="GroupMinTypes"/> names the group.</summary>
    public int? MinTypesPerGroup { get; init; }

    /// <summary>Replaces every group's <see cref="GroupLimit.MaxTypes"/>, except where <see cref="GroupMaxTypes"/> names the group.</summary>
    public int? MaxTypesPerGroup { get; init; }

    /// <summary>The fewest types to take, by group name.</summary>
    public IReadOnlyDictionary<string, int> GroupMinTypes { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>The most types to take, by group name.</summary>
    public IReadOnlyDictionary<string, int> GroupMaxTypes { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>How to read CSV, workbooks and Pabulib's table of projects.</summary>
    public TableOptions Table { get; init; } = new();

    /// <summary>The containers, and the other options that only a <see cref="PackingProblem"/> has.</summary>
    public PackingOptions Packing { get; init; } = new();

    /// <summary>Told of what the user should know, such as an ignored column. Called on the thread that reads the problem.</summary>
    public Action<string>? OnNote { get; init; }

    /// <summary>Lower limits let a small file reach each refusal.</summary>
    internal SparseLimits SparseLimits { get; init; } = SparseLimits.Default;

    /// <summary>With each exact total among the capacities and the demands too, which is how readers take it.</summary>
    internal ReadOptions WithExactLimits() => ExactTotals.Count == 0
        ? this
        : this with { Capacities = Capacities.Concat(ExactTotals).ToDictionary(), Demands = Demands.Concat(ExactTotals).ToDictionary() };

    /// <summary>The option that gave a resource's limit, for messages.</summary>
    internal string OptionFor(string resource, string usual) => ExactTotals.ContainsKey(resource) ? "--exactly" : usual;
}
