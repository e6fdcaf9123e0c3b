namespace Kitbag.Engines.Assigning;

/// <summary>
/// The proof. Each round searches for a plan that reaches a target, and one that finds none proves a lower bound. A target
/// just under the bound removes most options at once. Threads share the one stack of nodes.
/// </summary>
/// <param name="board">The model and its standing.</param>
/// <param name="assignment">Its jobs.</param>
/// <param name="root">The root, with its prices.</param>
internal sealed class TargetRounds(Scoreboard<long> board, Assignment assignment, OptionSet root)
{
    /// <summary>The step between targets is set so that each round takes about this multiple of the last one's work.</summary>
    private const double Growth = 3;
    private const double LeastGrowth = 1.01;
    private const double MostStepChange = 2;

    /// <summary>The first step is this share of a job's mean loss.</summary>
    private const double FirstStep = 0.02;

    private readonly Lock _gate = new();
    private readonly Stack<OptionSet> _nodes = [];
    private int _busy;
    private long? _target;
    private double _step;
    private long _work;
    private long _lastWork;

    /// <summary>The lowest bound that it has proved, in the model's values.</summary>
    public long Ceiling { get; private set; } = long.MaxValue;

    /// <summary>Takes a proved bound on the sum of the assignment's values. One below the least sum leaves no plan.</summary>
    public void Prove(long bound)
    {
        Ceiling = assignment.Offset + Math.Clamp(bound, assignment.Lowest, 0);
        board.Limit(bound < assignment.Lowest ? null : Ceiling);
    }

    /// <summary>Expands one node. Returns false where there is none for now.</summary>
    public bool TryAdvance(AssignmentSearch search, List<OptionSet> children, Budget turn)
    {
        if (Take() is not var (node, target))
        {
            return false;
        }

        long before = search.Work;
        children.Clear();
        search.Expand(node, target, children, turn);
        lock (_gate)
        {
            children.ForEach(_nodes.Push);
            _work += search.Work - before;
            if (--_busy == 0 && _nodes.Count == 0)
            {
                Prove(target - 1);
            }
        }

        return true;
    }

    private (OptionSet Node, long Target)? Take()
    {
        lock (_gate)
        {
            if (_nodes.Count == 0)
            {
                if (_busy > 0 || board.IsProved)
                {
                    return null;
                }

                StartRound();
            }

            _busy++;
            return (_nodes.Pop(), _target!.Value);
        }
    }

    private void StartRound()
    {
        (long ceiling, long needed) = (assignment.ToTarget(board.Now.Ceiling), assignment.ToTarget(board.Now.Needed));
        double growth = _lastWork == 0 ? Growth : Math.Max((double)_work / _lastWork, LeastGrowth);
        double change = Math.Clamp(Math.Log(Growth) / Math.Log(growth), 1 / MostStepChange, MostStepChange);
        _step = Math.Max(1, _target is null ? FirstStep * -ceiling / assignment.JobCount : _step * change);
        _target = Math.Max(needed, ceiling + 1 - (long)Math.Min(Math.Round(_step), ceiling + 1 - needed));
        (_lastWork, _work) = (_work, 0);
        _nodes.Push(root.Copy());
    }
}
