namespace Kitbag.Cli.Text;

/// <summary>Which rows of a frontier a person is shown.</summary>
internal static class RowSelection
{
    private const int MostShownWhole = 40;
    private const int FirstRows = 5;
    private const int EvenSteps = 20;

    /// <summary>All of a short frontier. Of a long one: the first few, round limits, the first with a plan, and the last.</summary>
    public static FrontierPoint[] Of(Frontier frontier)
    {
        int count = frontier.Points.Length;
        int step = RoundNumbers().First(round => round * EvenSteps >= count);
        FrontierPoint? firstPlanned = frontier.Points.FirstOrDefault(point => !point.Solution.Plans.IsEmpty);
        return [.. frontier.Points.Where(point => count <= MostShownWhole || point == firstPlanned || point.MaxTypes == count
            || (point.MaxTypes <= Math.Max(step, FirstRows) ? IsLandmark(point.MaxTypes) : point.MaxTypes % step == 0))];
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
