namespace Kitbag.Engines.Join;

/// <summary>Counts the combinations of moves by their loss, to choose how many movers go in the table and to price the join.</summary>
/// <param name="TableMovers">How many of the movers with the smallest losses go in the table.</param>
/// <param name="Work">About how much work the join takes.</param>
internal readonly record struct JoinForecast(int TableMovers, double Work)
{
    /// <summary>Measured nanoseconds. The table is built by one thread, while all would search it once that takes long.</summary>
    private const double QueryWork = 60, CandidateWork = 60, ScanWork = 2, EntryWork = 30, WorkForThreads = 1e6;
    public const long TableWork = 20_000;

    private const int Bins = 32;

    public static JoinForecast Of(Congruences congruences, double mostEntries, int threads)
    {
        Mover[] movers = congruences.Movers;
        double binsPerLoss = Bins / Math.Max(congruences.Gap, 1e-9);
        var queries = new double[Math.Min(movers.Length, 64) + 1];
        double[] all = Start(), spare = Start();
        queries[^1] = 1;
        for (int index = movers.Length - 1; index >= 0; index--)
        {
            Include(ref all, ref spare, movers[index], binsPerLoss);
            if (index < queries.Length)
            {
                queries[index] = all.Sum();
            }
        }

        (double pairs, double candidates) = (all.Sum(), 0);
        for (int bin = 0; bin <= Bins; bin++)
        {
            candidates += all[bin] * CandidatesForEachPair(congruences, (Bins - bin + 0.25) / binsPerLoss);
        }

        var best = new JoinForecast(0, double.PositiveInfinity);
        double[] table = Start();
        for (int count = 0; count < queries.Length && table.Sum() is var size && size <= mostEntries; count++)
        {
            double searching = (QueryWork * queries[count]) + (ScanWork * Math.Sqrt(queries[count] * pairs)) + (CandidateWork * candidates);
            double work = TableWork + (EntryWork * size * (searching > WorkForThreads ? threads : 1)) + searching;
            best = work < best.Work ? new JoinForecast(count, work) : best;
            if (count < movers.Length)
            {
                Include(ref table, ref spare, movers[count], binsPerLoss);
            }
        }

        return best;
    }

    private static double[] Start()
    {
        var histogram = new double[Bins + 1];
        histogram[0] = 1;
        return histogram;
    }

    /// <summary>The chance that a pair passes its fingerprint window, plus the whole points to expect in its box, which cost less.</summary>
    private static double CandidatesForEachPair(Congruences congruences, double left)
    {
        (double passing, double points) = (1, 1);
        foreach (int row in congruences.SelectiveRows)
        {
            passing *= Math.Min(congruences.Width(row, left), 1);
        }

        for (int row = 0; row < congruences.Basics.Length; row++)
        {
            double width = congruences.Width(row, left);
            points *= congruences.Filters(row) ? width : Math.Max(width, 1);
        }

        return passing + (points / 2);
    }

    private static void Include(ref double[] histogram, ref double[] spare, Mover mover, double binsPerLoss)
    {
        histogram.CopyTo(spare, 0);
        int samples = Math.Min(mover.Steps, Bins);
        double weight = (double)mover.Steps / samples;
        for (int sample = 1; sample <= samples && sample * weight * mover.Shift.Loss * binsPerLoss is var offset && offset < Bins + 1; sample++)
        {
            // A loss between two bins is shared between them, so that many small losses add up rightly.
            (int whole, double upper) = ((int)offset, (offset - (int)offset) * weight);
            spare[whole] += histogram[0] * (weight - upper);
            for (int bin = whole + 1; bin <= Bins; bin++)
            {
                spare[bin] += (histogram[bin - whole] * (weight - upper)) + (histogram[bin - whole - 1] * upper);
            }
        }

        (histogram, spare) = (spare, histogram);
    }
}
