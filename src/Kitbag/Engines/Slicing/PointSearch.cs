using Kitbag.Lattices;

namespace Kitbag.Engines.Slicing;

/// <summary>
/// Visits the whole counts that keep a model's rows, by H. W. Lenstra's method: it cuts the polytope into slices across its
/// thinnest direction, and so on in each slice. A polytope that is thin in no direction has a whole point near its middle,
/// so the work depends on the number of items, and only on the logarithm of the counts.
/// </summary>
/// <remarks>Each direction is a whole-number form, and every whole value that it can take is tried. So no point is missed.</remarks>
internal sealed class PointSearch<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>A form with one value counts as this many bits thinner than one with two.</summary>
    private const int FlatBits = 16;

    private readonly IntegerModel<T> _model;
    private readonly Effort _effort;

    /// <summary>The counts, the rows' totals, then the value.</summary>
    private readonly BigInteger[][] _forms;

    /// <summary>Kept between searches, since the next polytope is usually much like the last.</summary>
    private readonly Frame _frame;

    public PointSearch(IntegerModel<T> model, Effort effort)
    {
        (_model, _effort, _frame) = (model, effort, new Frame(Frame.UnitVectors(model.ItemCount), Frame.UnitVectors(model.ItemCount)));
        IEnumerable<BigInteger[]> rows = Enumerable.Range(0, model.RowCount)
            .Select(row => Enumerable.Range(0, model.ItemCount).Select(item => Integer.ToBig(model.Use[item][row])).ToArray());
        _forms = [.. Frame.UnitVectors(model.ItemCount), .. rows, Array.ConvertAll(model.Values, Integer.ToBig)];
    }

    /// <summary>Visits the points whose value is in a range, until <paramref name="isEnough"/> says so. Returns whether it did.</summary>
    public bool Visit(BigInteger least, BigInteger most, Func<T[], bool> isEnough)
    {
        IEnumerable<(BigInteger, BigInteger)> counts = _model.Max.Select(max => (BigInteger.Zero, Integer.ToBig(max)));
        IEnumerable<(BigInteger, BigInteger)> rows = _model.Demand.Zip(_model.Capacity, (demand, capacity) => (Integer.ToBig(demand), Integer.ToBig(capacity)));
        return least <= most && Visit(new Polytope(_forms, [.. counts, .. rows, (least, most)], _effort), _frame, isEnough);
    }

    private bool Visit(Polytope polytope, Frame frame, Func<T[], bool> isEnough)
    {
        // The totals go first, since rounding them cuts off most.
        if (!Enumerable.Range(0, _forms.Length).Reverse().All(polytope.Tighten) || !polytope.HasPoint())
        {
            return false;
        }

        int[] bits = [.. _forms.Select((_, form) => polytope.LimitsOf(form)).Select(limits => limits.Low == limits.High ? -FlatBits : (int)(limits.High - limits.Low).GetBitLength())];
        if (!bits.AsSpan(0, _model.ItemCount).ContainsAnyExcept(-FlatBits))
        {
            return isEnough([.. _model.Max.Select((_, item) => Integer.FromBig<T>(polytope.LimitsOf(item).Low))]);
        }

        // A step is as long as the shares of their ranges by which it changes the forms.
        int widest = bits.Max();
        frame.Reduce(step => [.. _forms.Select((form, index) => Frame.Dot(form, step) << (widest - bits[index]))], _effort);
        int across = polytope.Add(frame.Thinnest);
        if (!polytope.Tighten(across))
        {
            return false;
        }

        (BigInteger low, BigInteger high) = polytope.LimitsOf(across);
        for (BigInteger tried = 0, middle = low + ((high - low) / 2); tried <= high - low && !_effort.IsSpent; tried++)
        {
            if (Visit(polytope.Slice(across, tried.IsEven ? middle - (tried / 2) : middle + 1 + (tried / 2)), frame.WithinSlice(), isEnough))
            {
                return true;
            }
        }

        return false;
    }
}
