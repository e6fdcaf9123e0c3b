namespace Kitbag.Bounds.Lp;

/// <summary>
/// One node of the search: bounds on the free variables and a dense condensed tableau, stored by column. Entry i of a
/// column is the change in lane i's basic variable for each unit of the column's variable; lane 0 is the value.
/// A variable's position is its lane while it is basic, and <see cref="LaneCount"/> + its column otherwise.
/// </summary>
internal sealed class Node<TReal>
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    private const int HeaderColumns = 2;

    private TReal[] _numbers = [];
    private Variable<TReal>[] _variables = [];

    public Node(Relaxation<TReal> lp, int tallyLength) => (LaneCount, Stride, Tally) = (lp.Rows + 1, (nuint)lp.Stride, tallyLength == 0 ? [] : new int[tallyLength]);

    public int LaneCount { get; }

    public nuint Stride { get; }

    public int ColumnCount { get; set; }

    /// <summary>The number of branchings above this node.</summary>
    public int Depth { get; set; }

    /// <summary>The number of pivots since the tableau was built from the original numbers.</summary>
    public int Age { get; set; }

    /// <summary>What the rules know about the items that have left the tableau, and about groups.</summary>
    public int[] Tally { get; }

    public int PositionCount => LaneCount + ColumnCount;

    /// <summary>The value, then the level of each basic variable.</summary>
    public ref TReal Levels => ref MemoryMarshal.GetArrayDataReference(_numbers);

    /// <summary>The value and row totals of the items that have left the tableau.</summary>
    public ref TReal Settled => ref Unsafe.Add(ref Levels, Stride);

    public long Bytes => ((long)_numbers.Length * Unsafe.SizeOf<TReal>()) + ((long)_variables.Length * Unsafe.SizeOf<Variable<TReal>>()) + (4L * Tally.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TReal Column(int column) => ref Unsafe.Add(ref Levels, (nuint)(column + HeaderColumns) * Stride);

    public TReal Entry(int column, int lane) => Unsafe.Add(ref Column(column), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Variable<TReal> At(int position) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_variables), (nuint)position);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TReal Level(int lane) => ref Unsafe.Add(ref Levels, (nuint)lane);

    /// <summary>The variable's value in the current basic solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TReal ValueAt(int position)
    {
        ref Variable<TReal> variable = ref At(position);
        return position < LaneCount ? Level(position) : variable.Direction > default(TReal) ? variable.Low : variable.High;
    }

    public int PositionOf(int id)
    {
        for (int position = 1; position < PositionCount; position++)
        {
            if (At(position).Id == id)
            {
                return position;
            }
        }

        throw new InvalidOperationException("The variable has left the tableau.");
    }

    /// <summary>Narrows a variable's bounds. A non-basic variable moves with the bound that it rests at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Narrow(int position, TReal low, TReal high)
    {
        ref Variable<TReal> variable = ref At(position);
        if (position >= LaneCount)
        {
            TReal shift = variable.Direction > default(TReal) ? low - variable.Low : high - variable.High;
            if (shift != default)
            {
                Lanes<TReal>.AddScaled(ref Levels, ref Column(position - LaneCount), shift, Stride);
            }
        }

        (variable.Low, variable.High) = (low, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveColumn(int from, int to)
    {
        Lanes<TReal>.Copy(ref Column(to), ref Column(from), Stride);
        At(LaneCount + to) = At(LaneCount + from);
    }

    public bool Holds(int columns) => _variables.Length >= LaneCount + columns;

    /// <summary>Makes room for this many columns. The contents are undefined afterwards.</summary>
    public void Reserve(int columns)
    {
        if (!Holds(columns))
        {
            int room = columns + Math.Min(columns / 4, 64);
            _numbers = new TReal[checked((room + HeaderColumns) * (int)Stride)];
            _variables = new Variable<TReal>[LaneCount + room];
        }
    }

    public void CopyFrom(Node<TReal> other)
    {
        Reserve(other.ColumnCount);
        (ColumnCount, Depth, Age) = (other.ColumnCount, other.Depth, other.Age);
        other._numbers.AsSpan(0, (ColumnCount + HeaderColumns) * (int)Stride).CopyTo(_numbers);
        other._variables.AsSpan(0, PositionCount).CopyTo(_variables);
        if (Tally.Length > 0)
        {
            other.Tally.AsSpan().CopyTo(Tally);
        }
    }

    /// <summary>Builds the tableau afresh from the original numbers, with the rows basic and each item at its better bound.</summary>
    public void Rebuild(Relaxation<TReal> lp)
    {
        for (int position = 1; position < PositionCount; position++)
        {
            while (At(position).Id >= lp.Items && At(position).Lane != position)
            {
                int lane = At(position).Lane;
                (At(lane), At(position)) = (At(position), At(lane));
            }
        }

        Lanes<TReal>.Copy(ref Levels, ref Settled, Stride);
        for (int column = 0; column < ColumnCount; column++)
        {
            ref Variable<TReal> item = ref At(LaneCount + column);
            Lanes<TReal>.Copy(ref Column(column), ref lp.Columns[item.Id * lp.Stride], Stride);
            item.Direction = Column(column) > default(TReal) ? -Real<TReal>.One : Real<TReal>.One;
            Lanes<TReal>.AddScaled(ref Levels, ref Column(column), ValueAt(LaneCount + column), Stride);
        }

        Age = 0;
    }
}
