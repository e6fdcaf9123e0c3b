using System.Numerics;

namespace Kitbag.Bench.Peers;

/// <summary>
/// A problem as a user of a general solver would write it: whole coefficients, the tightest simple limit on each count
/// as its big-M, and an extra binary only where a rule needs one. The first variables are the items' counts.
/// </summary>
internal sealed class KnapsackModel : LinearModel
{
    public KnapsackModel(Problem problem) : base(problem.Goal)
    {
        bool isSigned = problem.Items.Any(item => item.NonZeroUse().Any(use => use.Amount.Sign < 0));
        Variables.AddRange(problem.Items.Select(item => (item.Min, isSigned ? item.Max ?? throw Unlimited(item) : MostOf(problem, item))));
        Objective = ToWholeNumbers(problem.Items.Select(item => item.Value).Index()).Terms;
        ILookup<int, (int Variable, Rational Amount)> amounts = problem.Items
            .SelectMany((item, variable) => item.NonZeroUse().Select(use => (variable, use)))
            .ToLookup(entry => entry.use.Resource, entry => (entry.variable, entry.use.Amount));
        foreach ((int row, Resource resource) in problem.Resources.Index())
        {
            AddRow(amounts[row], resource.Demand, resource.Capacity);
        }

        AddRules(problem);
    }

    /// <summary>Cuts off one plan of a 0/1 problem, and no other.</summary>
    public void Exclude(BigInteger[] counts) =>
        Rows.Add(new Row([.. counts.Select((count, item) => new Term(item, count.IsZero ? 1 : -1))], 1 - counts.Count(count => !count.IsZero), null));

    private static BigInteger MostOf(Problem problem, Item item)
    {
        (Resource Resource, Rational Amount)[] used = [.. item.NonZeroUse().Select(use => (problem.Resources[use.Resource], use.Amount))];
        List<BigInteger?> limits = [item.Max, .. used.Select(pair => (pair.Resource.Capacity / pair.Amount)?.Floor())];
        if (problem.Quotas.IsEmpty && (problem.Goal == Goal.Maximize ? item.Value.Sign <= 0 : item.Value.Sign >= 0))
        {
            limits.Add(used.Select(pair => (pair.Resource.Demand / pair.Amount)?.Ceiling()).Append(item.Min).Append(item.Lot).Max());
        }

        return limits.Min() ?? throw Unlimited(item);
    }

    private void AddRules(Problem problem)
    {
        Dictionary<string, GroupLimit> limits = problem.Groups.ToDictionary(group => group.Name);
        bool hasLinks = problem.Items.Any(item => !item.Requires.IsEmpty || !item.Excludes.IsEmpty) || problem.Quotas.Any(LimitsTypes);
        int[] isTaken = [.. problem.Items.Select((item, index) =>
        {
            GroupLimit? limit = item.Group is null ? null : limits.GetValueOrDefault(item.Group);
            bool needsBinary = hasLinks || problem.MaxTypes is not null || limit is not null || item.Lot > 1;
            return needsBinary ? BinaryFor(index, item.Lot, forcesCount: hasLinks || item.Lot > 1 || limit?.MinTypes > 0) : index;
        })];
        if (problem.MaxTypes is { } maxTypes)
        {
            AddCount(isTaken, null, maxTypes);
        }

        AddLinksAndQuotas(problem, isTaken);
        List<int> isDrawnOn = [];
        foreach (IGrouping<string?, int> group in Enumerable.Range(0, isTaken.Length).GroupBy(item => problem.Items[item].Group).Where(group => group.Key is not null))
        {
            int[] members = [.. group.Select(item => isTaken[item])];
            if (limits.TryGetValue(group.Key!, out GroupLimit? limit))
            {
                AddCount(members, limit.MinTypes, limit.MaxTypes);
            }

            if (problem.MaxGroups is not null)
            {
                isDrawnOn.Add(AddSwitch(members));
            }
        }

        if (problem.MaxGroups is { } maxGroups)
        {
            AddCount(isDrawnOn, null, maxGroups);
        }
    }

    private static bool LimitsTypes(Quota quota) => quota.MinTypes > 0 || quota.MaxTypes is not null;

    /// <summary>Each exclusion is a row of two. The peers merge such rows into cliques by themselves.</summary>
    private void AddLinksAndQuotas(Problem problem, int[] isTaken)
    {
        Dictionary<string, int> indexOf = problem.Items.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        foreach ((int index, Item item) in problem.Items.Index())
        {
            IEnumerable<int> required = item.Requires.Select(name => indexOf[name]).Where(other => other != index);
            Rows.AddRange(required.Select(other => new Row([new Term(isTaken[index], 1), new Term(isTaken[other], -1)], null, 0)));
            Rows.AddRange(item.Excludes.Select(name => new Row([new Term(isTaken[index], 1), new Term(isTaken[indexOf[name]], 1)], null, 1)));
        }

        foreach (Quota quota in problem.Quotas)
        {
            int[] members = [.. quota.Items?.Select(name => indexOf[name]).Distinct() ?? indexOf.Values];
            Rows.Add(new Row([.. members.Select(item => new Term(item, 1))], quota.Min, quota.Max));
            if (LimitsTypes(quota))
            {
                AddCount(members.Select(item => isTaken[item]), quota.MinTypes, quota.MaxTypes);
            }
        }
    }

    private int BinaryFor(int count, BigInteger lot, bool forcesCount)
    {
        if (Variables[count].Upper <= 1 && lot.IsOne)
        {
            return count;
        }

        int binary = AddSwitch([count]);
        if (forcesCount)
        {
            Rows.Add(new Row([new Term(count, 1), new Term(binary, -lot)], 0, null));
        }

        return binary;
    }
}
