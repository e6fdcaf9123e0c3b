using System.Numerics;

namespace Kitbag.Formats;

/// <summary>A mixed-integer linear program as LP and MPS files hold it. It stands between those files and a <see cref="Problem"/>.</summary>
internal sealed class LinearModel
{
    /// <summary>Solvers take bounds of this size for infinite.</summary>
    public static Rational Infinity { get; } = BigInteger.Pow(10, 20);

    public Goal Goal { get; set; } = Goal.Minimize;

    /// <summary>What the objective is worth when every variable is 0.</summary>
    public Rational Constant { get; set; }

    public List<Column> Columns { get; } = [];

    public List<Row> Rows { get; } = [];

    public Annotations Annotations { get; init; } = new();

    /// <summary>What the user should be told once the whole file has been read or written.</summary>
    public List<string> Notes { get; } = [];

    public Column Add(Column column)
    {
        Columns.Add(column);
        return column;
    }

    public void Negate()
    {
        Goal = Goal == Goal.Minimize ? Goal.Maximize : Goal.Minimize;
        Constant = -Constant;
        Columns.ForEach(column => column.Cost = -column.Cost);
    }
}

/// <summary>A variable. A null bound is infinite.</summary>
/// <param name="name">Its name in the file.</param>
/// <param name="offset">Where the file first mentions it.</param>
internal sealed class Column(string name, int offset = 0)
{
    public string Name => name;

    public int Offset => offset;

    public Rational Cost { get; set; }

    public Rational? Lower { get; set; } = Rational.Zero;

    public Rational? Upper { get; set; }

    public bool IsInteger { get; set; }

    /// <summary>Whether zero is allowed as well as the values within the bounds.</summary>
    public bool IsSemicontinuous { get; set; }

    public bool IsBinary => IsInteger && Lower == Rational.Zero && Upper == Rational.One;

    /// <summary>The row that was last given a term of this variable, and that term's index.</summary>
    public (Row? Row, int Index) LatestTerm { get; set; }

    /// <summary>Sets an upper bound as a file gives it.</summary>
    public void LimitAbove(Rational? bound) => Upper = bound >= LinearModel.Infinity ? null : bound;
}

/// <summary>A constraint Lower ≤ Σ terms ≤ Upper. A null limit is infinite.</summary>
/// <param name="name">Its name in the file.</param>
/// <param name="offset">Where the file first mentions it.</param>
internal sealed class Row(string name, int offset = 0)
{
    public string Name { get; set; } = name;

    public int Offset => offset;

    public Rational? Lower { get; set; }

    public Rational? Upper { get; set; }

    public List<Term> Terms { get; init; } = [];

    /// <summary>Whether some coefficient is below zero and none is above.</summary>
    public bool IsAllNegative => Terms.Exists(term => term.Coefficient.Sign < 0) && !Terms.Exists(term => term.Coefficient.Sign > 0);

    /// <summary>Adds to the variable's coefficient, so that a variable that is repeated takes no more room. Fill one row at a time.</summary>
    public void Add(Column column, Rational coefficient)
    {
        if (column.LatestTerm is (Row latest, int index) && latest == this)
        {
            Terms[index] = new Term(column, Terms[index].Coefficient + coefficient);
            return;
        }

        column.LatestTerm = (this, Terms.Count);
        Terms.Add(new Term(column, coefficient));
    }

    /// <summary>The one limit of a plain sum of variables, where that is whole and 0 or more; null for a row of any other form.</summary>
    public BigInteger? LimitOfSum(bool isUpper) =>
        (isUpper ? (Upper, Lower) : (Lower, Upper)) is ({ IsInteger: true, Sign: >= 0 } limit, null) && Terms.TrueForAll(term => term.Coefficient == 1)
            ? limit.Numerator
            : null;

    /// <summary>Multiplies both sides, which allows the same values.</summary>
    public void Scale(Rational factor)
    {
        (Lower, Upper) = factor.Sign > 0 ? (Lower * factor, Upper * factor) : (Upper * factor, Lower * factor);
        for (int at = 0; at < Terms.Count; at++)
        {
            Terms[at] = Terms[at] with { Coefficient = Terms[at].Coefficient * factor };
        }
    }
}

internal readonly record struct Term(Column Column, Rational Coefficient);
