namespace Kitbag.Engines.Assigning;

/// <summary>The jobs that a node leaves a choice for, numbered afresh, and their options as slots that stand bin by bin.</summary>
internal sealed class OpenJobs(Assignment assignment)
{
    private const int WorkPerOption = 6;

    /// <summary>A chain in which each job forces the one before takes a sift for each job, so the caller may poll after this many.</summary>
    private const int SiftsPerStep = 8;

    private readonly int[] _options = new int[assignment.OptionCount];
    private readonly int[] _next = new int[assignment.Capacities.Length];
    private int _optionCount;
    private int _jobsLeft;

    public int Count { get; private set; }

    public int SlotCount => BinStarts[^1];

    /// <summary>The job that each open one is.</summary>
    public int[] Jobs { get; } = new int[assignment.JobCount];

    /// <summary>The option of each job that is not open.</summary>
    public int[] Chosen { get; } = new int[assignment.JobCount];

    /// <summary>What those options are worth, multiplied by the unit.</summary>
    public long ChosenValue { get; private set; }

    public long[] Rooms { get; } = new long[assignment.Capacities.Length];

    public int[] BinStarts { get; } = new int[assignment.Capacities.Length + 1];

    /// <summary>Each slot's open job, option, weight, and value multiplied by the unit.</summary>
    public (int Job, int Option, long Weight, long Value)[] Slots { get; } = new (int, int, long, long)[assignment.OptionCount];

    public long Work { get; set; }

    /// <summary>Begins to load the node. <see cref="TrySettle"/> goes on with that, and <see cref="TryArrange"/> ends it.</summary>
    public void Start(OptionSet node)
    {
        assignment.Capacities.CopyTo(Rooms, 0);
        (_optionCount, _jobsLeft, ChosenValue) = (node.CopyTo(_options), assignment.JobCount, 0);
    }

    /// <summary>Settles jobs that have no choice, and returns false where there may be more. The node keeps what is removed.</summary>
    public bool TrySettle(OptionSet node)
    {
        for (int sift = 0; sift < SiftsPerStep; sift++)
        {
            int before = _optionCount;
            _optionCount = Sift(node, before);
            Work += WorkPerOption * before;
            if (_optionCount == before)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns false where some job has no option left that fits.</summary>
    public bool TryArrange()
    {
        int count = _optionCount;
        Array.Clear(BinStarts);
        foreach (int option in _options.AsSpan(0, count))
        {
            BinStarts[assignment.Bins[option] + 1]++;
        }

        for (int bin = 0; bin < _next.Length; bin++)
        {
            _next[bin] = BinStarts[bin];
            BinStarts[bin + 1] += BinStarts[bin];
        }

        Count = 0;
        foreach (int option in _options.AsSpan(0, count))
        {
            if (Count == 0 || Jobs[Count - 1] != assignment.Jobs[option])
            {
                Jobs[Count++] = assignment.Jobs[option];
            }

            Slots[_next[assignment.Bins[option]]++] = (Count - 1, option, assignment.Weights[option], assignment.Values[option] * assignment.Unit);
        }

        Work += WorkPerOption * count;
        return Count == _jobsLeft;
    }

    /// <summary>Drops the options that do not fit, and settles the jobs that have just one. Returns how many options stay open.</summary>
    private int Sift(OptionSet node, int count)
    {
        int kept = 0;
        for (int at = 0; at < count;)
        {
            (int job, int first) = (assignment.Jobs[_options[at]], kept);
            for (int end = assignment.Starts[job + 1]; at < count && _options[at] < end; at++)
            {
                int option = _options[at];
                if (assignment.Weights[option] <= Rooms[assignment.Bins[option]])
                {
                    _options[kept++] = option;
                }
                else
                {
                    node.Remove(option);
                }
            }

            if (kept == first + 1)
            {
                int only = Chosen[job] = _options[--kept];
                Rooms[assignment.Bins[only]] -= assignment.Weights[only];
                ChosenValue += assignment.Values[only] * assignment.Unit;
                _jobsLeft--;
            }
        }

        return kept;
    }
}
