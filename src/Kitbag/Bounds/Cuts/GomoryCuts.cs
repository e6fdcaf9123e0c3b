using Kitbag.Bounds.Kernel;

namespace Kitbag.Bounds.Cuts;

/// <summary>R. E. Gomory's cuts: the tight rows are added up so as to leave one basic item. Any whole multiples give a valid cut, so the basis only suggests them.</summary>
internal static class GomoryCuts
{
    private const int MostTries = 100;
    private const double LeastFraction = 0.01;

    /// <summary>Multiples with a common denominator up to this are taken exactly, which gives a cut with small amounts.</summary>
    private const long LargestDenominator = 1 << 16;
    private const double Closeness = 1e-7;

    public static void Find(FractionalPoint point, KernelBasis basis, double[] weights, RowRounding rounding)
    {
        int[] items = Array.FindAll(basis.BasicItems[..basis.Size], item => FractionOf(point.Levels[item]) > LeastFraction);

        // A short row of the inverse makes a short cut.
        Array.Sort(Array.ConvertAll(items, item => weights[item] / FractionOf(point.Levels[item])), items);
        List<(int Row, long Multiple)> multiples = [];
        foreach (int item in items.Take(MostTries).TakeWhile(_ => rounding.HasPatience))
        {
            basis.LoadRow(item);
            long divisor = DivisorFor(basis);
            multiples.Clear();
            foreach (int slot in basis.Row.Slots)
            {
                multiples.Add((basis.TightRows[slot], (long)Math.Round(WeightAt(basis, slot) * divisor)));
            }

            if (divisor > 1 && rounding.TryAddUp(CollectionsMarshal.AsSpan(multiples)))
            {
                rounding.Offer(divisor);
            }
        }
    }

    private static double FractionOf(double level) => Math.Abs(level - Math.Round(level));

    private static double WeightAt(KernelBasis basis, int slot) => basis.Row.Values[slot] * basis.Program.Rows[basis.TightRows[slot]].Scale;

    /// <summary>The weights' common denominator, or failing that, as fine a grid as the numbers allow.</summary>
    private static long DivisorFor(KernelBasis basis)
    {
        (long denominator, double size) = (1, 1);
        foreach (int slot in basis.Row.Slots)
        {
            size += Math.Abs(WeightAt(basis, slot)) * basis.Program.Rows[basis.TightRows[slot]].Size;
            denominator *= denominator > LargestDenominator ? 1 : DenominatorOf(WeightAt(basis, slot) * denominator);
        }

        return denominator <= LargestDenominator ? denominator : (long)(RowRounding.LargestSum / 2 / size);
    }

    /// <summary>That of the first convergent which is close, or one above the largest.</summary>
    private static long DenominatorOf(double number)
    {
        (double rest, double before, double denominator) = (number, 0, 1);
        while (denominator <= LargestDenominator && FractionOf(number * denominator) > Closeness)
        {
            rest = 1 / (rest - Math.Floor(rest));
            (before, denominator) = (denominator, (Math.Floor(rest) * denominator) + before);
        }

        return denominator <= LargestDenominator ? (long)denominator : LargestDenominator + 1;
    }
}
