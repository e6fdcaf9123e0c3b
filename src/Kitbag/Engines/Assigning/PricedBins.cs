namespace Kitbag.Engines.Assigning;

/// <summary>The bound of a node under prices on its open jobs, in whole numbers.</summary>
/// <remarks>
/// A plan takes one option of each job, so it is worth the sum of all prices plus, in each bin, its options' values less
/// their jobs' prices. Letting each bin choose for itself can only raise that sum, whatever the prices are.
/// </remarks>
internal sealed class PricedBins(Assignment assignment, OpenJobs open, BinTable table)
{
    private const int WorkPerJob = 8;
    private const int WorkPerSlot = 4;
    private const int WorkPerBin = 40;

    private readonly long[] _prices = new long[assignment.JobCount];
    private readonly bool[] _isTaken = new bool[assignment.OptionCount];
    private readonly long[] _losses = new long[assignment.OptionCount];
    private readonly long[] _lossOfLeavingAll = new long[assignment.JobCount];

    /// <summary>The slots that the bins chose.</summary>
    public List<int> Taken { get; } = [];

    /// <summary>For each open job, 1 less the number of its options that were chosen. The bound rises with its price at this rate.</summary>
    public float[] Slopes { get; } = new float[assignment.JobCount];

    /// <summary>Returns the bound, multiplied by the unit. The prices are moved to the whole numbers that were used.</summary>
    public long Evaluate(double[] prices, long? margin = null)
    {
        Taken.Clear();
        Slopes.AsSpan(0, open.Count).Fill(1);
        for (int job = 0; job < open.Count; job++)
        {
            _prices[job] = Math.Clamp((long)prices[job], -assignment.PriceLimit, 0);
        }

        // A price below the value of a job's option outside the bins gains nothing, so no such option is left with a profit.
        int firstOutside = open.BinStarts[assignment.Outside];
        for (int slot = firstOutside; slot < open.SlotCount; slot++)
        {
            (int job, _, _, long value) = open.Slots[slot];
            _prices[job] = Math.Max(_prices[job], value);
            (_isTaken[slot], _losses[slot]) = (false, _prices[job] - value);
        }

        long bound = open.ChosenValue;
        for (int bin = 0; bin < assignment.Outside; bin++)
        {
            bound += open.BinStarts[bin] < open.BinStarts[bin + 1] ? SolveBin(bin, margin) : 0;
        }

        foreach (int slot in Taken)
        {
            Slopes[open.Slots[slot].Job]--;
        }

        for (int slot = firstOutside; slot < open.SlotCount; slot++)
        {
            (int job, _, _, long value) = open.Slots[slot];
            if (_prices[job] == value && Slopes[job] > 0)
            {
                Taken.Add(slot);
                Slopes[job]--;
            }
        }

        for (int job = 0; job < open.Count; job++)
        {
            bound += _prices[job];
            prices[job] = _prices[job];
        }

        table.Work += (WorkPerJob * open.Count) + (WorkPerSlot * open.SlotCount) + (WorkPerBin * assignment.Outside);
        return bound;
    }

    /// <summary>Evaluates the prices, and prepares <see cref="LossOfChoosing"/>. Losses beyond the margin may come out lower.</summary>
    public long EvaluateWithLosses(double[] prices, long margin)
    {
        long bound = Evaluate(prices, Math.Clamp(margin, 0, assignment.PriceLimit));
        Array.Clear(_lossOfLeavingAll, 0, open.Count);
        for (int slot = 0; slot < open.SlotCount; slot++)
        {
            _lossOfLeavingAll[open.Slots[slot].Job] += _isTaken[slot] ? _losses[slot] : 0;
        }

        return bound;
    }

    /// <summary>By how much the bound falls, at the least, if the slot's job takes it.</summary>
    /// <remarks>
    /// Its bin must then take it, and the job's other slots must go. Losses in different bins add up, but not those in
    /// one, so a job that has several slots in a bin counts only the loss of taking the slot.
    /// </remarks>
    public long LossOfChoosing(int slot)
    {
        long others = assignment.HasOneOptionPerBin ? _lossOfLeavingAll[open.Slots[slot].Job] - (_isTaken[slot] ? _losses[slot] : 0) : 0;
        return others + (_isTaken[slot] ? 0 : _losses[slot]);
    }

    private long SolveBin(int bin, long? margin)
    {
        (int first, int end, int firstTaken) = (open.BinStarts[bin], open.BinStarts[bin + 1], Taken.Count);
        (var slots, long[] prices) = (open.Slots, _prices);
        table.Clear();
        for (int slot = first; slot < end; slot++)
        {
            table.Add(slot, slots[slot].Weight, slots[slot].Value - prices[slots[slot].Job]);
        }

        long bound = table.Solve(open.Rooms[bin], Taken, margin);
        if (margin is not null)
        {
            for (int slot = first; slot < end; slot++)
            {
                (_isTaken[slot], _losses[slot]) = (false, table.LossOfAdding(slots[slot].Weight, slots[slot].Value - prices[slots[slot].Job]));
            }

            foreach (int slot in CollectionsMarshal.AsSpan(Taken)[firstTaken..])
            {
                _isTaken[slot] = true;
            }

            table.FindLosses(_isTaken, _losses);
        }

        return bound;
    }
}
