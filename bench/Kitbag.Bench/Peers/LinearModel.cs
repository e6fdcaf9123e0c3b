using System.Numerics;

namespace Kitbag.Bench.Peers;

/// <summary>Whole variables and rows of whole coefficients, which every peer can load.</summary>
internal abstract class LinearModel(Goal goal)
{
    public bool Maximize => goal == Goal.Maximize;

    public List<(BigInteger Lower, BigInteger Upper)> Variables { get; } = [];

    public Term[] Objective { get; protected init; } = [];

    public List<Row> Rows { get; } = [];

    /// <summary>A value for every variable, as a solution to start from, or none.</summary>
    public BigInteger[] Hint { get; protected init; } = [];

    public virtual string CpSatSettings => "";

    public static NotSupportedException Unlimited(Item item) => new($"Nothing limits the count of '{item.Name}'.");

    protected static (Term[] Terms, BigInteger Scale) ToWholeNumbers(IEnumerable<(int Variable, Rational Number)> coefficients)
    {
        (int Variable, Rational Number)[] all = [.. coefficients];
        BigInteger scale = all.Aggregate(BigInteger.One, (multiple, entry) => multiple * (entry.Number * multiple).Denominator);
        return ([.. all.Select(entry => new Term(entry.Variable, (entry.Number * scale).Numerator)).Where(term => !term.Coefficient.IsZero)], scale);
    }

    protected int AddVariable(BigInteger lower, BigInteger upper)
    {
        Variables.Add((lower, upper));
        return Variables.Count - 1;
    }

    protected void AddRow(IEnumerable<(int Variable, Rational Number)> coefficients, Rational? least, Rational? most)
    {
        (Term[] terms, BigInteger scale) = ToWholeNumbers(coefficients);
        Rows.Add(new Row(terms, (least * scale)?.Ceiling(), (most * scale)?.Floor()));
    }

    /// <summary>A new binary that must be 1 for any of the variables to be above zero.</summary>
    protected int AddSwitch(int[] variables)
    {
        int binary = AddVariable(0, 1);
        Rows.AddRange(variables.Select(variable => new Row([new Term(variable, 1), new Term(binary, -Variables[variable].Upper)], null, 0)));
        return binary;
    }

    protected void AddCount(IEnumerable<int> binaries, int? least, int? most) => Rows.Add(new Row([.. binaries.Select(binary => new Term(binary, 1))], least, most));

    internal readonly record struct Term(int Variable, BigInteger Coefficient);

    internal sealed record Row(Term[] Terms, BigInteger? Lower, BigInteger? Upper);
}
