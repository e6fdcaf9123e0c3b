namespace Kitbag.Engines.Assigning;

/// <summary>
/// Turns an option for each job into a plan. It moves and swaps jobs while that pays under a fine on each overfull bin,
/// and raises the fines of those that stay overfull.
/// </summary>
internal sealed class AssignmentRepair(Assignment assignment, int[] chosen)
{
    private const double FineGrowth = 1.3;
    private const int MostSweeps = 100;
    private const int WorkPerTry = 20;

    private readonly long[] _rooms = assignment.RoomsLeft(chosen);
    private readonly double[] _fines = new double[assignment.Capacities.Length];
    private long _tries;

    /// <summary>Changes the options in place, and offers them.</summary>
    public void Run(BestAssignment best, AssignmentSearch search, Budget turn)
    {
        Array.Fill(_fines, (assignment.WidestSpread + 1.0) / (assignment.Weights.Max() + 1));
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            bool hasChanged = false;
            bool mendsOnly = Array.Exists(_rooms, room => room < 0);
            for (int job = 0; job < chosen.Length; job++)
            {
                hasChanged |= (!mendsOnly || _rooms[assignment.Bins[chosen[job]]] < 0) && TryImprove(job, mayOverfill: mendsOnly);
                search.Spend(WorkPerTry * (_tries + 1));
                _tries = 0;
                if (!search.Poll(turn))
                {
                    best.Offer(chosen);
                    return;
                }
            }

            best.Offer(chosen);
            if (!mendsOnly && !hasChanged)
            {
                return;
            }

            for (int bin = 0; bin < _fines.Length; bin++)
            {
                _fines[bin] *= _rooms[bin] < 0 ? FineGrowth : 1;
            }
        }
    }

    private bool TryImprove(int job, bool mayOverfill)
    {
        (int[] bins, long[] weights, long[] values) = (assignment.Bins, assignment.Weights, assignment.Values);
        int old = chosen[job];
        (double best, int bestOption, int bestReply) = (0, -1, -1);
        for (int option = assignment.Starts[job]; option < assignment.Starts[job + 1]; option++)
        {
            double fines = bins[option] == bins[old]
                ? FineChange(bins[old], weights[option] - weights[old])
                : FineChange(bins[old], -weights[old]) + FineChange(bins[option], weights[option]);
            Consider(values[option] - values[old] - fines, option, -1);
        }

        for (int other = 0; other < chosen.Length; other++)
        {
            int theirs = chosen[other];
            if (bins[theirs] != bins[old] && OptionIn(job, bins[theirs]) is >= 0 and int option && OptionIn(other, bins[old]) is >= 0 and int reply)
            {
                double fines = FineChange(bins[old], weights[reply] - weights[old]) + FineChange(bins[theirs], weights[option] - weights[theirs]);
                Consider(values[option] - values[old] + values[reply] - values[theirs] - fines, option, reply);
            }
        }

        _tries += chosen.Length + assignment.Starts[job + 1] - assignment.Starts[job];
        Move(bestOption);
        Move(bestReply);
        return bestOption >= 0;

        void Consider(double gain, int option, int reply) => (best, bestOption, bestReply) = gain > best ? (gain, option, reply) : (best, bestOption, bestReply);

        double FineChange(int bin, long added) =>
            !mayOverfill && added > _rooms[bin] ? double.PositiveInfinity : _fines[bin] * (Math.Max(0, added - _rooms[bin]) - Math.Max(0, -_rooms[bin]));
    }

    /// <summary>An option of the job in the bin, or a negative number.</summary>
    private int OptionIn(int job, int bin)
    {
        (int start, int end) = (assignment.Starts[job], assignment.Starts[job + 1]);
        return start + bin < end && assignment.Bins[start + bin] == bin ? start + bin : Array.BinarySearch(assignment.Bins, start, end - start, bin);
    }

    private void Move(int option)
    {
        if (option >= 0)
        {
            ref int old = ref chosen[assignment.Jobs[option]];
            _rooms[assignment.Bins[old]] += assignment.Weights[old];
            _rooms[assignment.Bins[option]] -= assignment.Weights[option];
            old = option;
        }
    }
}
