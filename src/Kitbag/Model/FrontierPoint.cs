namespace Kitbag;

/// <summary>The answer for one type limit, and what that limit costs. Immutable.</summary>
public sealed class FrontierPoint
{
    private readonly Rational? _unrestrictedValue;

    internal FrontierPoint(int maxTypes, Solution solution, Solution unrestricted, Rational? floor) =>
        (MaxTypes, Solution, _unrestrictedValue, Floor) = (maxTypes, solution, unrestricted.Value, floor);

    /// <summary>The type limit.</summary>
    public int MaxTypes { get; }

    /// <summary>The answer under that limit.</summary>
    public Solution Solution { get; }

    /// <summary>This value ÷ the unrestricted value: 1 or more when minimising. Null without both, unless the latter is positive, and for a nearest total.</summary>
    public Rational? Share => _unrestrictedValue is { Sign: > 0 } best && Solution.Problem.Nearest is null ? Solution.Value / best : null;

    /// <summary>The value lost, the extra cost, or the extra distance from a nearest total, against the unrestricted plan. Null without both plans.</summary>
    public Rational? Loss => Measure(_unrestrictedValue) - Measure(Solution.Value) is { } difference ? Rational.Abs(difference) : null;

    /// <summary>α(m, n), the lowest share that one type can have. Set only on the one-type point, and only where the theorem applies.</summary>
    public Rational? Floor { get; }

    private Rational? Measure(Rational? value) => value - Solution.Problem.Nearest is { } offset ? Rational.Abs(offset) : value;
}
