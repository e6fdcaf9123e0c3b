namespace Kitbag.Engines.Assigning;

/// <summary>Bounds, narrows and splits nodes. Each thread has its own.</summary>
internal sealed class AssignmentSearch
{
    private const int MostNodeSteps = 15;

    /// <summary>A node's prices rest once the planes promise less than this share of the way to the target.</summary>
    private const double NodePromise = 0.1;

    /// <summary>The root's rest once they promise less than this share of a job's mean loss.</summary>
    private const double RootPromise = 0.002;

    /// <summary>The root's first stride is this share of the widest difference in value.</summary>
    private const double RootStride = 0.1;

    /// <summary>A node's first stride is this share of the way to half a unit below the target.</summary>
    private const double NodeStride = 0.3;

    /// <summary>A node that loses this share of its options is bounded again before it is split.</summary>
    private const double ShareWorthRepeating = 0.3;

    /// <summary>Where the relaxation doubts no job, this much doubt lets the heaviest be split.</summary>
    private const double LeastDoubt = 1e-3;

    private const int PollsPerCheckIn = 10;
    private const int WorkPerSlot = 20;

    /// <summary>About what the arrays and planes take for each option and each job.</summary>
    /// <remarks>Each plane may list every option, in a list that has grown to twice that.</remarks>
    private const long BytesPerOption = 96 + (2 * sizeof(int) * PriceBundle.MostPlanes), BytesPerJob = 16 * PriceBundle.MostPlanes;

    /// <summary>A pass over the bins does not poll. This limit on its work also keeps a table's length well within an int.</summary>
    private const long MostWorkPerPass = 50_000_000;

    private readonly Scoreboard<long> _board;
    private readonly Assignment _assignment;
    private readonly BestAssignment _best;
    private readonly OpenJobs _open;
    private readonly BinTable _table;
    private readonly PricedBins _bins;
    private readonly PriceBundle _bundle;
    private readonly float[] _shares;
    private readonly int[] _likeliest;
    private long _checkedIn;

    public AssignmentSearch(Scoreboard<long> board, Assignment assignment, BestAssignment best)
    {
        (_board, _assignment, _best, _open) = (board, assignment, best, new OpenJobs(assignment));
        _table = new BinTable(MostInABin(assignment), assignment.Capacities.Max(), board.Context.Tuning.BinTableBits);
        (_bins, _bundle) = (new PricedBins(assignment, _open, _table), new PriceBundle(assignment.JobCount));
        (_shares, _likeliest) = (new float[assignment.OptionCount], new int[assignment.JobCount]);
    }

    public long Work => _open.Work + _table.Work + _bundle.Work;

    /// <summary>About what one thread holds.</summary>
    public static long Bytes(Assignment assignment, Tuning tuning) =>
        BinTable.Bytes(MostInABin(assignment), assignment.Capacities.Max(), tuning.BinTableBits) + BytesBesideTable(assignment.JobCount, assignment.OptionCount);

    /// <summary>This counts two stacks of nodes. A stack has one node for each job that its dive has settled.</summary>
    public static long BytesBesideTable(long jobs, long options) => (BytesPerOption * options) + (jobs * (BytesPerJob + (2 * OptionSet.Bytes(jobs, options))));

    public static bool HasShortPasses(Assignment assignment, Tuning tuning)
    {
        int optionsInBins = assignment.OptionCount - assignment.Bins.AsSpan().Count(assignment.Outside);
        return BinTable.MostWork(optionsInBins, assignment.Capacities.Max(), tuning.BinTableBits) <= MostWorkPerPass;
    }

    public void Spend(long work) => _open.Work += work;

    /// <summary>Checks in if enough work has gathered, and returns whether to go on.</summary>
    public bool Poll(Budget turn, bool isForced = false)
    {
        long work = Work - _checkedIn;
        if (work < PollsPerCheckIn * _board.Context.Tuning.WorkPerPoll && !isForced)
        {
            return true;
        }

        _checkedIn += work;
        return turn.CheckIn(work);
    }

    /// <summary>Improves the root's prices. Returns its bound, which is below every plan's value where there is none.</summary>
    /// <param name="root">Takes the prices.</param>
    /// <param name="rounded">Takes the likeliest option of each job.</param>
    /// <param name="mostSteps">The most prices to try.</param>
    /// <param name="turn">Where it is spent, the prices may still be rough.</param>
    public long PriceRoot(OptionSet root, int[] rounded, int mostSteps, Budget turn)
    {
        if (!Settle(root, turn))
        {
            // No value is positive.
            return 0;
        }

        if (!_open.TryArrange())
        {
            return _assignment.Lowest - 1;
        }

        _bundle.Stride = RootStride * _assignment.WidestSpread * _assignment.Unit;
        Descend(root, _assignment.Lowest, mostSteps, turn, isRoot: true);
        FindLikeliest(root);
        _open.Chosen.CopyTo(rounded, 0);
        for (int job = 0; job < _open.Count; job++)
        {
            rounded[_open.Jobs[job]] = _open.Slots[_likeliest[job]].Option;
        }

        return Integer.FloorDivide(_bundle.Bound, _assignment.Unit);
    }

    /// <summary>Lists nodes that hold every wanted plan of this one that reaches the target and has not been offered. The last is the most promising.</summary>
    public void Expand(OptionSet node, long target, List<OptionSet> children, Budget turn)
    {
        while (Settle(node, turn))
        {
            if (!_open.TryArrange())
            {
                return;
            }

            if (_open.Count == 0)
            {
                _best.Offer(_open.Chosen);
                return;
            }

            if (!Descend(node, target, MostNodeSteps, turn, isRoot: false))
            {
                break;
            }

            if (_bundle.Bound < Needed(target))
            {
                return;
            }

            if (Narrow(node, target) < ShareWorthRepeating * _open.SlotCount && ChooseSplit(node) is { } option)
            {
                OptionSet with = node.Copy();
                with.Choose(_assignment, option);
                node.Remove(option);
                children.Add(node);
                children.Add(with);
                return;
            }
        }

        // A stop leaves the node for a later turn.
        children.Add(node);
    }

    /// <summary>The options outside the bins need no table.</summary>
    private static int MostInABin(Assignment assignment)
    {
        var counts = new int[assignment.Capacities.Length];
        Array.ForEach(assignment.Bins, bin => counts[bin]++);
        counts[assignment.Outside] = 0;
        return counts.Max();
    }

    /// <summary>Settles the node's jobs that have no choice. Returns false at a stop.</summary>
    private bool Settle(OptionSet node, Budget turn)
    {
        _open.Start(node);
        while (!_open.TrySettle(node))
        {
            if (!Poll(turn))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>What a bound must reach for its node to matter.</summary>
    private long Needed(long target) => Math.Max(target, _assignment.ToTarget(_board.Now.Needed)) * _assignment.Unit;

    /// <summary>Moves the node's prices towards a lower bound. Returns false at a stop.</summary>
    private bool Descend(OptionSet node, long target, int mostSteps, Budget turn, bool isRoot)
    {
        _bundle.Reset(_open.Count);
        for (int job = 0; job < _open.Count; job++)
        {
            _bundle.Centre[job] = _bundle.Trial[job] = node.Prices[_open.Jobs[job]];
        }

        bool goesOn = true;
        for (int step = 0; goesOn && step < mostSteps; step++)
        {
            long bound = _bins.Evaluate(_bundle.Trial);
            OfferIfWhole();
            long needed = Needed(target);
            if (step == 0 && !isRoot)
            {
                _bundle.Stride = NodeStride * Math.Max(bound - needed + (_assignment.Unit / 2), 1);
            }

            _bundle.Step(bound, _bins, isDecisive: bound < needed);
            double enough = isRoot ? RootPromise * (_assignment.Unit - _bundle.Bound) / _assignment.JobCount : NodePromise * (_bundle.Bound - needed);
            if (bound < needed || _bundle.Promise <= enough)
            {
                break;
            }

            goesOn = Poll(turn);
        }

        node.Prices = [.. node.Prices];
        for (int job = 0; job < _open.Count; job++)
        {
            node.Prices[_open.Jobs[job]] = _bundle.Centre[job];
        }

        return goesOn;
    }

    private void OfferIfWhole()
    {
        if (_bins.Taken.Count == _open.Count && !_bins.Slopes.AsSpan(0, _open.Count).Contains(1))
        {
            foreach (int slot in _bins.Taken)
            {
                _open.Chosen[_open.Jobs[_open.Slots[slot].Job]] = _open.Slots[slot].Option;
            }

            _best.Offer(_open.Chosen);
        }
    }

    /// <summary>Removes the options that would take the bound below what is needed, and returns how many.</summary>
    private int Narrow(OptionSet node, long target)
    {
        // Rounding may leave this evaluation a little above the last.
        long needed = Needed(target);
        long spare = _bins.EvaluateWithLosses(_bundle.Centre, margin: _bundle.Bound - needed + (_assignment.Unit / 2)) - needed;
        int removed = 0;
        for (int slot = 0; slot < _open.SlotCount; slot++)
        {
            if (_bins.LossOfChoosing(slot) > spare)
            {
                node.Remove(_open.Slots[slot].Option);
                removed++;
            }
        }

        Spend(WorkPerSlot * _open.SlotCount);
        return removed;
    }

    /// <summary>Finds each open job's slot with the largest share among those that the node still has, or −1.</summary>
    private void FindLikeliest(OptionSet node)
    {
        _bundle.WriteShares(_shares.AsSpan(0, _open.SlotCount));
        _likeliest.AsSpan(0, _open.Count).Fill(-1);
        for (int slot = 0; slot < _open.SlotCount; slot++)
        {
            ref int likeliest = ref _likeliest[_open.Slots[slot].Job];
            likeliest = node.Has(_open.Slots[slot].Option) && (likeliest < 0 || _shares[slot] > _shares[likeliest]) ? slot : likeliest;
        }
    }

    /// <summary>The option to split on, which is heavy and in doubt; null where a job has none left.</summary>
    private int? ChooseSplit(OptionSet node)
    {
        FindLikeliest(node);
        (int chosen, double best) = (0, double.MinValue);
        for (int job = 0; job < _open.Count; job++)
        {
            int slot = _likeliest[job];
            if (slot < 0)
            {
                return null;
            }

            double score = ((_shares[slot] * (1 - _shares[slot])) + LeastDoubt) * (_open.Slots[slot].Weight + 1);
            (chosen, best) = score > best ? (_open.Slots[slot].Option, score) : (chosen, best);
        }

        return chosen;
    }
}
