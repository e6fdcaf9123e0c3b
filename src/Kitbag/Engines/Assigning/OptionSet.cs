namespace Kitbag.Engines.Assigning;

/// <summary>A node of the search: the options that are still allowed, and the prices to start from.</summary>
internal sealed class OptionSet(ulong[] bits, double[] prices)
{
    /// <summary>One for each job. Nodes share the array, so it is replaced and never written to.</summary>
    public double[] Prices { get; set; } = prices;

    public static OptionSet All(Assignment assignment)
    {
        var bits = new ulong[Integer.CeilingDivide(assignment.OptionCount, 64)];
        Array.Fill(bits, ulong.MaxValue);
        bits[^1] >>= -assignment.OptionCount & 63;
        return new OptionSet(bits, new double[assignment.JobCount]);
    }

    public static long Bytes(long jobs, long options) => (options / 8) + (sizeof(double) * (jobs + 16));

    public OptionSet Copy() => new([.. bits], Prices);

    public bool Has(int option) => (bits[option >> 6] & (1UL << option)) != 0;

    public void Remove(int option) => bits[option >> 6] &= ~(1UL << option);

    /// <summary>Removes the other options of its job.</summary>
    public void Choose(Assignment assignment, int option)
    {
        int job = assignment.Jobs[option];
        for (int other = assignment.Starts[job]; other < assignment.Starts[job + 1]; other++)
        {
            if (other != option)
            {
                Remove(other);
            }
        }
    }

    /// <summary>Writes the options in rising order, and returns how many there are.</summary>
    public int CopyTo(int[] options)
    {
        int count = 0;
        for (int word = 0; word < bits.Length; word++)
        {
            for (ulong left = bits[word]; left != 0; left &= left - 1)
            {
                options[count++] = (64 * word) + BitOperations.TrailingZeroCount(left);
            }
        }

        return count;
    }
}
