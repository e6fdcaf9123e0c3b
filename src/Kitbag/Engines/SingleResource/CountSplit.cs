namespace Kitbag.Engines.SingleResource;

/// <summary>
/// The cardinality bound. The linear relaxation takes k units and a fraction, but a plan takes at most k or at least
/// k + 1, and each case has a lower bound. Often one case is impossible: k + 1 units do not fit, or k are not worth enough.
/// </summary>
internal sealed class CountSplit<T> where T : struct, IBinaryInteger<T>
{
    private readonly PackingCore<T> core;
    private readonly Entry<T>[] scratch;
    private readonly CountBranch<T> fewer;
    private readonly CountBranch<T> more;

    public CountSplit(PackingCore<T> core)
    {
        (this.core, scratch) = (core, core.Items.ToArray());
        T units = core.BreakCount;
        foreach (ref readonly Entry<T> item in core.Items[..core.Break])
        {
            units += item.Max;
        }

        (fewer, more) = (new(core, units, T.One), new(core, units + T.One, -T.One));
        foreach (ref Entry<T> item in scratch.AsSpan())
        {
            item.Value = T.One;
        }

        if (TolledBound<T>.Of(scratch, core.Capacity).Units <= units)
        {
            more.Limit(core.Best);
            return;
        }

        core.Items.CopyTo(scratch);
        foreach (ref Entry<T> item in scratch.AsSpan())
        {
            item.Weight = T.One;
        }

        fewer.Limit(TolledBound<T>.Of(scratch, units).BaseValue);
    }

    /// <summary>
    /// Tightens the bound and looks for plans near it. Where both cases stay open, or the bound falls little, that seldom
    /// pays, so it is tried only with <paramref name="spareWork"/>.
    /// </summary>
    public void Apply(long spareWork)
    {
        if (fewer.IsOpen && more.IsOpen && spareWork == 0)
        {
            return;
        }

        fewer.Minimise(scratch);
        more.Minimise(scratch);
        core.Limit(T.Max(fewer.Bound, more.Bound));
        bool closesGap = core.Bound - core.Best <= (core.BaseValue + core.Line.MostGain - core.Best) >> 2;
        long work = closesGap ? long.MaxValue : spareWork;
        (CountBranch<T> first, CountBranch<T> second) = fewer.Bound >= more.Bound ? (fewer, more) : (more, fewer);
        if (work > 0)
        {
            first.Aspire(work, elsewhere: second.Bound);
            second.Aspire(work, elsewhere: first.Bound);
            core.Limit(T.Max(fewer.Bound, more.Bound));
        }
    }
}
