namespace Kitbag.Containers.Master;

/// <summary>The two methods. Both use Harris's ratio test, and turn to Bland's rule, which cannot cycle, while they stall.</summary>
internal sealed partial class GrowingSimplex<S>
{
    private const int WorkPerUnknown = 14;

    /// <summary>In doubles, a method gives up after this many pivots for each row, and a few more.</summary>
    private const int MostPivotsPerRow = 200;

    private static readonly S SmallestPivot = S.Tolerance(1e-7);

    private readonly List<Unknown<S>> _candidates = [];

    private int LongestStall => S.IsExact ? _basis.Count : 20 * _basis.Count;

    private long MostPivots => S.IsExact ? long.MaxValue : (_basis.Count + 10L) * MostPivotsPerRow;

    /// <summary>The dual method, with each slope first lowered to zero or less as if its gain were lower.</summary>
    private bool MendLimits(Budget budget)
    {
        if (ChooseLeaving(byRule: false) < 0)
        {
            return true;
        }

        uint noise = 1;
        foreach (Unknown<S> unknown in CollectionsMarshal.AsSpan(_free))
        {
            // Unequal slopes spare the method most of its ties.
            noise = (noise * 1664525) + 1013904223;
            S slope = (unknown.Slope > default(S) ? default : unknown.Slope) - S.Tolerance(1e-8 * (1 + (noise / (double)uint.MaxValue)));
            unknown.Reduced = unknown.Place >= 0 ? default : unknown.IsAtHigh ? -slope : slope;
        }

        for ((long pivots, int stall) = (0, 0); ChooseLeaving(byRule: stall > LongestStall) is >= 0 and int place; pivots++)
        {
            Unknown<S> leaving = _basis[place];
            bool isAbove = _values[place] > leaving.Low;
            RateUnknowns(place);
            if (pivots > MostPivots || !Pay(budget) || ChooseReplacement(isAbove, byRule: stall > LongestStall) is not { } entering)
            {
                return false;
            }

            _inverse.Solve(entering.Entries, _solved);
            if (!(S.Abs(_solved[place]) > SmallestPivot * S.Tolerance(0.5)))
            {
                return false;
            }

            stall = entering.Reduced.IsZero ? stall + 1 : 0;
            leaving.IsAtHigh = isAbove;
            Pivot(place, entering, (_values[place] - leaving.Resting) / _solved[place]);
        }

        RefreshPrices();
        return true;
    }

    /// <summary>The place whose value is furthest outside its limits for the length of its row, or −1.</summary>
    private int ChooseLeaving(bool byRule, long slack = 1)
    {
        (int best, double bestScore, S allowed) = (-1, -1, _feasible * S.Of(slack));
        for (int place = 0; place < _basis.Count; place++)
        {
            Unknown<S> basic = _basis[place];
            S excess = _values[place] < basic.Low ? basic.Low - _values[place] : basic.High is { } high ? _values[place] - high : default;
            if (excess > allowed)
            {
                double score = byRule ? 1.0 / (RankOf(basic) + 1) : excess.Rough * excess.Rough / Math.Max(_inverse.Squares[place], 1e-6);
                (best, bestScore) = score > bestScore ? (place, score) : (best, bestScore);
            }
        }

        return best;
    }

    /// <summary>The unknown whose slope reaches zero first as the leaving value is brought back to its limit.</summary>
    private Unknown<S>? ChooseReplacement(bool isAbove, bool byRule)
    {
        _candidates.Clear();
        S? reach = null;
        foreach (Unknown<S> unknown in CollectionsMarshal.AsSpan(_free))
        {
            S pull = isAbove == unknown.IsAtHigh ? -unknown.Rate : unknown.Rate;
            if (pull > SmallestPivot && (reach is not { } limit || !(-unknown.Slope > limit * pull)))
            {
                _candidates.Add(unknown);
                S own = (Negligible - unknown.Slope) / pull;
                reach = reach is { } earlier && earlier < own ? earlier : own;
            }
        }

        Unknown<S>? best = null;
        foreach (Unknown<S> unknown in CollectionsMarshal.AsSpan(_candidates))
        {
            bool isWithin = !(-unknown.Slope > reach.GetValueOrDefault() * S.Abs(unknown.Rate));
            best = isWithin && (best is null || (!byRule && S.Abs(unknown.Rate) > S.Abs(best.Rate))) ? unknown : best;
        }

        return best;
    }

    /// <summary>The primal method.</summary>
    private bool Improve(Budget budget)
    {
        for ((long pivots, int stall) = (0, 0); ChooseEntering(byRule: stall > LongestStall) is { } entering; pivots++)
        {
            _inverse.Solve(entering.Entries, _solved);
            (int place, S? step) = ChooseBlocking(entering, byRule: stall > LongestStall);
            if (step is not { } length || pivots > MostPivots || !Pay(budget))
            {
                return false;
            }

            stall = length > _feasible ? 0 : stall + 1;
            S change = entering.IsAtHigh ? -length : length;
            if (place < 0)
            {
                S.AddMultiple(_values, -change, _solved);
                entering.IsAtHigh = !entering.IsAtHigh;
                continue;
            }

            _basis[place].IsAtHigh = _solved[place] > default(S) == entering.IsAtHigh;
            RateUnknowns(place);
            Pivot(place, entering, change);
        }

        return true;
    }

    private Unknown<S>? ChooseEntering(bool byRule, long slack = 1)
    {
        (Unknown<S>? best, double bestScore, S least) = (null, -1, Negligible * S.Of(slack));
        foreach (Unknown<S> unknown in CollectionsMarshal.AsSpan(_free))
        {
            if (unknown.Slope is var slope && slope > least)
            {
                double square = slope.Rough * slope.Rough;
                if (best is null || (!byRule && square > bestScore * unknown.Length))
                {
                    (best, bestScore) = (unknown, square / unknown.Length);
                }
            }
        }

        return best;
    }

    /// <summary>The place whose value meets a limit first as the unknown moves, or −1 for its own other limit; and how far it moves.</summary>
    private (int Place, S? Step) ChooseBlocking(Unknown<S> entering, bool byRule)
    {
        S? range = entering.High - entering.Low;
        S? reach = range;
        for (int place = 0; place < _basis.Count; place++)
        {
            if (RoomAt(place, entering.IsAtHigh) is { } room && (room + _feasible) / S.Abs(_solved[place]) is var own && !(reach < own))
            {
                reach = own;
            }
        }

        if (reach is not { } limit || (range is { } whole && !(whole > limit)))
        {
            return (-1, reach);
        }

        (int best, S step) = (-1, default);
        for (int place = 0; place < _basis.Count; place++)
        {
            if (RoomAt(place, entering.IsAtHigh) is { } room && room / S.Abs(_solved[place]) is var own && !(own > limit)
                && (best < 0 || (byRule ? RankOf(_basis[place]) < RankOf(_basis[best]) : S.Abs(_solved[place]) > S.Abs(_solved[best]))))
            {
                (best, step) = (place, own);
            }
        }

        return (best, best < 0 ? null : step);
    }

    /// <summary>How far the value in a place can follow the entering unknown; null for no end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private S? RoomAt(int place, bool isEnteringFalling)
    {
        if (!(S.Abs(_solved[place]) > SmallestPivot))
        {
            return null;
        }

        S? room = _solved[place] > default(S) == isEnteringFalling ? _basis[place].High - _values[place] : _values[place] - _basis[place].Low;
        return room < default(S) ? default(S) : room;
    }

    /// <summary>The order of Bland's rule. A fixed unknown never enters again, so it may come first.</summary>
    private int RankOf(Unknown<S> unknown) => _free.IndexOf(unknown) + 1;

    private void RateUnknowns(int place)
    {
        _inverse.CopyRow(place, _placeRow);
        S[] placeRow = _placeRow;
        foreach (Unknown<S> unknown in CollectionsMarshal.AsSpan(_free))
        {
            unknown.Rate = unknown.Place < 0 ? unknown.Dot(placeRow) : default;
        }

        _work += (long)WorkPerUnknown * _free.Count * Slowness;
    }

    /// <summary>Moves the entering unknown by <paramref name="change"/>, and gives it the place.</summary>
    private void Pivot(int place, Unknown<S> entering, S change)
    {
        S pivot = _solved[place];
        S ratio = entering.Reduced / pivot;
        double length = S.IsExact ? 0 : entering.Length / (pivot.Rough * pivot.Rough);
        foreach (Unknown<S> unknown in CollectionsMarshal.AsSpan(_free))
        {
            if (unknown.Rate is { IsZero: false } rate)
            {
                unknown.Reduced -= ratio * rate;
                unknown.Length = S.IsExact ? 1 : double.MaxNative(unknown.Length, length * rate.Rough * rate.Rough);
            }
        }

        Unknown<S> leaving = _basis[place];
        (entering.Reduced, leaving.Reduced, leaving.Length) = (default, -ratio, Math.Max(length, 1));
        S.AddMultiple(_values, -change, _solved);
        _values[place] = entering.Resting + change;
        Exchange(place, entering);
    }
}
