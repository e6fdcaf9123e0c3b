using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Settles how many of each item of a table there are to pack, from its quantity, min and max.</summary>
internal static class Quantities
{
    public static readonly string[] Roles = ["quantity", "qty", "count", "copies"];

    /// <summary>The item's max, or null for unlimited.</summary>
    /// <exception cref="InputException">The row's counts contradict each other, or leave open how many to pack.</exception>
    public static BigInteger? MaxOf(TableLayout layout, int row, (BigInteger? Quantity, BigInteger? Min, BigInteger? Max) counts, BigInteger? maxEach)
    {
        (BigInteger? quantity, BigInteger? min, BigInteger? max) = counts;
        BigInteger? there = layout.Quantity >= 0 ? quantity : layout.Max >= 0 ? max : maxEach ?? 1;
        if (layout.PacksAll && there is null && maxEach is null)
        {
            throw Fault(layout.Max, "gives no quantity, but everything is to be packed. Write how many there are, or name a column of quantities with --quantity.");
        }

        if (min > (maxEach ?? there))
        {
            string cure = layout.Quantity >= 0 || layout.Max >= 0 ? "Correct one of the two" : $"Add a column headed quantity, or give --quantity {RuleHints.Argument(layout.Header[layout.Min].Text)}";
            throw Fault(layout.Min, $"is more than the item's quantity, which is {maxEach ?? there}. {cure}.");
        }

        if (layout.PacksAll && max < there)
        {
            throw Fault(layout.Max, $"is less than the item's quantity of {there}, all of which is to be packed. Correct one of the two.");
        }

        return there is null || max < there ? max : there;

        InputException Fault(int column, string faultAndCure) => layout.Grid.Fault(row, column, $"{layout.Header.Describe(row, column)} {faultAndCure}");
    }
}
