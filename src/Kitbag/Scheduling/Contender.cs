namespace Kitbag.Scheduling;

/// <summary>The bounds that one search has proved by itself, and the work that each took. It only guides. Safe to share between threads.</summary>
internal sealed class Contender
{
    /// <summary>A bound is noted apart from the one before only once the work has grown by this factor.</summary>
    private const double Resolution = 1.1;

    private readonly List<(double Work, double Bound)> _marks = [];
    private volatile Budget? _turn;
    private double _workBefore;

    public double Bound { get; private set; } = double.PositiveInfinity;

    public double Work => _workBefore + (_turn?.Work ?? 0);

    public bool IsRunning => _turn is not null;

    /// <summary>Counts the turn's work as its own.</summary>
    public bool Run(Budget turn, Func<Budget, bool> search)
    {
        _turn = turn;
        bool mayGoOn = search(turn);
        (_workBefore, _turn) = (Work, null);
        return mayGoOn;
    }

    public void Record(double bound)
    {
        lock (_marks)
        {
            if (bound < Bound)
            {
                Bound = bound;
                if (_marks.Count == 0 || Work > Resolution * _marks[^1].Work)
                {
                    _marks.Add((Work, bound));
                }

                _marks[^1] = (_marks[^1].Work, bound);
            }
        }
    }

    /// <summary>The work at which its bound fell below this one, or all its work where that is yet to come.</summary>
    public double WorkToPass(double bound)
    {
        lock (_marks)
        {
            foreach ((double work, double reached) in _marks)
            {
                if (reached < bound)
                {
                    return work;
                }
            }

            return Work;
        }
    }
}
