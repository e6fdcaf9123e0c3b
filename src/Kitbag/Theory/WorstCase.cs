using Kitbag.Theory;

namespace Kitbag;

/// <summary>The problems on which a single type does worst: the paper's Lemma 5.</summary>
public static class WorstCase
{
    private const int MuGuardDigits = 4;

    /// <summary>The most resources in a worst case.</summary>
    public static int MaxResources => 1000;

    /// <summary>The most items for each resource. Each further item doubles the digits, which must stay within <see cref="Limits.Digits"/>.</summary>
    public static int MaxItemsPerResource => 14;

    /// <summary>A problem whose best single-type plan is worth exactly α(m, n) of the optimum, which is one of each item.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A number is below 1, the size is past <see cref="MaxResources"/> or <see cref="MaxItemsPerResource"/>, or the form is unknown.
    /// </exception>
    public static Problem Create(int resources, int items, WorstCaseForm form = WorstCaseForm.WholeNumbers)
    {
        Check(resources, items, form);
        (int smaller, int largerBlocks) = Math.DivRem(items, resources);
        SeriesTerm[] terms = SeriesTerm.Take(smaller + 2);
        (Rational Capacity, Rational[] Weights)[] blocks =
            [Block(terms, smaller, form), Block(terms, largerBlocks > 0 ? smaller + 1 : 0, form)];

        // Item j fits δ_j times, so every single-type plan of every block is worth this.
        BigInteger singleType = form == WorstCaseForm.Paper ? 1 : terms[(items - 1) / resources].Delta;
        Rational[] values = [.. terms.Select(term => new Rational(singleType, term.Delta))];
        List<Resource> rows = [];
        List<Item> columns = [];
        for (int row = 0; row < resources; row++)
        {
            (Rational capacity, Rational[] weights) = blocks[row < largerBlocks ? 1 : 0];
            rows.Add(new Resource($"resource{row + 1}", capacity));
            var use = new Rational[resources];
            for (int index = 0; index < weights.Length; index++)
            {
                use[row] = weights[index];
                columns.Add(new Item($"item{columns.Count + 1}", values[index], use));
            }
        }

        return new Problem(rows, columns);
    }

    private static (Rational Capacity, Rational[] Weights) Block(SeriesTerm[] terms, int size, WorstCaseForm form)
    {
        if (size == 0)
        {
            return (1, []);
        }

        if (form == WorstCaseForm.Paper)
        {
            Rational mu = size == 1 ? 0 : MuRoundedUp(terms, size);
            return (1, [.. terms[..size].Select(term => 1 / (term.Delta + mu))]);
        }

        BigInteger capacity = size * terms[size].Delta;
        return (capacity, [.. terms[..size].Select(term => (Rational)((capacity / (term.Delta + 1)) + 1))]);
    }

    // 1 − μ_t is above 1/δ_(t+1), so a few more places than δ_(t+1) has digits keep the result below 1.
    private static Rational MuRoundedUp(SeriesTerm[] terms, int size)
    {
        int digits = ((Rational)terms[size].Delta).ToString().Length + MuGuardDigits;
        return new GuaranteeRow(terms[size - 1]).Mu(digits) + new Rational(1, BigInteger.Pow(10, digits));
    }

    private static void Check(int resources, int items, WorstCaseForm form)
    {
        if (resources < 1 || resources > MaxResources)
        {
            throw new ArgumentOutOfRangeException(nameof(resources), $"A worst case has from 1 to {MaxResources} resources.");
        }

        if (items < 1 || items > resources * MaxItemsPerResource)
        {
            throw new ArgumentOutOfRangeException(
                nameof(items),
                $"This worst case can have from 1 to {resources * MaxItemsPerResource} items: at most {MaxItemsPerResource} for each resource, because each further one doubles the digits.");
        }

        if (form is not (WorstCaseForm.WholeNumbers or WorstCaseForm.Paper))
        {
            throw new ArgumentOutOfRangeException(nameof(form));
        }
    }
}
