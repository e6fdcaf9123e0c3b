using Kitbag.Bounds.Lp;

namespace Kitbag.Bounds.Nodes;

/// <summary>Works on one node at a time: solves it, narrows it by the gap, and says what the search must do next.</summary>
internal sealed class NodeSolver<T, TReal>
    where T : struct, IBinaryInteger<T>
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    /// <summary>Values are whole, so a bound that is this uncertain can fail to close nodes that only tie with the best plan.</summary>
    private const double Blurred = 0.25;

    /// <summary>Keeps gap ÷ loss finite, and above every range where there is no loss.</summary>
    private const double Tiny = 1e-20;

    private readonly int[] _settling;
    private readonly Relaxation<TReal> _lp;
    private readonly Certificate<TReal> _certificate;
    private readonly DualSimplex<TReal> _simplex;
    private readonly BranchChooser<TReal> _chooser;
    private readonly RuleKeeper<T, TReal>? _rules;
    private readonly double[] _typeWeights = [];

    /// <summary>The counts of the items that have left the tableau. They stay valid for every node above the current one.</summary>
    private readonly TReal[] _settled;

    public NodeSolver(IntegerModel<T> model, Relaxation<TReal> lp, Budget budget)
    {
        (_lp, _certificate, _chooser, _settled) = (lp, new Certificate<TReal>(lp), new BranchChooser<TReal>(lp), new TReal[lp.Items]);
        _settling = new int[lp.Items + 1];
        _simplex = new DualSimplex<TReal>(lp, _certificate, budget);
        if (model.Rules is { } rules)
        {
            _rules = new RuleKeeper<T, TReal>(rules);
            _typeWeights = [.. model.Values.Zip(model.Max, (value, max) => max == T.One ? 0 : 1 + Math.Abs(double.CreateSaturating(value)))];
        }
    }

    /// <summary>The proved bound of the node last examined, where it stayed open.</summary>
    public TReal Bound { get; private set; }

    /// <summary>The work so far that is left for the caller to spend from the budget.</summary>
    public long Work => _simplex.Work + (_rules?.Work ?? 0);

    public Node<TReal> NewNode() => new(_lp, _rules?.TallyLength ?? 0);

    public Verdict Examine(Node<TReal> node, TReal target, out Branch<TReal> branch)
    {
        branch = default;
        bool changed = false;
        if (_rules is not null && !_rules.Propagate(node, out changed))
        {
            return Verdict.Closed;
        }

        TReal gap;
        do
        {
            if (changed)
            {
                DropSettledColumns(node);
            }

            LpStatus status = Solve(node, target);
            if (status != LpStatus.Optimal)
            {
                return status == LpStatus.Closed ? Verdict.Closed : status == LpStatus.InDoubt ? Verdict.InDoubt : Verdict.Stalled;
            }

            gap = Bound - target;
            if (gap < default(TReal))
            {
                return Verdict.Closed;
            }

            if (IsBlurred(node) && !(Real<TReal>.ToDouble(gap) > 4 * Uncertainty(node)))
            {
                return Verdict.InDoubt;
            }

            NarrowByGap(node, gap);
            if (_rules is not null && !_rules.Propagate(node, out changed))
            {
                return Verdict.Closed;
            }
        }
        while (changed);

        bool splits = _rules?.TryBranch(node, wideOnly: true, _typeWeights, out branch) == true
            || _chooser.TryFractional(node, ref _certificate.Losses, Real<TReal>.ToDouble(gap), out branch)
            || _rules?.TryBranch(node, wideOnly: false, _typeWeights, out branch) == true;
        return splits ? Verdict.Split : Verdict.Whole;
    }

    /// <summary>Solves the relaxation and, unless that closes the node, proves <see cref="Bound"/> and the losses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LpStatus Solve(Node<TReal> node, TReal target)
    {
        LpStatus status = _simplex.Solve(node, target);
        if (status != LpStatus.Closed)
        {
            Bound = _certificate.Bound(node);
        }

        return status;
    }

    /// <summary>What each unit of a non-basic variable's move takes off <see cref="Bound"/>.</summary>
    public TReal LossAt(int position) => Unsafe.Add(ref _certificate.Losses, position);

    public bool IsBlurred(Node<TReal> node) => !Real<TReal>.IsExact && !(Uncertainty(node) < Blurred);

    public bool TryHalve(Node<TReal> node, double wider, out Branch<TReal> branch) => _chooser.TryHalveWidest(node, wider, out branch);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply(Node<TReal> node, in Branch<TReal> branch)
    {
        node.Depth++;
        if (branch.Id < 0)
        {
            node.Tally[~branch.Id] = branch.Up ? GroupState.Open : GroupState.Shut;
            return;
        }

        ref Variable<TReal> variable = ref node.At(branch.Position);
        node.Narrow(
            branch.Position,
            branch.Up ? Real<TReal>.Max(variable.Low, branch.Split + Real<TReal>.One) : variable.Low,
            branch.Up ? variable.High : Real<TReal>.Min(variable.High, branch.Split));
    }

    /// <summary>The basic solution's counts, rounded to the nearest whole numbers within their bounds.</summary>
    public T[] Counts(Node<TReal> node)
    {
        T[] counts = Array.ConvertAll(_settled, Real<TReal>.ToInteger<T>);
        for (int position = 1; position < node.PositionCount; position++)
        {
            ref Variable<TReal> variable = ref node.At(position);
            if (variable.Id < _lp.Items)
            {
                TReal level = node.ValueAt(position) + Real<TReal>.Allowance(0.5);
                counts[variable.Id] = Real<TReal>.ToInteger<T>(level > variable.Low ? Real<TReal>.Min(level, variable.High) : variable.Low);
            }
        }

        return counts;
    }

    public Subtree<T> Describe(Node<TReal> node)
    {
        (var low, var high) = (new T?[_lp.Variables.Length], new T?[_lp.Variables.Length]);
        for (int item = 0; item < _lp.Items; item++)
        {
            low[item] = high[item] = Real<TReal>.ToInteger<T>(_settled[item]);
        }

        for (int position = 1; position < node.PositionCount; position++)
        {
            ref Variable<TReal> variable = ref node.At(position);
            if (_lp.Step[variable.Id] is var step && step != default)
            {
                (low[variable.Id], high[variable.Id]) = (Real<TReal>.ToInteger<T>(variable.Low / step), Real<TReal>.ToInteger<T>(variable.High / step));
            }
        }

        return new Subtree<T>(low, high, node.Tally[..(_rules?.GroupCount ?? 0)]);
    }

    /// <summary>Makes the node the given subtree, or with null the whole model.</summary>
    public void Load(Node<TReal> node, Subtree<T>? subtree)
    {
        node.Reserve(_lp.Items);
        (node.ColumnCount, node.Depth) = (0, 0);
        Array.Clear(node.Tally);
        subtree?.GroupStates.CopyTo(node.Tally, 0);
        for (nuint lane = 0; lane < node.Stride; lane++)
        {
            Unsafe.Add(ref node.Settled, lane) = default;
        }

        for (int id = 0; id < _lp.Variables.Length; id++)
        {
            Variable<TReal> variable = _lp.Variables[id];
            if (subtree?.Low[id] is { } low && subtree.High[id] is { } high && _lp.Step[id] != default)
            {
                (variable.Low, variable.High) = (Real<TReal>.FromInteger(low) * _lp.Step[id], Real<TReal>.FromInteger(high) * _lp.Step[id]);
            }

            if (id < _lp.Items && variable.Low == variable.High)
            {
                Settle(node, ref variable);
            }
            else
            {
                node.At(id < _lp.Items ? node.LaneCount + node.ColumnCount++ : variable.Lane) = variable;
            }
        }

        if (_lp.ChoiceItems.Length > 0 && subtree is null)
        {
            StartWithChoicesBasic(node);
        }
        else
        {
            node.Rebuild(_lp);
        }
    }

    /// <summary>
    /// Solves once without the redundant upper bounds, so that each group's choice is basic. Then every alternative's loss
    /// is measured from that choice, not from the runner-up, and far more of them are ruled out.
    /// </summary>
    private void StartWithChoicesBasic(Node<TReal> node)
    {
        var isChoice = new bool[_lp.Variables.Length];
        foreach (int item in _lp.ChoiceItems)
        {
            isChoice[item] = true;
            node.At(node.LaneCount + item).High += Real<TReal>.One;
        }

        node.Rebuild(_lp);
        _ = _simplex.Solve(node, null);
        for (int position = 1; position < node.PositionCount; position++)
        {
            if (isChoice[node.At(position).Id])
            {
                node.Narrow(position, default, Real<TReal>.One);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Uncertainty(Node<TReal> node) => Math.Abs(Real<TReal>.ToDouble(Bound - node.Levels));

    /// <summary>A plan that reaches the target has moved each non-basic variable by at most gap ÷ loss.</summary>
    private void NarrowByGap(Node<TReal> node, TReal gap)
    {
        ref TReal losses = ref _certificate.Losses;
        ref TReal steps = ref MemoryMarshal.GetArrayDataReference(_lp.Step);
        ref int settling = ref MemoryMarshal.GetArrayDataReference(_settling);
        (int count, int items) = (0, _lp.Items);
        for (int position = node.PositionCount - 1; position >= node.LaneCount; position--)
        {
            // Written without branches, which would be mispredicted: a loss that is not positive leaves the range as it is.
            ref Variable<TReal> variable = ref node.At(position);
            (TReal width, TReal step) = (variable.High - variable.Low, Unsafe.Add(ref steps, variable.Id));
            TReal lossOfStep = Real<TReal>.Max(Unsafe.Add(ref losses, position) * step, default);
            if (step != default && (!Real<TReal>.IsExact || lossOfStep != default))
            {
                TReal reach = Real<TReal>.Floor((gap + Real<TReal>.Allowance(Tiny)) / Real<TReal>.Max(lossOfStep, Real<TReal>.Allowance(Tiny * Tiny))) * step;
                TReal cut = Real<TReal>.Max(width - reach, default) * variable.Direction;
                variable.High -= Real<TReal>.Max(cut, default);
                variable.Low -= Real<TReal>.Min(cut, default);
            }

            Unsafe.Add(ref settling, count) = position;
            count += Unsafe.BitCast<bool, byte>(variable.Low >= variable.High) & Unsafe.BitCast<bool, byte>(variable.Id < items);
        }

        for (int index = 0; index < count; index++)
        {
            int position = Unsafe.Add(ref settling, index);
            Settle(node, ref node.At(position));
            node.MoveColumn(--node.ColumnCount, position - node.LaneCount);
            Unsafe.Add(ref losses, position) = Unsafe.Add(ref losses, node.PositionCount);
        }
    }

    private void DropSettledColumns(Node<TReal> node)
    {
        int kept = 0;
        for (int column = 0, end = node.ColumnCount; column < end; column++)
        {
            ref Variable<TReal> variable = ref node.At(node.LaneCount + column);
            if (variable.Low < variable.High || variable.Id >= _lp.Items)
            {
                node.MoveColumn(column, kept++);
            }
            else if (variable.Low > default(TReal))
            {
                Settle(node, ref variable);
            }
            else
            {
                _settled[variable.Id] = default;
            }
        }

        node.ColumnCount = kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle(Node<TReal> node, ref Variable<TReal> item)
    {
        _settled[item.Id] = item.Low;
        Lanes<TReal>.AddScaled(ref node.Settled, ref _lp.Columns[item.Id * _lp.Stride], item.Low, node.Stride);
        if (_rules is not null && item.Low > default(TReal))
        {
            _rules.Retire(node, item.Id);
        }
    }
}
