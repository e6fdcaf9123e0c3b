using System.Numerics;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Solving;

/// <summary>Every path through the solver against plain enumeration.</summary>
public class EnumerationTests
{
    private static readonly Tuning Bare = new() { Presolve = false, SpecialEngines = false, Heuristics = false, Cutting = false };
    private static readonly Tuning Eager = new() { SpecialEngines = false, WorkPerPoll = 1, WorkBeforeImproving = 0, WorkBeforeThreads = 0, TurnScale = 1e-4 };

    private static readonly Dictionary<string, SolveOptions> Settings = new()
    {
        ["default"] = new(),
        ["search alone"] = new() { Threads = 1, Tuning = Bare },
        ["no presolve"] = new() { Tuning = new() { Presolve = false } },
        ["exact arithmetic"] = new() { Threads = 1, Tuning = Bare with { SearchInDoubles = false } },
        ["no saved nodes"] = new() { Threads = 1, Tuning = Bare with { PathBytes = 0 } },
        ["eager heuristic"] = new() { Threads = 1, Tuning = Eager },
        ["join"] = new() { Threads = 1, Tuning = Bare with { JoinPreference = 1e30 } },
        ["slicing"] = new() { Threads = 1, Tuning = Bare with { AlwaysSlice = true } },
        ["slicing in whole numbers"] = new() { Threads = 1, Tuning = Bare with { AlwaysSlice = true, SliceInDoubles = false } },
        ["ball"] = new() { Threads = 1, Tuning = Bare with { BallShare = 10 } },
        ["priced root"] = new() { Threads = 1, Tuning = Bare with { AlwaysPriceRoot = true } },
        ["assigning, else conflicts"] = new() { Threads = 1, Tuning = new() { Presolve = false, Assigning = true, Conflicts = true } },
        ["branch and cut"] = new() { Threads = 1, Tuning = Bare with { Cutting = true } },
        ["partitioning"] = new() { Threads = 1, Tuning = new() { WorkPerPoll = 1, WorkBeforePartitioning = 0, PartitioningShare = 1_000_000 } },
        ["partitioning beside threads"] = new() { Threads = 3, Tuning = Eager with { WorkBeforePartitioning = 0, PartitioningShare = 200 } },
        ["every engine at once"] = new() { Threads = 1, Tuning = Eager with { SpecialEngines = true, FirstTurnWork = 1, WorkBeforeCutting = 0, TurnScale = 1e-6 } },
        ["three threads"] = new() { Threads = 3, Tuning = Eager with { Presolve = false, Heuristics = false } },
    };

    [Theory]
    [InlineData(Family.Plain, 0)]
    [InlineData(Family.TypesAndGroups, 1_000_000)]
    [InlineData(Family.PeoplesRules, 11_000_000)]
    public void TheOptimumMatches(Family family, int firstSeed)
    {
        foreach (int seed in Seeds.From(firstSeed, 700))
        {
            Problem problem = family.Next(seed);
            Rational? optimum = Enumeration.Optimum(problem);
            foreach ((string name, SolveOptions options) in Settings)
            {
                Solution solution = Solver.Solve(problem, options);
                SolveStatus status = optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal;
                Assert.Equal((seed, name, status, optimum, optimum), (seed, name, solution.Status, solution.Value, solution.Bound));
            }
        }
    }

    [Theory]
    [InlineData(Family.Plain, 2_000_000)]
    [InlineData(Family.TypesAndGroups, 3_000_000)]
    [InlineData(Family.PeoplesRules, 13_000_000)]
    public void TheTopPlansMatch(Family family, int firstSeed)
    {
        foreach (int seed in Seeds.From(firstSeed, 200))
        {
            Problem problem = family.Next(seed);
            int top = 2 + (seed % 5 * (seed % 7));
            string expected = string.Join(' ', Enumeration.Values(problem).Take(top));
            foreach ((string name, SolveOptions options) in Settings)
            {
                Solution solution = Solver.Solve(problem, options with { Top = top });
                Assert.Equal((seed, name, expected), (seed, name, string.Join(' ', solution.Plans.Select(plan => plan.Value))));
                Assert.Equal(expected.Length == 0 ? SolveStatus.Infeasible : SolveStatus.Optimal, solution.Status);
                Assert.Distinct(solution.Plans.Select(plan => string.Join(',', plan.Counts)));
            }
        }
    }

    [Theory]
    [InlineData(Family.Plain, 4_000_000)]
    [InlineData(Family.TypesAndGroups, 5_000_000)]
    [InlineData(Family.PeoplesRules, 15_000_000)]
    public void EveryFrontierPointIsTheOptimumForItsLimit(Family family, int firstSeed)
    {
        foreach (int seed in Seeds.From(firstSeed, 200))
        {
            Problem problem = family.Next(seed);
            Rational? unrestricted = Enumeration.Optimum(problem.WithMaxTypes(null));
            List<Rational?> expected = [];
            while (unrestricted is not null && !(expected.Count >= problem.MaxTypes) && !expected.Contains(unrestricted))
            {
                expected.Add(Enumeration.Optimum(problem.WithMaxTypes(expected.Count + 1)));
            }

            Frontier frontier = Solver.SolveFrontier(problem);
            Assert.Equal((seed, unrestricted), (seed, frontier.Unrestricted.Value));
            Assert.Equal((seed, string.Join('|', expected)), (seed, string.Join('|', frontier.Points.Select(point => point.Solution.Value))));
            Assert.All(frontier.Points, point =>
            {
                Assert.Equal(point.Solution.Value is null ? SolveStatus.Infeasible : SolveStatus.Optimal, point.Solution.Status);
                Assert.InRange(point.Solution.Counts.Count(count => !count.IsZero), 0, point.MaxTypes);
                Assert.False(point.Share < point.Floor);
            });
        }
    }

    /// <summary>Among ties any plan may come first, so each is checked against the plans that were listed before it.</summary>
    [Theory]
    [InlineData(Family.TypesAndGroups, 8_000_000)]
    [InlineData(Family.PeoplesRules, 9_000_000)]
    public void EachPlanIsTheBestThatDiffersFromTheEarlierOnes(Family family, int firstSeed)
    {
        int longLists = 0;
        foreach (int seed in Seeds.From(firstSeed, 400))
        {
            Problem problem = family.Next(seed);
            (int top, int differ) = (2 + (seed % 11), seed % 7 == 0 ? 5 : 1 + (seed % 5 / 2));
            List<(Rational Value, BigInteger[] Counts)> left = Enumeration.Plans(problem);
            (string name, SolveOptions options) = Settings.ElementAt(seed % Settings.Count);
            Solution solution = Solver.Solve(problem, options with { Top = top, Differ = differ });
            Assert.Equal((seed, name, left.Count == 0 ? SolveStatus.Infeasible : SolveStatus.Optimal), (seed, name, solution.Status));
            foreach (Plan plan in solution.Plans)
            {
                Assert.True(left.Exists(other => other.Counts.SequenceEqual(plan.Counts)) && plan.Value == left[0].Value, $"seed {seed}, {name}");
                left.RemoveAll(other => Math.Max(OnlyIn(plan.Counts, other.Counts), OnlyIn(other.Counts, plan.Counts)) < differ);
            }

            Assert.True(solution.Plans.Length == top || (solution.Plans.Length < top && left.Count == 0), $"seed {seed}, {name}");
            Assert.Equal(solution.Plans.Length, solution.ProvedPlans);
            longLists += solution.Plans.Length > 3 ? 1 : 0;
        }

        Assert.NotEqual(0, longLists);

        static int OnlyIn(IEnumerable<BigInteger> counts, IEnumerable<BigInteger> others) => counts.Zip(others).Count(pair => pair.First > 0 && pair.Second == 0);
    }

    [Fact]
    public void AStoppedSolveHasATrueBound()
    {
        foreach (int seed in Seeds.From(6_000_000, 900))
        {
            Problem problem = ((Family)(seed % 3)).Next(seed);
            Rational? optimum = Enumeration.Optimum(problem);
            foreach (SolveOptions options in (SolveOptions[])[new() { TimeLimit = TimeSpan.Zero }, new() { Gap = 0.2m }, new() { MemoryLimit = 1 }])
            {
                Solution solution = Solver.Solve(problem, seed % 4 == 0 ? options with { Top = 3, Differ = 1 } : options);
                Assert.False(solution.Bound is { } bound && optimum is { } best && Enumeration.Badness(problem, best).CompareTo(Enumeration.Badness(problem, bound)) < 0, $"seed {seed}");
                Assert.False(solution.Status == SolveStatus.Optimal && solution.Value != optimum, $"seed {seed}");
                Assert.False(solution.Status == SolveStatus.Infeasible && optimum is not null, $"seed {seed}");
                Assert.False(options.Gap > 0 && optimum is not null && !(solution.Gap <= options.Gap), $"seed {seed}");
            }
        }
    }

    /// <summary>An unlimited item behaves like one whose max is far beyond use, unless raising that max keeps paying.</summary>
    [Fact]
    public void UnlimitedCountsMatchGenerousLimits()
    {
        (int unbounded, int signed, int refused) = (0, 0, 0);
        foreach (int seed in Seeds.From(7_000_000, 1500))
        {
            Problem problem = seed % 5 < 2 ? ((Family)(seed % 5)).Next(seed) : new PeoplesRules(seed).Next(mayAimNear: false);
            bool isSigned = problem.Items.Any(item => item.Use.Any(amount => amount < 0));
            int top = 1 + (seed % 3);
            Solution solution;
            try
            {
                solution = Solver.Solve(WithMax(problem, null), new SolveOptions { Top = top });
            }
            catch (MissingMaxException missing) when (isSigned)
            {
                Assert.All(missing.Items, name => Assert.Null(WithMax(problem, null).Items.Single(item => item.Name == name).Max));
                refused++;
                continue;
            }

            BigInteger generous = 1000 * (1 + solution.Plans.SelectMany(plan => plan.Counts).DefaultIfEmpty().Max());
            Solution[] limited = [.. ((BigInteger[])[generous, 2 * generous]).Select(max => Solver.Solve(WithMax(problem, max), Settings["search alone"] with { Top = top }))];
            bool grows = limited[0].Value != limited[1].Value;
            (unbounded, signed) = (unbounded + (grows ? 1 : 0), signed + (isSigned ? 1 : 0));
            Assert.Equal((seed, grows ? SolveStatus.Unbounded : limited[0].Status), (seed, solution.Status));
            Assert.Equal((seed, grows ? "" : ValuesOf(limited[0])), (seed, ValuesOf(solution)));
        }

        Assert.NotEqual(0, unbounded);
        Assert.InRange(refused, 1, signed / 4);

        static Problem WithMax(Problem problem, BigInteger? max) => problem.WithItems(problem.Items.Select((item, index) => index % 3 == 0 ? item with { Max = max } : item));

        static string ValuesOf(Solution solution) => string.Join(' ', solution.Plans.Select(plan => plan.Value));
    }

    /// <summary>Deep trees, where aspiration, replay and stealing all matter, against the exact search with none of the aids.</summary>
    [Fact]
    public void TheSettingsAgreeOnLargerProblems()
    {
        foreach (int seed in Seeds.From(0, 9))
        {
            Problem problem = new RandomProblems(seed).Correlated(18, 2 + (seed % 4), seed % 3 == 0 ? null : seed % 3).WithMaxTypes(seed % 2 == 0 ? null : 3);
            Assert.Single(Settings.Values.Select(options => Solver.Solve(problem, options)).Select(solution => (solution.Status, solution.Value)).Distinct());
        }
    }

    [Fact]
    public void TheSettingsAgreeOnLargerProblemsWithPeoplesRules()
    {
        foreach (int seed in Seeds.From(0, 24))
        {
            Problem problem = new PeoplesRules(seed).AddTo(new RandomProblems(seed).Correlated(12, 2 + (seed % 3), 1 + (seed % 2 * 3)));
            Assert.Single(Settings.Values.Select(options => Solver.Solve(problem, options)).Select(solution => (solution.Status, solution.Value)).Distinct());
        }
    }
}
