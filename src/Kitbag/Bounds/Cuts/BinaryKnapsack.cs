using Kitbag.Linear;

namespace Kitbag.Bounds.Cuts;

/// <summary>A 0/1 item at one of its ends: its high, or its low.</summary>
/// <param name="Item">The item.</param>
/// <param name="IsHigh">Which end.</param>
/// <param name="Weight">What that end takes of the row, beyond the other end.</param>
/// <param name="Level">How nearly the point has the item at that end, from 0 to 1.</param>
internal readonly record struct Literal(int Item, bool IsHigh, long Weight, double Level);

/// <summary>One limit of a row as Σ weight · literal ≤ capacity, with positive weights. Wider counts stand where they take least, so every plan keeps it.</summary>
internal sealed class BinaryKnapsack(FractionalPoint point)
{
    public List<Literal> Literals { get; } = [];

    public long Capacity { get; private set; }

    public void Load(LinearRow row, bool isHigh)
    {
        Literals.Clear();
        Capacity = isHigh ? row.High : -row.Low;
        for (int term = 0; term < row.Items.Length; term++)
        {
            (int item, long amount) = (row.Items[term], isHigh ? row.Amounts[term] : -row.Amounts[term]);
            Capacity -= amount * (amount > 0 ? point.Low[item] : point.High[item]);
            if (point.IsBinary(item))
            {
                Literals.Add(new Literal(item, amount > 0, Math.Abs(amount), amount > 0 ? point.Levels[item] - point.Low[item] : point.High[item] - point.Levels[item]));
            }
        }

        point.Work += 20 + (6 * row.Items.Length);
    }

    /// <summary>Adds amount · literal to the sum, and returns what that adds to its limit.</summary>
    public long AddTo(TermSum sum, Literal literal, long amount)
    {
        sum.Add(literal.Item, literal.IsHigh ? amount : -amount);
        return literal.IsHigh ? amount * point.Low[literal.Item] : -amount * point.High[literal.Item];
    }
}
