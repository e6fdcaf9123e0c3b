using Kitbag.Bounds.Nodes;

namespace Kitbag.Engines.Branching;

/// <summary>
/// The free counts of a subtree change each total only in multiples of their gcd. The relaxation cannot see that, so with
/// large counts the search would otherwise walk a whole edge on which no plan lies.
/// </summary>
internal sealed class Divisibility<T>(IntegerModel<T> model, Subtree<T> subtree) where T : struct, IBinaryInteger<T>
{
    /// <summary>A range of counts that is too long to walk.</summary>
    public const int LongRange = 1000;

    /// <summary>An item of short range that hides the gcd of the long ones, and so is worth splitting first; or −1.</summary>
    public int Obstacle { get; private set; } = -1;

    /// <summary>Whether the value can lie between the two given, and every row's total within its limits.</summary>
    public bool Allows(T leastValue, T mostValue)
    {
        bool allowed = Allows(item => model.Values[item], leastValue, mostValue);
        for (int row = 0; row < model.RowCount && allowed; row++)
        {
            int id = model.ItemCount + row;
            allowed = Allows(item => model.Use[item][row], subtree.Low[id] ?? model.Demand[row], subtree.High[id] ?? model.Capacity[row]);
        }

        return allowed;
    }

    private bool Allows(Func<int, T> amountOf, T least, T most)
    {
        (T start, T divisor, T longDivisor) = (T.Zero, T.Zero, T.Zero);
        for (int item = 0; item < model.ItemCount; item++)
        {
            start += amountOf(item) * subtree.Low[item]!.Value;
            divisor = RangeOf(item) > T.Zero ? Integer.Gcd(T.Abs(amountOf(item)), divisor) : divisor;
            longDivisor = RangeOf(item) > T.CreateChecked(LongRange) ? Integer.Gcd(T.Abs(amountOf(item)), longDivisor) : longDivisor;
        }

        if (longDivisor > divisor && most - least < longDivisor - T.One)
        {
            Obstacle = Enumerable.Range(0, model.ItemCount).First(item => RangeOf(item) > T.Zero && !T.IsZero(amountOf(item) % longDivisor));
        }

        return divisor <= T.One || Integer.CeilingDivide(least - start, divisor) <= Integer.FloorDivide(most - start, divisor);
    }

    private T RangeOf(int item) => subtree.High[item]!.Value - subtree.Low[item]!.Value;
}
