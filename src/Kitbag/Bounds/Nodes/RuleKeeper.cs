using Kitbag.Bounds.Lp;

namespace Kitbag.Bounds.Nodes;

/// <summary>
/// Enforces lots, type rows and the limits on types and groups inside the search, with no big-M. An item is open once its lower
/// bound is positive, shut once its upper bound is zero, and undecided between. Only whole numbers decide anything here.
/// </summary>
/// <remarks>A node's tally holds each group's state, then each group's open items outside the tableau, then their total, then the type rows' sums.</remarks>
internal sealed class RuleKeeper<T, TReal>(Rules<T> rules)
    where T : struct, IBinaryInteger<T>
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    private const double InUseAbove = 1e-7;

    private readonly bool _hasMinimums = Array.Exists(rules.Groups, group => group.MinTypes > 0);
    private readonly bool _hasSlotRules = rules.Groups.Length > 0 || rules.MaxTypes != int.MaxValue;
    private readonly int[] _usedPositions = new int[rules.Lot.Length];
    private readonly int _items = rules.Lot.Length;
    private readonly int _groups = rules.Groups.Length;
    private readonly TReal[] _lot = Array.ConvertAll(rules.Lot, Real<TReal>.FromInteger);
    private readonly int[] _open = new int[rules.Groups.Length];
    private readonly int[] _undecided = new int[rules.Groups.Length];
    private readonly int[] _inUse = new int[rules.Groups.Length];
    private readonly double[] _mass = new double[rules.Groups.Length];
    private readonly bool _onlyTypeLimit = rules.Groups.Length == 0 && !rules.Lot.AsSpan().ContainsAnyExcept(T.One);
    private readonly TypeRowKeeper<TReal>? _typeRows =
        rules.TypeRows is { } rows ? new(rows, Array.ConvertAll(rules.Lot, Real<TReal>.FromInteger), (2 * rules.Groups.Length) + 1) : null;

    private int _freeSlots;
    private int _freeGroupSlots;

    public int TallyLength => (2 * _groups) + 1 + (rules.TypeRows?.Count ?? 0);

    /// <summary>The work so far on the type rows. The rest is small beside the pivots.</summary>
    public long Work => _typeRows?.Work ?? 0;

    public int GroupCount => _groups;

    /// <summary>Notes that an open item leaves the tableau.</summary>
    public void Retire(Node<TReal> node, int item)
    {
        _typeRows?.Retire(node, item);
        node.Tally[2 * _groups] += rules.TakesSlot[item] ? 1 : 0;
        if (rules.GroupOf[item] >= 0)
        {
            node.Tally[_groups + rules.GroupOf[item]]++;
        }
    }

    /// <summary>Narrows the bounds to what the rules imply. Returns false where they cannot be kept.</summary>
    public bool Propagate(Node<TReal> node, out bool changed)
    {
        changed = false;
        bool decided;
        do
        {
            decided = false;
            if (!PropagateSlots(node, ref changed) || _typeRows?.Propagate(node, ref decided) == false)
            {
                return false;
            }

            changed |= decided;
        }
        while (decided && _hasSlotRules);
        return true;
    }

    /// <summary>
    /// A split that cuts off the basic solution where it breaks a rule. With <paramref name="wideOnly"/> it leaves 0/1
    /// items to the branching on fractions, which their implied rows serve better. It must follow <see cref="Propagate"/>.
    /// </summary>
    public bool TryBranch(Node<TReal> node, bool wideOnly, double[] weights, out Branch<TReal> branch)
    {
        Array.Clear(_inUse);
        Array.Clear(_mass);
        (int used, int newTypes) = (0, 0);
        for (int position = 1, end = node.PositionCount; position < end; position++)
        {
            if (node.ValueAt(position) > Real<TReal>.Allowance(InUseAbove) && IsUndecided(ref node.At(position)))
            {
                _usedPositions[used++] = position;
                int item = node.At(position).Id, group = rules.GroupOf[item];
                newTypes += rules.TakesSlot[item] && !(group >= 0 && IsShort(group)) ? 1 : 0;
                if (group >= 0)
                {
                    _inUse[group]++;
                    _mass[group] += Real<TReal>.ToDouble(node.ValueAt(position)) * (weights[item] + 1);
                }
            }
        }

        return TryBranchOnGroup(node, out branch)
            || (wideOnly && _typeRows?.TryBranch(node, out branch) == true)
            || TryBranchOnUsedItem(node, _usedPositions.AsSpan(0, used), wideOnly, newTypes > _freeSlots, weights, out branch)
            || TryBranchOnWantedItem(node, wideOnly, weights, out branch);
    }

    private bool PropagateSlots(Node<TReal> node, ref bool changed)
    {
        while (_onlyTypeLimit ? CountTypes(node, out bool forced) : Count(node, ref changed, out forced))
        {
            if (!forced || !Force(node))
            {
                return true;
            }

            changed = true;
            if (_onlyTypeLimit)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the basic solution takes fewer types from the group than it needs.</summary>
    private bool IsShort(int group) => _open[group] + _inUse[group] < rules.Groups[group].MinTypes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsUndecided(ref Variable<TReal> variable) => (variable.Id < _items) & (variable.Low <= default(TReal)) & (variable.High > default(TReal));

    private bool HoldsSlot(Node<TReal> node, int group) => !rules.Groups[group].TakesSlot || _open[group] > 0 || node.Tally[group] == GroupState.Open;

    private bool CountTypes(Node<TReal> node, out bool forced)
    {
        int types = node.Tally[0];
        for (int position = 1, end = node.PositionCount; position < end; position++)
        {
            ref Variable<TReal> variable = ref node.At(position);
            if (variable.Low > default(TReal) && variable.Id < _items && rules.TakesSlot[variable.Id])
            {
                types++;
            }
        }

        (_freeSlots, _freeGroupSlots) = (rules.MaxTypes - types, int.MaxValue);
        forced = _freeSlots == 0;
        return _freeSlots >= 0;
    }

    private bool Count(Node<TReal> node, ref bool changed, out bool forced)
    {
        forced = false;
        int types = node.Tally[2 * _groups];
        for (int group = 0; group < _groups; group++)
        {
            (_open[group], _undecided[group]) = (node.Tally[_groups + group], 0);
        }

        for (int position = 1; position < node.PositionCount; position++)
        {
            ref Variable<TReal> variable = ref node.At(position);
            int item = variable.Id;
            if (item >= _items || variable.High == default)
            {
                continue;
            }

            (bool open, TReal lot) = (variable.Low > default(TReal), _lot[item]);
            if ((open ? variable.Low : variable.High) < lot)
            {
                if (open && variable.High < lot)
                {
                    return false;
                }

                node.Narrow(position, open ? lot : default, open ? variable.High : default);
                changed = true;
            }

            types += open && rules.TakesSlot[item] ? 1 : 0;
            if (_groups > 0 && rules.GroupOf[item] is >= 0 and int group && variable.High > default(TReal))
            {
                (open ? _open : _undecided)[group]++;
            }
        }

        int groupSlots = 0;
        for (int group = 0; group < _groups; group++)
        {
            GroupRule rule = rules.Groups[group];
            (int open, int undecided, bool shut) = (_open[group], _undecided[group], node.Tally[group] == GroupState.Shut);
            if (open > rule.MaxTypes || open + undecided < rule.MinTypes || (shut && open > 0))
            {
                return false;
            }

            types += Math.Max(rule.MinTypes - open, 0);
            groupSlots += rule.TakesSlot && HoldsSlot(node, group) ? 1 : 0;
            forced |= undecided > 0 && (shut || open == rule.MaxTypes || open + undecided == rule.MinTypes);
        }

        (_freeSlots, _freeGroupSlots) = (rules.MaxTypes - types, rules.MaxGroups - groupSlots);
        forced |= _freeSlots == 0 || _freeGroupSlots == 0;
        return _freeSlots >= 0 && _freeGroupSlots >= 0;
    }

    private bool Force(Node<TReal> node)
    {
        bool changed = false;
        for (int position = 1; position < node.PositionCount; position++)
        {
            ref Variable<TReal> variable = ref node.At(position);
            if (!IsUndecided(ref variable) || !rules.TakesSlot[variable.Id])
            {
                continue;
            }

            int group = rules.GroupOf[variable.Id];
            bool owed = group >= 0 && _open[group] < rules.Groups[group].MinTypes;
            if (owed && _open[group] + _undecided[group] == rules.Groups[group].MinTypes)
            {
                node.Narrow(position, _lot[variable.Id], variable.High);
                changed = true;
            }
            else if ((_freeSlots == 0 && !owed) || (group >= 0 && IsFull(node, group)))
            {
                node.Narrow(position, default, default);
                changed = true;
            }
        }

        return changed;
    }

    private bool IsFull(Node<TReal> node, int group) =>
        _open[group] == rules.Groups[group].MaxTypes || node.Tally[group] == GroupState.Shut || (_freeGroupSlots == 0 && !HoldsSlot(node, group));

    private bool TryBranchOnGroup(Node<TReal> node, out Branch<TReal> branch)
    {
        (int wanting, int heaviest) = (0, -1);
        for (int group = 0; group < _groups && rules.MaxGroups != int.MaxValue; group++)
        {
            if (_inUse[group] > 0 && !HoldsSlot(node, group))
            {
                wanting++;
                heaviest = heaviest < 0 || _mass[group] > _mass[heaviest] ? group : heaviest;
            }
        }

        branch = new Branch<TReal>(~heaviest, 0, default, Up: true);
        return wanting > _freeGroupSlots;
    }

    private bool TryBranchOnUsedItem(Node<TReal> node, ReadOnlySpan<int> used, bool wideOnly, bool tooManyTypes, double[] weights, out Branch<TReal> branch)
    {
        (int best, double bestScore, bool up) = (0, 0, true);
        foreach (int position in used)
        {
            (int item, TReal level) = (node.At(position).Id, node.ValueAt(position));
            int group = rules.GroupOf[item];
            bool crowded = (tooManyTypes && rules.TakesSlot[item]) || (group >= 0 && _open[group] + _inUse[group] > rules.Groups[group].MaxTypes);
            bool belowLot = _lot[item] > Real<TReal>.One && level < _lot[item] - Real<TReal>.Allowance(InUseAbove);
            double score = Real<TReal>.ToDouble(level) * weights[item];
            if ((crowded || belowLot) && !(wideOnly && weights[item] == 0) && (best == 0 || score > bestScore))
            {
                (best, bestScore, up) = (position, score, crowded || level + level > _lot[item]);
            }
        }

        branch = new Branch<TReal>(node.At(best).Id, best, default, up);
        return best > 0;
    }

    /// <summary>Opens the cheapest unused item of a group that is short of types.</summary>
    private bool TryBranchOnWantedItem(Node<TReal> node, bool wideOnly, double[] weights, out Branch<TReal> branch)
    {
        (int best, double smallestLoss) = (0, 0);
        for (int position = 1; _hasMinimums && position < node.PositionCount; position++)
        {
            int item = node.At(position).Id;
            if (IsUndecided(ref node.At(position)) && rules.GroupOf[item] is >= 0 and int group && IsShort(group)
                && !(node.ValueAt(position) > Real<TReal>.Allowance(InUseAbove)) && !(wideOnly && weights[item] == 0))
            {
                double loss = position < node.LaneCount ? 0 : Math.Abs(Real<TReal>.ToDouble(node.Column(position - node.LaneCount)));
                (best, smallestLoss) = best == 0 || loss < smallestLoss ? (position, loss) : (best, smallestLoss);
            }
        }

        branch = new Branch<TReal>(node.At(best).Id, best, default, Up: true);
        return best > 0;
    }
}
