using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Kitbag.Formats;

/// <summary>Collects a plan's counts by item name.</summary>
internal sealed class PlanCounts(Problem problem)
{
    private readonly BigInteger[] _counts = new BigInteger[problem.Items.Length];
    private readonly bool[] _isGiven = new bool[problem.Items.Length];

    public NameLookup Names { get; } = new([.. problem.Items.Select(item => item.Name)], FormerNames.Of(problem)?.ToArray() ?? []);

    /// <summary>Records a count, or returns why it cannot be and the cure. A count that breaks a limit is for the verifier to report.</summary>
    public string? Add(int? item, string name, Rational count)
    {
        if (item is not { } index)
        {
            return Names.Lacks("item", name);
        }

        if (Names.FindFormer(name) is { } former && former != index)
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
}
