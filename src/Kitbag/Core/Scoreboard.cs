namespace Kitbag.Core;

/// <summary>Where all engines on one model record their plans and bounds, and read each other's. Safe to share between threads.</summary>
internal sealed class Scoreboard<T> where T : struct, IBinaryInteger<T>
{
    private readonly Lock _gate = new();
    private readonly PlanList<T>? _list;
    private volatile Standing _now;

    /// <param name="model">A tight model.</param>
    /// <param name="context">The limits on the solve. A list of plans may take half of the memory that is free.</param>
    public Scoreboard(IntegerModel<T> model, SolveContext context)
    {
        (Model, Context) = (model, context);
        (T lowest, T highest) = model.ValueRange();
        Least = Clamp(context.LeastWanted, lowest, highest + T.One) ?? lowest;
        _now = new Standing(null, T.Zero, Least, Clamp(context.KnownBound, lowest, highest) ?? highest);
        if (context.Options.Top > 1)
        {
            long bytes = context.Budget.FreeBytes / 2;
            context.Budget.Reserve(Math.Min(bytes, (context.Options.Top + 1) * PlanStore<T>.MostBytesPerPlan(model)));
            _list = new PlanList<T>(model, context.Options.Top, bytes);
        }
    }

    public IntegerModel<T> Model { get; }

    public SolveContext Context { get; }

    /// <summary>Plans worth less than this are not wanted.</summary>
    public T Least { get; }

    /// <summary>A consistent view, which is a new object after each change.</summary>
    public Standing Now => _now;

    public bool IsProved => _now is var now && now.Needed > now.Ceiling;

    /// <summary>What a relaxation of the model says, once an engine has solved one.</summary>
    public Guide<T>? Guide { get; set; }

    /// <summary>The work that better plans deserve for each unit that goes into the proof; null for the usual share.</summary>
    public double? ImprovingShare { get; set; }

    /// <summary>Whether the standing is proved or within the gap that was asked for. It is reported, once there is a plan or a relaxation to tell of.</summary>
    public bool IsSettled()
    {
        Standing now = _now;
        bool hasNews = now.Best is not null || Guide is not null;
        return now.Needed > now.Ceiling || (hasNews && Context.Report(now.Best is null ? null : now.BestValue, now.Bound));
    }

    /// <summary>Keeps the counts if they are a plan that belongs among the best. Returns whether they are a plan.</summary>
    public bool Offer(T[]? counts)
    {
        bool isPlan = counts is not null && PlanBuilder<T>.IsPlan(Model, counts);
        if (isPlan)
        {
            Keep(counts!, Model.ValueOf(counts));
        }

        return isPlan;
    }

    /// <summary>Takes the plan and the bound of a solve of this very model for one plan.</summary>
    public void Accept(Outcome<T> outcome)
    {
        if (outcome.Counts is { } counts)
        {
            Keep(counts, outcome.Value);
        }

        Limit(!outcome.Proved ? outcome.Bound : outcome.Counts is null ? null : outcome.Value);
    }

    /// <summary>Takes a proved <see cref="Standing.Ceiling"/>, or null where no wanted plan is left to find.</summary>
    public void Limit(T? ceiling)
    {
        lock (_gate)
        {
            _now = _now with { Ceiling = T.Min(_now.Ceiling, ceiling ?? Least - T.One) };
        }
    }

    /// <summary>Call it once the threads have finished.</summary>
    public Outcome<T> ToOutcome()
    {
        if (IsProved && (_now.Best is null || _now.BestValue < Least))
        {
            return Outcome<T>.Infeasible;
        }

        bool proved = IsProved && _list is not { IsCutShort: true };
        return new Outcome<T>(_now.Best, _now.BestValue, _now.Bound, proved) { Ranking = _list?.ToRanking(_now.Ceiling) };
    }

    private static T? Clamp(BigInteger? value, T low, T high) =>
        value is { } given ? Integer.FromBig<T>(BigInteger.Clamp(given, Integer.ToBig(low), Integer.ToBig(high))) : null;

    private void Keep(T[] counts, T value)
    {
        lock (_gate)
        {
            bool isBest = _now.Best is null || value > _now.BestValue;
            if (_list is null ? isBest : !(value < _list.Needed) && _list.TryAdd(counts, value))
            {
                T needed = T.Max(Least, _list is null ? value + T.One : _list.Needed ?? Least);
                _now = isBest ? new Standing(counts, value, needed, _now.Ceiling) : _now with { Needed = needed };
            }
        }
    }

    /// <param name="Best">The best plan, or null.</param>
    /// <param name="BestValue">Its value.</param>
    /// <param name="Needed">What a further plan must be worth to be wanted. It never falls.</param>
    /// <param name="Ceiling">Every plan that is worth more has been kept, or is not wanted. It never rises.</param>
    internal sealed record Standing(T[]? Best, T BestValue, T Needed, T Ceiling)
    {
        /// <summary>No wanted plan is worth more.</summary>
        public T Bound => Best is null ? Ceiling : T.Max(Ceiling, BestValue);
    }
}
