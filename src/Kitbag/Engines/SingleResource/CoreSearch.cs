using Kitbag.Scheduling;

namespace Kitbag.Engines.SingleResource;

/// <summary>An engine on a <see cref="PackingCore{T}"/>. It can pause, so its turns are short, and its clock counts visits to a state.</summary>
internal abstract class CoreSearch<T>(PackingCore<T> packingCore) : IEngine where T : struct, IBinaryInteger<T>
{
    /// <summary>Turns double up to this many visits, which keeps a stop within a millisecond or so.</summary>
    public const long LongestTurn = 1 << 18;

    protected readonly PackingCore<T> core = packingCore;
    private long overrun;

    /// <summary>A step that ran past the end of the last turn foretells another as long.</summary>
    public virtual double TurnWork => (double)overrun * core.Slowness;

    public double Share => (double)Favour * core.Slowness;

    /// <summary>How many visits it makes for each of an ordinary search's.</summary>
    public int Favour { get; set; } = 1;

    public bool IsOver { get; private set; }

    protected Meter Meter { get; } = packingCore.NewMeter();

    public bool Run(Budget turn)
    {
        long before = Meter.Work;
        long visits = Math.Min(Math.Max(before / Favour, core.Context.Tuning.FirstTurnWork), LongestTurn / core.Slowness) * Favour;

        // A stop may have left the search half built.
        IsOver = core.Context.ShouldStop || !Advance(before + visits);
        turn.Spend(Math.Max(Meter.Work - before, 1) * core.Slowness);
        overrun = Math.Max(0, Meter.Work - before - visits);
        if (IsOver)
        {
            Meter.Release();
        }

        return !IsOver;
    }

    /// <summary>Goes on until its total work reaches <paramref name="work"/>. Returns false once it can do no more.</summary>
    protected abstract bool Advance(long work);
}
