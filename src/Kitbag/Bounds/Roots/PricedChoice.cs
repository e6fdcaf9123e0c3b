using Kitbag.Bounds.Lp;

namespace Kitbag.Bounds.Roots;

/// <summary>
/// The best choice from each group once the limits that tie groups together have prices instead: the rows, then the
/// number of types, then that of groups. For any prices, no plan is worth more than these choices and the limits together.
/// </summary>
internal sealed class PricedChoice<T, TReal>
    where T : struct, IBinaryInteger<T>
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    private readonly Rules<T> _rules;
    private readonly int _rows;
    private readonly TReal[] _values;
    private readonly Columns<T> _use;
    private readonly TReal[] _amounts;
    private readonly (TReal Lot, TReal Max)[] _counts;
    private readonly (TReal Low, TReal High)[] _limits;

    /// <summary>An item without a group is a group of its own.</summary>
    private readonly (int[] Members, GroupRule Rule)[] _groups;

    /// <summary>What each item earns if opened, at its best count.</summary>
    private readonly TReal[] _worth;
    private readonly Comparison<int> _bestFirst;

    public PricedChoice(IntegerModel<T> model, Rules<T> rules)
    {
        (_rules, _rows, _worth, Margins) = (rules, model.RowCount, new TReal[model.ItemCount], new TReal[model.ItemCount]);
        (_values, _use, _amounts) = (Array.ConvertAll(model.Values, Real<TReal>.FromInteger), model.Use, Array.ConvertAll(model.Use.Amounts, Real<TReal>.FromInteger));
        _counts = [.. rules.Lot.Zip(model.Max, (lot, max) => (Real<TReal>.FromInteger(lot), Real<TReal>.FromInteger(max)))];
        _limits =
        [
            .. model.Demand.Zip(model.Capacity, (demand, capacity) => (Real<TReal>.FromInteger(demand), Real<TReal>.FromInteger(capacity))),
            (default, Real<TReal>.FromInteger<long>(rules.MaxTypes)),
            (default, Real<TReal>.FromInteger<long>(rules.MaxGroups)),
        ];
        _groups = [.. Enumerable.Range(0, model.ItemCount).GroupBy(item => rules.GroupOf[item] < 0 ? ~item : rules.GroupOf[item])
            .Select(group => (group.ToArray(), group.Key < 0 ? new GroupRule(0, 1, TakesSlot: false) : rules.Groups[group.Key]))];
        _bestFirst = (a, b) => _worth[a] > _worth[b] ? -1 : _worth[a] < _worth[b] ? 1 : a - b;
    }

    /// <summary>Each item's value for one unit, less the price of what it uses.</summary>
    public TReal[] Margins { get; }

    /// <summary>Returns the bound, times <paramref name="valueWeight"/>.</summary>
    /// <param name="valueWeight">The price of a unit of value, which lets the other prices be whole.</param>
    /// <param name="prices">One for each limit.</param>
    /// <param name="spare">Gets what the choices leave of each limit, which is a subgradient.</param>
    /// <param name="losses">If given, gets what the bound loses when each item must be open, and when it must be shut.</param>
    public TReal Evaluate(TReal valueWeight, TReal[] prices, TReal[] spare, (TReal Open, TReal Shut)[]? losses = null)
    {
        TReal bound = default;
        for (int limit = 0; limit < _limits.Length; limit++)
        {
            spare[limit] = prices[limit] > default(TReal) ? _limits[limit].High : _limits[limit].Low;
            bound += prices[limit] * spare[limit];
        }

        for (int item = 0; item < _values.Length; item++)
        {
            TReal margin = valueWeight * _values[item];
            for (int cell = _use.Starts[item], end = _use.Starts[item + 1]; cell < end; cell++)
            {
                margin -= prices[_use.Rows[cell]] * _amounts[cell];
            }

            Margins[item] = margin;
            _worth[item] = Real<TReal>.Max(margin * _counts[item].Lot, margin * _counts[item].Max) - (_rules.TakesSlot[item] ? prices[_rows] : default);
        }

        foreach ((int[] members, GroupRule rule) in _groups)
        {
            int taken = MoveBestToFront(members, rule);
            TReal used = rule.TakesSlot ? -prices[_rows + 1] : default;
            foreach (int item in members.AsSpan(0, taken))
            {
                used += _worth[item];
            }

            bool isUsed = rule.MinTypes > 0 || used > default(TReal);
            if (isUsed)
            {
                bound += used;
                Spend(members.AsSpan(0, taken), rule, spare);
            }

            if (losses is not null)
            {
                FindLosses(members, taken, rule, used, isUsed ? used : default, losses);
            }
        }

        return bound;
    }

    /// <summary>Finds the best choice that is not empty, and returns its size.</summary>
    private int MoveBestToFront(int[] members, GroupRule rule)
    {
        (int gainful, int best) = (0, 0);
        for (int index = 0; index < members.Length; index++)
        {
            gainful += _worth[members[index]] > default(TReal) ? 1 : 0;
            best = _worth[members[index]] > _worth[members[best]] ? index : best;
        }

        int taken = Math.Min(Math.Max(Math.Max(Math.Min(gainful, rule.MaxTypes), rule.MinTypes), 1), members.Length);
        (members[0], members[best]) = (members[best], members[0]);
        if (taken > 1 && taken < members.Length)
        {
            members.AsSpan().Sort(_bestFirst);
        }

        return taken;
    }

    private void Spend(ReadOnlySpan<int> items, GroupRule rule, TReal[] spare)
    {
        spare[_rows + 1] -= rule.TakesSlot ? Real<TReal>.One : default;
        foreach (int item in items)
        {
            TReal count = Margins[item] > default(TReal) ? _counts[item].Max : _counts[item].Lot;
            spare[_rows] -= _rules.TakesSlot[item] ? Real<TReal>.One : default;
            for (int cell = _use.Starts[item], end = _use.Starts[item + 1]; cell < end; cell++)
            {
                spare[_use.Rows[cell]] -= count * _amounts[cell];
            }
        }
    }

    /// <summary>
    /// The best choice that differs in one item adds or drops it, swaps it at the margin, or is empty. Where the rule allows
    /// none of these, a loss of 0 claims nothing.
    /// </summary>
    private void FindLosses(int[] members, int taken, GroupRule rule, TReal used, TReal best, (TReal Open, TReal Shut)[] losses)
    {
        TReal worstTaken = members.Take(taken).Select(item => _worth[item]).Aggregate(Real<TReal>.Min);
        TReal? bestLeft = taken < members.Length ? members.Skip(taken).Select(item => _worth[item]).Aggregate(Real<TReal>.Max) : null;
        TReal displaced = taken < rule.MaxTypes ? Real<TReal>.Min(worstTaken, default) : worstTaken;
        TReal? replacement = taken > Math.Max(rule.MinTypes, 1) ? Real<TReal>.Max(bestLeft ?? default, default) : bestLeft;
        for (int index = 0; index < members.Length; index++)
        {
            TReal worth = _worth[members[index]];
            TReal? without = index < taken ? used - worth + replacement : used;
            without = rule.MinTypes == 0 ? Real<TReal>.Max(without ?? default, default) : without;
            losses[members[index]] = (best - (index < taken ? used : used + worth - displaced), best - (without ?? best));
        }
    }
}
