using Kitbag.Tests.Oracles;
using Kitbag.Tests.Theorems;

namespace Kitbag.Tests.Explaining;

public class InfeasibilityTests
{
    [Fact]
    public void ConflictsAreTrueAndMinimal()
    {
        HashSet<LimitKind> kindsSeen = [];
        Assert.All(Enumerable.Range(0, 1400), seed =>
        {
            Problem problem = SmallProblems.WithRules(seed);
            problem = seed < 700 ? problem : new PeoplesRules(seed).AddTo(problem, mayBeSigned: false);
            Infeasibility why = Infeasibility.Explain(problem);
            Assert.Equal(HasPlan(problem) ? SolveStatus.Feasible : SolveStatus.Infeasible, why.Status);
            Assert.Equal(why.Status == SolveStatus.Feasible, why.Conflict.IsEmpty);
            if (!why.Conflict.IsEmpty)
            {
                Assert.True(why.IsMinimal);
                Assert.False(HasPlan(Keeping(problem, why.Conflict)));
                Assert.All(why.Conflict, limit => Assert.True(HasPlan(Keeping(problem, why.Conflict.Remove(limit)))));
                Assert.Equal(Enumerable.Range(0, 5).Cast<int?>().FirstOrDefault(types => HasPlan(problem.WithMaxTypes(types))), why.FewestTypes);
                kindsSeen.UnionWith(why.Conflict.Select(limit => limit.Kind));
            }
        });
        Assert.Equal(Enum.GetValues<LimitKind>(), kindsSeen.Order());
    }

    /// <summary>A dropped max has no small stand-in here, so a conflict is checked within generous counts.</summary>
    [Fact]
    public void ConflictsUnderNegativeAmountsAreTrue()
    {
        int conflicts = 0;
        Assert.All(Enumerable.Range(0, 500), seed =>
        {
            Problem problem = new PeoplesRules(seed).AddTo(SmallProblems.WithRules(seed));
            Infeasibility why = Infeasibility.Explain(problem);
            Assert.Equal(HasPlan(problem) ? SolveStatus.Feasible : SolveStatus.Infeasible, why.Status);
            Assert.Equal(why.Conflict.IsEmpty, Solver.Solve(Keeping(problem, why.Conflict, droppedMax: 1000)).Value is not null);
            conflicts += why.Conflict.Length > 1 ? 1 : 0;
        });
        Assert.NotEqual(0, conflicts);
    }

    [Fact]
    public void QuotasRequiresAndExcludesAreNamedInTheUsersWords()
    {
        Item[] players = [new("no. 1", 1) { Min = 1, Requires = ["no. 2"] }, new("no. 2", 1), new("no. 3", 1) { Excludes = ["no. 1"] }];
        var problem = new Problem([], players) { Quotas = [new("role GK", ["no. 3"]) { Min = 1 }] };
        Assert.Equal<string>(
            ["'no. 1' needs a count of at least 1.", "A plan must take at least 1 from role GK.", "'no. 1' excludes 'no. 3'."],
            Infeasibility.Explain(problem).Reasons);
        problem = new Problem([], players) { Quotas = [new("club Reds", ["no. 1", "no. 2"]) { Max = 1 }, new("all") { MaxTypes = 2 }] };
        Assert.Equal<string>(
            ["'no. 1' needs a count of at least 1.", "A plan may take at most 1 from club Reds.", "'no. 1' requires 'no. 2'."],
            Infeasibility.Explain(problem).Reasons);
    }

    [Fact]
    public void TheTypeLimitIsExplainedWithTheFewestTypes()
    {
        var problem = new Problem(
            [new("cpu", demand: 8), new("gpu", demand: 1), new("disk", demand: 2), new("power", 1000)],
            [new("compute", 1, 4, 0, 0, 1), new("graphics", 1, 0, 1, 0, 1), new("storage", 1, 0, 0, 1, 1)])
        { MaxTypes = 2 };
        Assert.Equal(
            "These limits cannot all hold:\n  'cpu' must total at least 8.\n  'gpu' must total at least 1.\n  'disk' must total at least 2.\n"
                + "  At most 2 types may be taken.\nThe fewest types that would do is 3.",
            Infeasibility.Explain(problem).ToString());
    }

    [Fact]
    public void TwoCulpritsAreFoundAmongManyItems()
    {
        var problem = new Problem([new("weight", 100_000)], Enumerable.Range(0, 20_000)
            .Select(index => new Item($"i{index}", 1, index is 777 or 15_000 ? 60_000 : 1) { Min = 1, Max = 2 }));
        Infeasibility why = Infeasibility.Explain(problem);
        Assert.Equal(["weight", "i777", "i15000"], why.Conflict.Select(limit => limit.Name));
        Assert.True(why.IsMinimal);
    }

    [Fact]
    public void AConflictOfVeryManyLimitsIsBundledAndNotCalledMinimal()
    {
        var problem = new Problem([new("seats", demand: 20_001)], Enumerable.Range(0, 20_000).Select(index => new Item($"i{index}", 1, 1) { Max = 1 }));
        Infeasibility why = Infeasibility.Explain(problem);
        Assert.Equal<string>(["'seats' must total at least 20001.", "The max counts of 'i0' (1), 'i1' (1), 'i2' (1) and 19997 more must hold."], why.Reasons);
        Assert.Equal((20_001, false), (why.Conflict.Length, why.IsMinimal));
    }

    [Fact]
    public void AStoppedSearchClaimsNothing()
    {
        var problem = new Problem([new("length", 7, 7)], [new("pair", 1, 2)]);
        Infeasibility[] stopped = [Infeasibility.Explain(problem, null, new CancellationToken(canceled: true)), Infeasibility.Explain(problem, new() { TimeLimit = TimeSpan.Zero })];
        Assert.All(stopped, why => Assert.Equal((SolveStatus.Unknown, 0, false), (why.Status, why.Conflict.Length, why.IsMinimal)));
    }

    [Fact]
    public void WhereverTimeRunsOutEveryClaimIsTrue() => Assert.All(Enumerable.Range(0, 400), seed =>
    {
        Problem problem = SmallProblems.WithRules(seed);
        Infeasibility why = Infeasibility.Explain(problem, new() { TimeLimit = TimeSpan.FromMicroseconds(10 << (seed % 8)) });
        Assert.NotEqual(HasPlan(problem) ? SolveStatus.Infeasible : SolveStatus.Feasible, why.Status);
        Assert.Equal(why.Status != SolveStatus.Infeasible, HasPlan(Keeping(problem, why.Conflict)));
        Assert.True(!why.IsMinimal || why.Conflict.All(limit => HasPlan(Keeping(problem, why.Conflict.Remove(limit)))));
        Assert.True(why.EnoughTypes is null || HasPlan(problem.WithMaxTypes(why.EnoughTypes)));
        Assert.True(why.FewestTypes is null || !HasPlan(problem.WithMaxTypes(why.FewestTypes - 1)));
    });

    private static bool HasPlan(Problem problem) => Enumeration.Optimum(problem) is not null;

    /// <summary>The problem with only these limits. A dropped max becomes the most that any lower limit could call for.</summary>
    private static Problem Keeping(Problem problem, IEnumerable<ConflictingLimit> limits, int? droppedMax = null)
    {
        bool Has(LimitKind kind, string? name = null, string? other = null) => limits.Any(limit => limit.Kind == kind && limit.Name == name && limit.Other == other);
        int Enough(Item item) => droppedMax ?? problem.Resources.Zip(item.Use).Where(pair => Has(LimitKind.Demand, pair.First.Name) && !pair.Second.IsZero)
            .Select(pair => (int)(pair.First.Demand!.Value / pair.Second).Ceiling()).Concat(problem.Quotas.Select(quota => (int)quota.Min)).Append((int)item.Min).Append((int)item.Lot).Max();
        return new Problem(
            problem.Resources.Select(row => new Resource(row.Name, Has(LimitKind.Capacity, row.Name) ? row.Capacity : null, Has(LimitKind.Demand, row.Name) ? row.Demand : -1_000_000)),
            problem.Items.Select(item => item with
            {
                Min = Has(LimitKind.Min, item.Name) ? item.Min : 0,
                Max = Has(LimitKind.Max, item.Name) ? item.Max : Enough(item),
                Lot = Has(LimitKind.Lot, item.Name) ? item.Lot : 1,
                Requires = [.. item.Requires.Where(other => Has(LimitKind.Requires, item.Name, other))],
                Excludes = [.. item.Excludes.Where(other => Has(LimitKind.Excludes, item.Name, other) || Has(LimitKind.Excludes, other, item.Name))],
            }))
        {
            Quotas = [.. problem.Quotas.Select(quota => quota with
            {
                Min = Has(LimitKind.QuotaMin, quota.Name) ? quota.Min : 0,
                Max = Has(LimitKind.QuotaMax, quota.Name) ? quota.Max : null,
                MinTypes = Has(LimitKind.QuotaMinTypes, quota.Name) ? quota.MinTypes : 0,
                MaxTypes = Has(LimitKind.QuotaMaxTypes, quota.Name) ? quota.MaxTypes : null,
            })],
            MaxTypes = Has(LimitKind.MaxTypes) ? problem.MaxTypes : null,
            MaxGroups = Has(LimitKind.MaxGroups) ? problem.MaxGroups : null,
            Groups = [.. problem.Groups.Select(group => new GroupLimit(
                group.Name, Has(LimitKind.GroupMinTypes, group.Name) ? group.MinTypes : 0, Has(LimitKind.GroupMaxTypes, group.Name) ? group.MaxTypes : null))],
        };
    }
}
