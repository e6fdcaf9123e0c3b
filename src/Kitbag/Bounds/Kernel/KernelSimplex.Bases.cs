using Kitbag.Linear;

namespace Kitbag.Bounds.Kernel;

/// <summary>Moves to other bases and other rows, without pricing.</summary>
internal sealed partial class KernelSimplex
{
    private const double LeastPivotToInstall = 1e-6;

    /// <summary>A copy of the inverse may take this many passes' work over the program. Past that, pivoting back is quicker.</summary>
    private const int MostPassesToCopy = 40;

    private bool[]? _isWanted;
    private (Vertex Vertex, double[] Weights, KernelInverse Inverse)? _saved;
    private (int[] Members, bool HasInverse, int PivotsSinceRebuild) _savedBasis;

    /// <summary>Exchanges variables until these are the basis's members, as far as steady pivots allow, and takes over the ranges.</summary>
    public void Install(int[] members, Domains domains)
    {
        for (int item = 0; item < _items; item++)
        {
            (_vertex.Low[item], _vertex.High[item]) = (domains.Low[item], domains.High[item]);
        }

        ExchangeTowards(members);
        Refresh();
    }

    /// <summary>Remembers where it stands, in place of what it remembered before.</summary>
    public void Save()
    {
        (Vertex vertex, double[] weights, KernelInverse inverse) = _saved ??= (new Vertex(Basis.SlotOf.Length), new double[_weights.Values.Length], new KernelInverse(_budget));
        vertex.CopyFrom(_vertex);
        _weights.Values.CopyTo(weights, 0);
        bool copiesInverse = (long)Basis.Size * Basis.Size <= MostPassesToCopy * Program.PassWork && inverse.TryMakeRoom(Basis.Size);
        if (copiesInverse)
        {
            inverse.CopyFrom(Basis.Inverse);
        }

        _savedBasis = (Basis.Members(), copiesInverse, _pivotsSinceRebuild);
        (_work, inverse.Work) = (_work + inverse.Work + Basis.SlotOf.Length, 0);
    }

    /// <summary>Goes back to what was saved, ranges included.</summary>
    public void Restore()
    {
        (Vertex vertex, double[] weights, KernelInverse inverse) = _saved!.Value;
        if (_savedBasis.HasInverse)
        {
            Basis.Inverse.CopyFrom(inverse);
            Basis.Seat(_savedBasis.Members);
            _pivotsSinceRebuild = _savedBasis.PivotsSinceRebuild;
        }
        else
        {
            ExchangeTowards(_savedBasis.Members);
        }

        _vertex.CopyFrom(vertex);
        weights.CopyTo(_weights.Values, 0);
        _work += Basis.SlotOf.Length;
        if (Basis.Size * 2 != _savedBasis.Members.Length || !Array.TrueForAll(_savedBasis.Members, member => Basis.SlotOf[member] >= 0))
        {
            Refresh();
        }
    }

    /// <summary>The same basis with only the kept rows, which include every tight one, and then the added ones. This simplex is used up.</summary>
    public KernelSimplex WithRows(List<int> kept, List<LinearRow> added)
    {
        var next = new KernelSimplex(Program.WithRows([.. kept.Select(row => Program.Rows[row]), .. added]), _budget, Basis.Inverse, Proof, _values);
        var newRow = new int[Program.Rows.Length];
        foreach ((int index, int row) in kept.Index())
        {
            newRow[row] = index;
            next._weights.Values[_items + index] = _weights.Values[_items + row];
            next.Levels[_items + index] = Levels[_items + row];
        }

        Array.Copy(_weights.Values, next._weights.Values, _items);
        Array.Copy(_vertex.Low, next._vertex.Low, _items);
        Array.Copy(_vertex.High, next._vertex.High, _items);
        Array.Copy(Levels, next.Levels, _items);
        next.Basis.Seat(Array.ConvertAll(Basis.Members(), member => member < _items ? member : _items + newRow[member - _items]));
        for (int total = _items + kept.Count; total < next.Basis.SlotOf.Length; total++)
        {
            next.Basis.LoadRow(total);
            next._weights.Measure(total);
        }

        (next._pivotsSinceRebuild, next.Pivots) = (_pivotsSinceRebuild, Pivots);
        next._work += TakeWork() + (6 * next.Program.PassWork);
        next.Refresh();
        return next;
    }

    /// <summary>A simplex for the same items under other rows, at this basis. This one is used up.</summary>
    public KernelSimplex With(LinearProgram program, int[] members, Domains domains)
    {
        Basis.Inverse.Clear();
        var next = new KernelSimplex(program, _budget, Basis.Inverse, Proof, _values) { Pivots = Pivots };
        next.Install(members, domains);
        return next;
    }

    /// <summary>Builds the inverse afresh, unless that was the last thing tried.</summary>
    private Pivoting Recover()
    {
        if (_pivotsSinceRebuild == 0)
        {
            return Pivoting.Stuck;
        }

        int[] members = Basis.Members();
        Basis.Inverse.Clear();
        Basis.Seat([]);
        Array.Fill(_weights.Values, 1);
        ExchangeTowards(members);
        _pivotsSinceRebuild = 0;
        Refresh();
        return Pivoting.Unfinished;
    }

    private void ExchangeTowards(int[] members)
    {
        bool[] isWanted = _isWanted ??= new bool[Basis.SlotOf.Length];
        (List<int> entering, List<int> leaving) = ([], []);
        foreach (int member in members)
        {
            isWanted[member] = true;
            if (Basis.SlotOf[member] < 0)
            {
                (member < _items ? entering : leaving).Add(member);
            }
        }

        foreach (int member in Basis.Members())
        {
            if (!isWanted[member])
            {
                (member < _items ? leaving : entering).Add(member);
            }
        }

        Array.Clear(isWanted);
        _work += 4 * members.Length;

        // Totals enter first, which keeps the kernel small on the way. Any basis on the way will do at a stop.
        for (int index = entering.Count - 1; index >= 0 && !_budget.IsSpent; index--)
        {
            Enter(entering[index], leaving);
        }
    }

    private void Enter(int entering, List<int> candidates)
    {
        LoadColumn(entering);
        (int best, double largest) = (-1, LeastPivotToInstall);
        for (int index = 0; index < candidates.Count; index++)
        {
            double size = Math.Abs(Basis.MoveOf(candidates[index], _column));
            (best, largest) = size > largest ? (index, size) : (best, largest);
        }

        _work += WorkPerPivot + (2 * candidates.Count);
        if (best >= 0 && Basis.Inverse.TryMakeRoom(Basis.Size + 1))
        {
            Basis.LoadRow(candidates[best]);
            Exchange(candidates[best], entering);
            candidates[best] = candidates[^1];
            candidates.RemoveAt(candidates.Count - 1);
        }
    }

    /// <summary>Works out the gains and the levels from the basis alone.</summary>
    private void Refresh()
    {
        Span<double> prices = Basis.Row.Reset(Basis.Size);
        for (int slot = 0; slot < Basis.Size; slot++)
        {
            Doubles.AddMultiple(prices, _values[Basis.BasicItems[slot]], Basis.Inverse.Line(slot));
        }

        Array.Clear(_rates);
        _values.CopyTo(_rates, 0);
        for (int slot = 0; slot < Basis.Size; slot++)
        {
            AddRates(Basis.TightRows[slot], prices[slot]);
        }

        _rates.CopyTo(_vertex.Gain, 0);
        _vertex.Value = 0;
        for (int variable = 0; variable < Basis.SlotOf.Length; variable++)
        {
            bool isHigh = FavoursHigh(variable);
            (_vertex.Level[variable], _vertex.Direction[variable]) = (0, 0);
            if (!Basis.IsBasic(variable))
            {
                Move(variable, isHigh);
            }
        }

        ApplyMoves();
        _work += ((long)Basis.Size * Basis.Size / 5) + (6 * Basis.SlotOf.Length);
    }
}
