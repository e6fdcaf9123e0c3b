namespace Kitbag.Engines.Assigning;

/// <summary>Improves the best plan by searching a neighbourhood of it, in which only some jobs are free.</summary>
/// <param name="assignment">The jobs.</param>
/// <param name="best">The plan to improve.</param>
/// <param name="root">The root, with its prices.</param>
/// <param name="rounded">The option that the root's relaxation favours for each job.</param>
/// <param name="seed">Differs between the threads.</param>
internal sealed class Reassigner(Assignment assignment, BestAssignment best, OptionSet root, int[] rounded, int seed)
{
    private const int NodesPerTry = 200;
    private const double FirstFreeJobs = 25;
    private const double LeastFreeJobs = 4;

    /// <summary>The size settles where about half of the neighbourhoods are too hard.</summary>
    private const double Resizing = 1.04;

    /// <summary>A fresh start gives this share of the jobs a random option.</summary>
    private const double ShareShaken = 0.1;

    /// <summary>A job that is not where the relaxation has it is freed as if its random key were this much smaller.</summary>
    private const double KeyOfMisplaced = 0.2;

    private const long WorkPerJob = 80;

    private readonly Random _random = new(seed);
    private readonly Stack<OptionSet> _nodes = [];

    /// <summary>The size of each kind of neighbourhood.</summary>
    private readonly double[] _freeJobs = [FirstFreeJobs, FirstFreeJobs];
    private int _kind;
    private int _nodesLeft;
    private int _starts;

    public void Advance(AssignmentSearch search, List<OptionSet> children, Budget turn)
    {
        if (_starts == 0 || best.Plan is not { } plan)
        {
            new AssignmentRepair(assignment, Start()).Run(best, search, turn);
            return;
        }

        if (_nodes.Count == 0 || _nodesLeft == 0)
        {
            _freeJobs[_kind] = Math.Max(LeastFreeJobs, Math.Min(_freeJobs[_kind] * (_nodes.Count == 0 ? Resizing : 1 / Resizing), plan.Length));
            _nodes.Clear();
            _nodes.Push(Neighbourhood(plan));
            _nodesLeft = NodesPerTry;
            search.Spend(assignment.OptionCount + (WorkPerJob * plan.Length));
        }

        children.Clear();
        search.Expand(_nodes.Pop(), best.Value + 1, children, turn);
        children.ForEach(_nodes.Push);
        _nodesLeft--;
    }

    private int[] Start()
    {
        double shaken = _starts++ == 0 ? 0 : ShareShaken;
        return [.. rounded.Select((option, job) => _random.NextDouble() < shaken ? _random.Next(assignment.Starts[job], assignment.Starts[job + 1]) : option)];
    }

    /// <summary>Frees in turn the jobs of a few bins, and jobs from all bins that are mostly not where the relaxation has them.</summary>
    private OptionSet Neighbourhood(int[] plan)
    {
        _kind = 1 - _kind;
        double[] binKeys = Array.ConvertAll(assignment.Capacities, _ => _random.NextDouble());
        (double[] keys, int[] jobs) = (new double[plan.Length], [.. Enumerable.Range(0, plan.Length)]);
        for (int job = 0; job < keys.Length; job++)
        {
            keys[job] = _kind == 0 ? binKeys[assignment.Bins[plan[job]]] : _random.NextDouble() * (plan[job] == rounded[job] ? 1 : KeyOfMisplaced);
        }

        Array.Sort(keys, jobs);
        OptionSet node = root.Copy();
        foreach (int job in jobs.AsSpan(Math.Min(jobs.Length, (int)_freeJobs[_kind])))
        {
            node.Choose(assignment, plan[job]);
        }

        return node;
    }
}
