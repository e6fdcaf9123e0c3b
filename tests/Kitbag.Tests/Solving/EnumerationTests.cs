using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Solving;

/// <summary>Every path through the solver against plain enumeration.</summary>
public class EnumerationTests
{
    private static readonly Tuning Bare = new() { Presolve = false, SpecialEngines = false, Heuristics = false };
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
        ["priced root"] = new() { Threads = 1, Tuning = Bare with { AlwaysPriceRoot = true } },
        ["partitioning"] = new() { Threads = 1, Tuning = new() { WorkPerPoll = 1, WorkBeforePartitioning = 0, PartitioningShare = 1_000_000 } },
        ["partitioning beside threads"] = new() { Threads = 3, Tuning = Eager with { WorkBeforePartitioning = 0, PartitioningShare = 200 } },
        ["every engine at once"] = new() { Threads = 1, Tuning = Eager with { SpecialEngines = true, FirstTurnWork = 1, TurnScale = 1e-6 } },
        ["three threads"] = new() { Threads = 3, Tuning = Eager with { Presolve = false, Heuristics = false } },
    };

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 1_000_000)]
    public void TheOptimumMatches(bool withRules, int firstSeed)
    {
        foreach (int seed in Seeds.From(firstSeed, 700))
        {
            Problem problem = new RandomProblems(seed).Next(withRules);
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
    [InlineData(false, 2_000_000)]
    [InlineData(true, 3_000_000)]
    public void TheTopPlansMatch(bool withRules, int firstSeed)
    {
        foreach (int seed in Seeds.From(firstSeed, 200))
        {
            Problem problem = new RandomProblems(seed).Next(withRules);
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
    [InlineData(false, 4_000_000)]
    [InlineData(true, 5_000_000)]
    public void EveryFrontierPointIsTheOptimumForItsLimit(bool withRules, int firstSeed)
    {
        foreach (int seed in Seeds.From(firstSeed, 200))
        {
            Problem problem = new RandomProblems(seed).Next(withRules);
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

    [Fact]
    public void AStoppedSolveHasATrueBound()
    {
        foreach (int seed in Seeds.From(6_000_000, 500))
        {
            Problem problem = new RandomProblems(seed).Next(withRules: seed % 2 == 0);
            Rational? optimum = Enumeration.Optimum(problem);
            int sign = problem.Goal == Goal.Maximize ? 1 : -1;
            foreach (SolveOptions options in (SolveOptions[])[new() { TimeLimit = TimeSpan.Zero }, new() { Gap = 0.2m }, new() { MemoryLimit = 1 }])
            {
                Solution solution = Solver.Solve(problem, options);
                Assert.False(solution.Bound * sign < optimum * sign, $"seed {seed}");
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
        int unbounded = 0;
        foreach (int seed in Seeds.From(7_000_000, 400))
        {
            Problem problem = new RandomProblems(seed).Next(withRules: seed % 2 == 0);
            Solution[] limited = [.. ((int[])[1000, 2000]).Select(max => Solver.Solve(WithMax(problem, max), Settings["search alone"] with { Top = 3 }))];
            Solution solution = Solver.Solve(WithMax(problem, null), new SolveOptions { Top = 1 + (seed % 3) });
            bool grows = limited[0].Value != limited[1].Value;
            unbounded += grows ? 1 : 0;
            Assert.Equal((seed, grows ? SolveStatus.Unbounded : limited[0].Status), (seed, solution.Status));
            Assert.Equal(grows ? [] : limited[0].Plans.Take(1 + (seed % 3)).Select(plan => plan.Value), solution.Plans.Select(plan => plan.Value));
        }

        Assert.NotEqual(0, unbounded);

        static Problem WithMax(Problem problem, int? max) =>
            new(problem.Resources, problem.Items.Select((item, index) => index % 3 == 0 ? item with { Max = max } : item))
            {
                Goal = problem.Goal,
                MaxTypes = problem.MaxTypes,
                Groups = problem.Groups,
                MaxGroups = problem.MaxGroups,
            };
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
}
