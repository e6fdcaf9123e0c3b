namespace Kitbag.Frontend.Text;

/// <summary>Why a problem's plans get better without end, and the cure.</summary>
internal static class UnboundedView
{
    public static string Why(Problem problem)
    {
        int gain = problem.Goal == Goal.Maximize ? 1 : -1;
        Item[] unlimited = WithoutMax(problem);
        string[] free = [.. unlimited.Where(item => item.Value.Sign == gain && !HeadsForALimit(problem, item)).Select(item => item.Name)];
        if (free.Length == 0)
        {
            return $"Among {Figures.Names([.. unlimited.Select(item => item.Name)])}, negative amounts make room for more without end. Give those items a max.";
        }

        bool looksLikeCover = gain > 0 && problem.Resources.Any(resource => resource.Demand is not null);
        return $"No max and no capacity limits the count of {Figures.Names(free)}. Add one{(looksLikeCover ? ", or add --minimize if the values are costs" : "")}.";
    }

    /// <summary>The items that have no max of their own, and none from a quota.</summary>
    private static Item[] WithoutMax(Problem problem)
    {
        HashSet<string> inQuota = [.. problem.Quotas.Where(quota => quota.Max is not null).SelectMany(quota => quota.Items ?? problem.Items.Select(item => item.Name))];
        return [.. problem.Items.Where(item => item.Max is null && !inQuota.Contains(item.Name))];
    }

    private static bool HeadsForALimit(Problem problem, Item item) =>
        item.NonZeroUse().Any(use => (use.Amount.Sign > 0 ? problem.Resources[use.Resource].Capacity : problem.Resources[use.Resource].Demand) is not null);
}
