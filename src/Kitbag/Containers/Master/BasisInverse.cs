using Kitbag.Linear;

namespace Kitbag.Containers.Master;

/// <summary>The inverse of a basis, held in full: for each row of the program, a vector over the places of the basis.</summary>
internal sealed class BasisInverse<S> where S : struct, IScalar<S>
{
    private static readonly S One = S.Of(1L);

    /// <summary>Smaller entries are the dust of rounding, and would spread through the inverse.</summary>
    private static readonly S Dust = S.Tolerance(1e-14);

    private S[][] _byRow = [];

    public int Size { get; private set; }

    /// <summary>Roughly the squared length of each place's row, by which the dual method picks the steepest edge.</summary>
    public double[] Squares { get; private set; } = [];

    /// <summary>The length of a vector over the places or the rows.</summary>
    public int Capacity => Squares.Length;

    private int Width => Doubles.Padded(Size);

    /// <summary>Adds a row whose own total is basic, in a place of the same index, and that has no other entry yet.</summary>
    public void Grow(int capacity)
    {
        if (Size == Capacity)
        {
            capacity = Doubles.Padded(capacity);
            Array.Resize(ref _byRow, capacity);
            for (int row = 0; row < Size; row++)
            {
                Array.Resize(ref _byRow[row], capacity);
            }

            Squares = [.. Squares, .. new double[capacity - Size]];
        }

        _byRow[Size] = new S[Capacity];
        (_byRow[Size][Size], Squares[Size]) = (-One, 1);
        Size++;
    }

    /// <summary>Becomes the inverse for the rows' own totals.</summary>
    public void Reset()
    {
        for (int row = 0; row < Size; row++)
        {
            Array.Clear(_byRow[row]);
            (_byRow[row][row], Squares[row]) = (-One, 1);
        }
    }

    /// <summary>result = inverse · column.</summary>
    public void Solve(ReadOnlySpan<(int Row, S Amount)> column, S[] result)
    {
        Array.Clear(result);
        foreach ((int row, S amount) in column)
        {
            AddTo(result, row, amount);
        }
    }

    /// <summary>result += inverse · (amount in one row).</summary>
    public void AddTo(S[] result, int row, S amount) => S.AddMultiple(result.AsSpan(0, Width), amount, _byRow[row]);

    public void CopyRow(int place, S[] result)
    {
        for (int row = 0; row < Size; row++)
        {
            S entry = _byRow[row][place];
            result[row] = S.Abs(entry) > Dust ? entry : default;
        }
    }

    /// <summary>result = weights · inverse, for weights by place.</summary>
    public void Combine(S[] weights, S[] result)
    {
        for (int row = 0; row < Size; row++)
        {
            result[row] = typeof(S) == typeof(Floating)
                ? (S)(object)new Floating(Doubles.Dot(MemoryMarshal.Cast<S, double>(weights.AsSpan(0, Width)), MemoryMarshal.Cast<S, double>(_byRow[row])))
                : ExactDot(weights, _byRow[row]);
        }
    }

    public void SetRow(int place, S[] entries)
    {
        Squares[place] = 0;
        for (int row = 0; row < Size; row++)
        {
            _byRow[row][place] = entries[row];
            Squares[place] += S.IsExact ? 1 : entries[row].Rough * entries[row].Rough;
        }
    }

    /// <summary>Puts a column in a place, and returns how many vectors changed.</summary>
    /// <param name="place">The place.</param>
    /// <param name="solved">inverse · column.</param>
    /// <param name="placeRow">The place's row of the inverse.</param>
    public int Exchange(int place, S[] solved, S[] placeRow)
    {
        S pivot = solved[place];
        (int changed, double square) = (0, 0);
        for (int row = 0; row < Size; row++)
        {
            S factor = placeRow[row].IsZero ? default : placeRow[row] / pivot;
            if (!factor.IsZero)
            {
                S.AddMultiple(_byRow[row].AsSpan(0, Width), -factor, solved, Squares);
                square += S.IsExact ? 1 : factor.Rough * factor.Rough;
                changed++;
            }

            _byRow[row][place] = factor;
        }

        Squares[place] = square;
        return changed;
    }

    private S ExactDot(S[] left, S[] right)
    {
        S sum = default;
        for (int place = 0; place < Size; place++)
        {
            sum = left[place].IsZero || right[place].IsZero ? sum : sum + (left[place] * right[place]);
        }

        return sum;
    }
}
