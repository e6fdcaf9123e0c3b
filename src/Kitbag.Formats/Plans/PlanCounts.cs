using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Kitbag.Formats;

/// <summary>Collects a plan's counts by item name.</summary>
internal sealed class PlanCounts(Problem problem)
{
    private const int Shared = -1;

    private readonly Dictionary<string, int> _indexes = problem.Items.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
    private readonly BigInteger[] _counts = new BigInteger[problem.Items.Length];
    private readonly bool[] _isGiven = new bool[problem.Items.Length];
    private readonly string[] _formerNames = FormerNames.Of(problem)?.ToArray() ?? [];
    private Dictionary<string, int>? _formerIndexes;
    private Dictionary<string, int>? _looseIndexes;

    private Dictionary<string, int> FormerIndexes => _formerIndexes ??= Index(_formerNames.Index(), StringComparer.Ordinal);

    /// <summary>The item that has exactly this name, or had it in release 1.0; or null.</summary>
    public int? Find(string name) => Find(_indexes, name) ?? Find(FormerIndexes, name);

    /// <summary>The one item with this name but for letter case and spacing, which editing a table often changes; or null.</summary>
    public int? FindLoosely(string name)
    {
        IEnumerable<(int Index, string Name)> names = problem.Items.Select(item => item.Name).Index().Concat(_formerNames.Index());
        _looseIndexes ??= Index(names.Select(entry => (entry.Index, Heading.OnOneLine(entry.Name))), StringComparer.OrdinalIgnoreCase);
        return Find(_looseIndexes, Heading.OnOneLine(name));
    }

    /// <summary>Records a count, or returns why it cannot be and the cure. A count that breaks a limit is for the verifier to report.</summary>
    public string? Add(int? item, string name, Rational count)
    {
        if (item is not { } index)
        {
            return $"the problem has no item {Wording.Quote(name)}. Its items are {Wording.List(problem.Items.Select(other => other.Name))}.";
        }

        if (Find(FormerIndexes, name) is { } former && former != index)
        {
            return $"{Wording.Quote(name)} stands for one item in the table's column of names, and for another in its first column of text. Choose the plan's column with --name.";
        }

        if (_isGiven[index] || !count.IsInteger)
        {
            return _isGiven[index]
                ? $"{Wording.Quote(name)} is listed twice. Give it one count."
                : $"the count of {Wording.Quote(name)} is {count}. Use a whole number.";
        }

        (_counts[index], _isGiven[index]) = (count.Numerator, true);
        return null;
    }

    public ImmutableArray<BigInteger> ToImmutable() => ImmutableCollectionsMarshal.AsImmutableArray(_counts);

    private static int? Find(Dictionary<string, int> indexes, string name) => indexes.TryGetValue(name, out int index) && index != Shared ? index : null;

    private static Dictionary<string, int> Index(IEnumerable<(int Index, string Name)> names, StringComparer comparer)
    {
        Dictionary<string, int> indexes = new(comparer);
        foreach ((int index, string name) in names)
        {
            indexes[name] = indexes.GetValueOrDefault(name, index) == index ? index : Shared;
        }

        return indexes;
    }
}
