using System.Numerics;

namespace Kitbag.Frontend.Text;

/// <summary>Writes a packing's amounts as they are measured: 23 5/8 for a resource that comes in eighths, and 0.35 for others.</summary>
internal sealed class AmountStyle
{
    // Halves and quarters read well as decimals, and no rule is marked finer than in sixty-fourths.
    private const int CoarsestFraction = 8;
    private const int FinestFraction = 64;

    private readonly bool[] _hasRuleFractions;
    private readonly bool[] _hasOtherFractions;

    public AmountStyle(PackingProblem problem)
    {
        (_hasRuleFractions, _hasOtherFractions) = (new bool[problem.Resources.Length], new bool[problem.Resources.Length]);
        IEnumerable<(int, Rational)> ofItems = problem.Items.SelectMany(item => item.NonZeroUse());
        IEnumerable<(int, Rational)> ofContainers = problem.Containers
            .SelectMany(container => container.Capacity.Select(capacity => capacity.GetValueOrDefault()).Index().Concat(container.Kerf.Index()));
        foreach ((int resource, Rational amount) in ofItems.Concat(ofContainers))
        {
            bool isOnRule = amount.Denominator.IsPowerOfTwo && amount.Denominator <= FinestFraction;
            _hasRuleFractions[resource] |= isOnRule && amount.Denominator >= CoarsestFraction;
            _hasOtherFractions[resource] |= !isOnRule;
        }
    }

    /// <summary>The exact amount, which is not negative. One with no finite decimal is a mixed number too.</summary>
    public string Of(int resource, Rational amount)
    {
        string plain = amount.ToString();
        bool isMixed = plain.Contains('/') || (_hasRuleFractions[resource] && !_hasOtherFractions[resource]);
        if (amount.IsInteger || !isMixed)
        {
            return plain;
        }

        (BigInteger whole, BigInteger rest) = BigInteger.DivRem(amount.Numerator, amount.Denominator);
        string fraction = $"{Figures.Whole(rest)}/{Figures.Whole(amount.Denominator)}";
        return whole.IsZero ? fraction : $"{Figures.Whole(whole)} {fraction}";
    }
}
