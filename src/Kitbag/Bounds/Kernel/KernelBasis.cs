using Kitbag.Linear;

namespace Kitbag.Bounds.Kernel;

/// <summary>How the basic items and the totals of the rows that are not tight follow some move of the other variables.</summary>
internal sealed class Response(int slots, int rows)
{
    public SlotVector Items { get; } = new(slots);

    public double[] Totals { get; } = new double[Doubles.Padded(rows)];
}

/// <summary>
/// A simplex basis of a program, whose variables are the items and then the scaled totals of the rows. Only its kernel is held:
/// the basic items, and as many tight rows, whose totals are not basic.
/// </summary>
internal sealed class KernelBasis
{
    private readonly SlotVector _totals;
    private long _work;

    /// <summary>The basis with no tight row.</summary>
    public KernelBasis(LinearProgram program, KernelInverse inverse)
    {
        (Program, Inverse, MostSlots) = (program, inverse, Math.Min(program.ItemCount, program.Rows.Length));
        (SlotOf, BasicItems, TightRows) = (new int[program.ItemCount + program.Rows.Length], new int[MostSlots + 1], new int[MostSlots + 1]);
        (Row, _totals) = (new SlotVector(MostSlots), new SlotVector(MostSlots));
        Array.Fill(SlotOf, -1);
    }

    public LinearProgram Program { get; }

    public KernelInverse Inverse { get; }

    public int MostSlots { get; }

    public int Size => Inverse.Size;

    /// <summary>By variable, the slot of a basic item or of a tight total, and otherwise −1.</summary>
    public int[] SlotOf { get; }

    public int[] BasicItems { get; }

    public int[] TightRows { get; }

    /// <summary>How the variable of the last <see cref="LoadRow"/> moves with each tight total.</summary>
    public SlotVector Row { get; }

    public Response NewResponse() => new(MostSlots, Program.Rows.Length);

    public long TakeWork()
    {
        long work = _work + Inverse.Work;
        (_work, Inverse.Work) = (0, 0);
        return work;
    }

    public bool IsBasic(int variable) => SlotOf[variable] >= 0 == variable < Program.ItemCount;

    /// <summary>The variables that have a slot.</summary>
    public int[] Members()
    {
        var members = new int[2 * Size];
        for (int slot = 0; slot < Size; slot++)
        {
            (members[slot], members[Size + slot]) = (BasicItems[slot], Program.ItemCount + TightRows[slot]);
        }

        return members;
    }

    /// <summary>Gives the slots to the <see cref="Members"/> of the basis that the inverse now belongs to.</summary>
    public void Seat(int[] members)
    {
        Array.Fill(SlotOf, -1);
        for (int slot = 0; slot < Size; slot++)
        {
            Seat(members[slot], slot);
            Seat(members[Size + slot], slot);
        }
    }

    public void LoadRow(int basic)
    {
        Span<double> values = Row.Reset(Size);
        _work += 2 * Size;
        if (basic < Program.ItemCount)
        {
            Inverse.Line(SlotOf[basic]).CopyTo(values);
        }
        else
        {
            LinearRow row = Program.Rows[basic - Program.ItemCount];
            (int[] items, double[] amounts) = (row.Items, row.Scaled);
            _work += items.Length;
            for (int term = 0; term < items.Length; term++)
            {
                if (SlotOf[items[term]] is >= 0 and int slot)
                {
                    Doubles.AddMultiple(values, amounts[term], Inverse.Line(slot));
                    _work += 4 + (Size / 5);
                }
            }
        }

        Row.ListSlots();
    }

    /// <summary>Notes the move of a variable that is not basic, in totals that were cleared before the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int variable, double amount, Response response)
    {
        if (variable < Program.ItemCount)
        {
            _work += 3 + Program.AddColumn(variable, amount, response.Totals);
        }
        else
        {
            response.Totals[variable - Program.ItemCount] -= amount;
        }
    }

    /// <summary>Completes the response to what was pushed. Returns the largest error that shows in a tight row.</summary>
    public double Settle(Response response)
    {
        Span<double> totals = _totals.Reset(Size);
        for (int slot = 0; slot < Size; slot++)
        {
            totals[slot] = -response.Totals[TightRows[slot]];
        }

        _totals.ListSlots();
        Follow(_totals, response);
        double error = 0;
        foreach (int row in TightRows.AsSpan(0, Size))
        {
            error = double.MaxNative(error, Math.Abs(response.Totals[row]));
            response.Totals[row] = 0;
        }

        _work += 4 * Size;
        return error;
    }

    /// <summary>Adds to the response's totals what the basic items use as they follow these moves of the tight totals.</summary>
    public void Follow(SlotVector totals, Response response)
    {
        Inverse.Multiply(totals, response.Items);
        (double[] moves, long work) = (response.Items.Values, response.Totals.Length / 4);
        foreach (int slot in response.Items.Slots)
        {
            work += 4 + Program.AddColumn(BasicItems[slot], moves[slot], response.Totals);
        }

        _work += work;
    }

    public double MoveOf(int basic, Response response) => basic < Program.ItemCount ? response.Items.Values[SlotOf[basic]] : response.Totals[basic - Program.ItemCount];

    /// <summary>Needs the leaving variable's <see cref="Row"/>, the response to a unit of the entering one, and room for one more slot.</summary>
    public void Exchange(int leaving, int entering, Response column)
    {
        (int line, int tight, int size) = (SlotOf[leaving], SlotOf[entering], Size);
        Inverse.Exchange(Row, column.Items, MoveOf(leaving, column), line, tight);
        if (line >= 0 && tight >= 0)
        {
            Seat(BasicItems[Size], line);
            Seat(Program.ItemCount + TightRows[Size], tight);
        }

        (SlotOf[leaving], SlotOf[entering]) = (-1, -1);
        if (tight < 0)
        {
            Seat(entering, line >= 0 ? line : size);
        }

        if (line < 0)
        {
            Seat(leaving, tight >= 0 ? tight : size);
        }
    }

    private void Seat(int variable, int slot)
    {
        SlotOf[variable] = slot;
        if (variable < Program.ItemCount)
        {
            BasicItems[slot] = variable;
        }
        else
        {
            TightRows[slot] = variable - Program.ItemCount;
        }
    }
}
