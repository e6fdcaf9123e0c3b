using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Cutting;

public class BranchAndCutTests
{
    private static readonly Tuning Alone = new() { Cutting = true, Presolve = false, SpecialEngines = false, Heuristics = false };
    private static readonly Tuning Eager = Alone with { Heuristics = true, WorkPerPoll = 1, WorkBeforeThreads = 0, TurnScale = 1e-4 };

    /// <summary>Each kind of cut is forced on alone, and off alone.</summary>
    private static readonly SolveOptions[] Settings =
    [
        .. Enum.GetValues<CutKinds>().SelectMany(kind => (CutKinds[])[kind, CutKinds.All & ~kind]).Distinct().Select(kinds => new SolveOptions { Threads = 1, Tuning = Alone with { Cuts = kinds } }),
        new() { Threads = 1, Tuning = Eager },
        new() { Threads = 1, Tuning = Alone with { Cuts = CutKinds.None, PathBytes = 0 } },
        new() { Threads = 3, Tuning = Eager with { Cuts = CutKinds.None, Heuristics = false } },
        new() { Threads = 3, Tuning = Eager with { Cutting = null, WorkBeforeCutting = 0 } },
    ];

    [Fact]
    public void TheOptimumMatchesEnumeration()
    {
        foreach (int seed in Seeds.From(0, 150))
        {
            Problem problem = new SparseProblems(seed).Next(items: 9, mostCombinations: 1000, largestAmount: seed % 7 == 0 ? 1L << 42 : 30);
            problem = seed % 2 == 0 ? problem : problem.WithMaxTypes(2 + (seed % 3));
            AssertEverySettingFinds(Enumeration.Optimum(problem), problem, seed);
        }
    }

    /// <summary>These grow trees, start again and share twigs. The dense search has none of that code.</summary>
    [Fact]
    public void LargerProblemsAgreeWithTheDenseSearch()
    {
        foreach (int seed in Seeds.From(0, 60))
        {
            Problem problem = seed % 4 == 1
                ? new PeoplesRules(seed).AddTo(new RandomProblems(seed).Correlated(14, 3, 1 + (seed % 3)))
                : new SparseProblems(seed).Next(items: 45, mostCombinations: double.PositiveInfinity, largestAmount: seed % 7 == 0 ? 1L << 40 : 100).WithMaxTypes(seed % 6 == 0 ? 14 : null);
            AssertEverySettingFinds(Solver.Solve(problem, new SolveOptions { Tuning = new() { Cutting = false } }).Value, problem, seed);
        }
    }

    [Fact]
    public void AStopAtAnyMomentLeavesATrueBound()
    {
        int open = 0;
        foreach (int seed in Seeds.From(0, 16))
        {
            Problem problem = new RandomProblems(seed).Correlated(20, 4, 1 + (seed % 2));
            Rational optimum = Solver.Solve(problem).Value!.Value;
            for (long work = 1000; work < 3_000_000; work *= 3)
            {
                var context = new SolveContext(new SolveOptions { Threads = 1 + (seed % 2), Tuning = Eager }, SmallProgram.Unlimited.Part(work));
                Solution solution = Kitbag.Solving.ProblemSolver.Solve(problem, context, progress: null);
                Assert.False(solution.Bound < optimum || solution.Status == SolveStatus.Infeasible, $"seed {seed}, work {work}");
                open += solution.Status == SolveStatus.Feasible ? 1 : 0;
            }
        }

        Assert.NotEqual(0, open);
    }

    private static void AssertEverySettingFinds(Rational? optimum, Problem problem, int seed)
    {
        foreach ((int setting, SolveOptions options) in Settings.Index())
        {
            Solution solution = Solver.Solve(problem, options);
            Assert.Equal((seed, setting, optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, optimum), (seed, setting, solution.Status, solution.Value));
        }
    }
}
