using Kitbag.Linear;

namespace Kitbag.Bounds.Kernel;

/// <summary>Where each variable stands in a basic solution. The arrays are padded with zeros, so that vectors may start at any variable.</summary>
internal sealed class Vertex(int variables)
{
    public double[] Low { get; } = NewArray(variables);

    public double[] High { get; } = NewArray(variables);

    public double[] Level { get; } = NewArray(variables);

    /// <summary>What a unit more of the variable adds to the value, as the basic ones follow.</summary>
    public double[] Gain { get; } = NewArray(variables);

    /// <summary>1 at its low, −1 at its high, and 0 where it is basic or fixed.</summary>
    public double[] Direction { get; } = NewArray(variables);

    public double Value { get; set; }

    public static double[] NewArray(int variables) => new double[Doubles.Padded(variables) + Doubles.Width];

    public void CopyFrom(Vertex other)
    {
        other.Low.CopyTo(Low, 0);
        other.High.CopyTo(High, 0);
        other.Level.CopyTo(Level, 0);
        other.Gain.CopyTo(Gain, 0);
        other.Direction.CopyTo(Direction, 0);
        Value = other.Value;
    }

    /// <summary>Puts a variable that is not basic at one end of its range, and returns how far it moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Place(int variable, bool atHigh)
    {
        double level = atHigh ? High[variable] : Low[variable];
        double move = level - Level[variable];
        Level[variable] = level;
        Direction[variable] = Low[variable] == High[variable] ? 0 : atHigh ? -1 : 1;
        Value += move * Gain[variable];
        return move;
    }
}
