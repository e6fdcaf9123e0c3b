using Kitbag.Linear;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Cutting;

/// <summary>A seeded program with all its plans, found by trying every combination of counts.</summary>
internal sealed class SmallProgram
{
    public SmallProgram(int seed)
    {
        Problem problem = new SparseProblems(seed).Next(items: 6 + (seed % 5), mostCombinations: 1500, largestAmount: seed % 7 == 0 ? 1L << 40 : 30);
        int[] max = [.. problem.Items.Select(item => (int)item.Max!.Value)];
        Program = new LinearProgram([.. problem.Items.Select(item => (long)item.Value.Numerator)], max, [.. problem.Resources.Select((resource, row) =>
        {
            int[] items = [.. Enumerable.Range(0, max.Length).Where(item => problem.Items[item].UseOf(row) != 0)];
            long[] amounts = Array.ConvertAll(items, item => (long)problem.Items[item].UseOf(row).Numerator);
            return new LinearRow(items, amounts, (long?)resource.Demand?.Numerator ?? long.MinValue, (long?)resource.Capacity?.Numerator ?? long.MaxValue, max);
        })]);
        Plans = PlansOf(Program);
    }

    public LinearProgram Program { get; }

    public List<int[]> Plans { get; }

    public static Budget Unlimited => new(null, long.MaxValue, CancellationToken.None);

    public static List<int[]> PlansOf(LinearProgram program)
    {
        (List<int[]> plans, var counts) = ([], new int[program.ItemCount]);
        for (int item = 0; item >= 0;)
        {
            if (Array.TrueForAll(program.Rows, row => Keeps(counts, row)))
            {
                plans.Add([.. counts]);
            }

            for (item = counts.Length - 1; item >= 0 && ++counts[item] > program.Max[item]; item--)
            {
                counts[item] = 0;
            }
        }

        return plans;
    }

    public static bool Keeps(int[] counts, LinearRow row)
    {
        Int128 total = 0;
        for (int term = 0; term < row.Items.Length; term++)
        {
            total += (Int128)row.Amounts[term] * counts[row.Items[term]];
        }

        return total >= row.Low && total <= row.High;
    }

    public static long ValueOf(LinearProgram program, int[] counts) => program.Values.Zip(counts, (value, count) => value * count).Sum();

    /// <summary>Narrows a few ranges at random, and returns the plans within them. Null where propagation finds that there is none.</summary>
    public List<int[]>? Narrow(Domains domains, Random random, out List<int[]> expected)
    {
        expected = Plans;
        for (int splits = random.Next(3); splits > 0; splits--)
        {
            int item = random.Next(Program.ItemCount);
            int last = random.Next(Program.Max[item]);
            (int low, int high) = random.Next(2) == 0 ? (0, last) : (last + 1, Program.Max[item]);
            domains.Narrow(item, low, high);
            expected = expected.FindAll(plan => plan[item] >= low && plan[item] <= high);
        }

        return domains.Propagate() ? Plans.FindAll(plan => IsWithin(plan, domains)) : null;
    }

    public static bool IsWithin(int[] plan, Domains domains) => plan.Index().All(count => count.Item >= domains.Low[count.Index] && count.Item <= domains.High[count.Index]);
}
