namespace Kitbag.Scheduling;

/// <summary>Connects one thread's search of a core to the plans, the budget and the other threads. Values and counts are the core's.</summary>
/// <param name="round">The round.</param>
/// <param name="turn">What the search may spend.</param>
/// <param name="crew">The threads to start once that is worth it, where this is the one that may.</param>
internal sealed class Worker<T>(Round<T> round, Budget turn, Crew? crew = null) : IDisposable where T : struct, IBinaryInteger<T>
{
    /// <summary>A check-in takes locks, so they thin out to one for this many polls, as fast as the work grows by a quarter.</summary>
    private const int MostPollsPerCheckIn = 20;

    private Scoreboard<T>.Standing? _seen;
    private long _work;
    private long _unspent;

    public Budget Turn => turn;

    public long WorkPerPoll { get; } = round.Tuning.WorkPerPoll;

    /// <summary>Only plans worth at least this matter. It never falls.</summary>
    public T Target
    {
        get
        {
            if (round.Board.Now is var now && !ReferenceEquals(now, _seen))
            {
                (_seen, field) = (now, round.Target);
            }

            return field;
        }
    }

    /// <summary>Checks counts exactly and keeps them if they are good enough. Returns whether they are a plan.</summary>
    public bool Offer(T[] counts) => round.Board.Offer(round.Core.Restore(counts));

    /// <summary>Takes the work done since the last call, and returns whether to go on.</summary>
    public bool Continue(long work)
    {
        (_work, _unspent) = (_work + work, _unspent + work);
        if (_work >= round.Tuning.WorkBeforeThreads)
        {
            crew?.Recruit();
        }

        if (_unspent >= Math.Clamp(_work / 4, WorkPerPoll, MostPollsPerCheckIn * WorkPerPoll))
        {
            turn.CheckIn(_unspent);
            _unspent = 0;
        }

        return !round.Board.IsProved && !turn.IsSpent;
    }

    public void Dispose() => turn.Spend(_unspent);
}
