namespace Kitbag.Frontend.Text;

/// <summary>Which rows of a frontier a person is shown.</summary>
internal static class RowSelection
{
    private const int MostShownWhole = 40;
    private const int FirstRows = 5;
    private const int EvenSteps = 20;

    public static FrontierPoint[] Of(Frontier frontier) =>
        [.. Limits(frontier.Points.Length, index => !frontier.Points[index].Solution.Plans.IsEmpty).Select(limit => frontier.Points[limit - 1])];

    /// <summary>All the limits of a short frontier. Of a long one: the first few, round ones, the first with a plan, and the last.</summary>
    /// <param name="count">The points, whose limits are 1, 2, 3, ….</param>
    /// <param name="hasPlan">Whether the point with an index has a plan.</param>
    public static int[] Limits(int count, Func<int, bool> hasPlan)
    {
        int step = RoundNumbers().First(round => round * EvenSteps >= count);
        int firstPlanned = Enumerable.Range(1, count).FirstOrDefault(limit => hasPlan(limit - 1));
        return [.. Enumerable.Range(1, count).Where(limit => count <= MostShownWhole || limit == firstPlanned || limit == count
            || (limit <= Math.Max(step, FirstRows) ? IsLandmark(limit) : limit % step == 0))];
    }

    /// <summary>Whether a row is worth showing while the length of the frontier is not known: all of a short one, then 50, 100, 200, ….</summary>
    public static bool IsWorthPreviewing(int maxTypes) => maxTypes <= MostShownWhole || IsLandmark(maxTypes);

    private static bool IsLandmark(int maxTypes) => maxTypes <= FirstRows || RoundNumbers().First(round => round >= maxTypes) == maxTypes;

    private static IEnumerable<int> RoundNumbers()
    {
        for (int power = 1; ; power *= 10)
        {
            yield return power;
            yield return 2 * power;
            yield return 5 * power;
        }
    }
}
