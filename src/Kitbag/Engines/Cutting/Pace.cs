using Kitbag.Scheduling;

namespace Kitbag.Engines.Cutting;

/// <summary>Counts one thread's work in a turn, and checks in as it mounts up.</summary>
/// <param name="board">The standing.</param>
/// <param name="turn">What may be spent.</param>
/// <param name="crew">The threads to start once that is worth it, where this is the one that may.</param>
internal sealed class Pace(Scoreboard<long> board, Budget turn, Crew? crew = null) : IDisposable
{
    private const int PollsPerCheckIn = 10;

    private long _unspent;
    private bool _isStopped = turn.IsSpent;

    public Budget Turn => turn;

    public long Work { get; private set; }

    public bool MayGoOn => !_isStopped && !board.IsProved;

    /// <summary>Takes the work done since the last call, and returns whether to go on.</summary>
    public bool Continue(long work)
    {
        (Work, _unspent) = (Work + work, _unspent + work);
        if (_unspent >= PollsPerCheckIn * board.Context.Tuning.WorkPerPoll)
        {
            if (Work >= board.Context.Tuning.WorkBeforeThreads)
            {
                crew?.Recruit();
            }

            (long spent, _unspent) = (_unspent, 0);
            _isStopped = !turn.CheckIn(spent);
        }

        return MayGoOn;
    }

    public void Dispose() => turn.Spend(_unspent);
}
