using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Solving;

/// <summary>The join against branching alone, on problems that are too large to enumerate but give its tables real work.</summary>
public class JoinTests
{
    private static readonly Tuning Bare = new() { SpecialEngines = false, Heuristics = false };
    private static readonly Tuning Joining = Bare with { JoinPreference = 1e30 };

    private static readonly Dictionary<string, SolveOptions> Settings = new()
    {
        ["default"] = new(),
        ["join"] = new() { Threads = 1, Tuning = Joining },
        ["tiny table"] = new() { Threads = 1, Tuning = Joining with { MostJoinEntries = 16 } },
        ["priced root"] = new() { Threads = 1, Tuning = Joining with { AlwaysPriceRoot = true } },
        ["three threads"] = new() { Threads = 3, Tuning = Joining with { WorkPerPoll = 200, WorkBeforeThreads = 0 } },
    };

    private static readonly Dictionary<string, Func<Problem, Random, Problem>> Shapes = new()
    {
        ["packing"] = (problem, _) => problem,
        ["cover"] = (problem, _) => new(problem.Resources.Select(row => new Resource(row.Name, demand: row.Capacity)), problem.Items) { Goal = Goal.Minimize },
        ["narrow ranges"] = (problem, random) => new(
            problem.Resources.Select((row, index) => index > 0 ? row : new Resource(row.Name, row.Capacity, row.Capacity - random.Next(4))), problem.Items),
        ["small numbers"] = (problem, _) => new(
            problem.Resources.Select(row => new Resource(row.Name, (row.Capacity!.Value / 100).Floor())),
            problem.Items.Select(item => item with { Value = (item.Value / 60).Floor(), Use = [.. item.Use.Select(amount => (Rational)(amount / 100).Floor() + 1)] })),
        ["large numbers"] = (problem, random) => new(
            problem.Resources.Select(row => new Resource(row.Name, row.Capacity * 1_000_000)),
            problem.Items.Select(item => item with
            {
                Value = (item.Value * 1_000_000) + random.Next(3),
                Use = [.. item.Use.Select(amount => (amount * 1_000_000) + random.Next(-1, 2))],
            })),
        ["type limit"] = (problem, random) => problem.WithMaxTypes(random.Next(2, 10)),
        ["lots"] = (problem, random) => new(problem.Resources, problem.Items.Select(item => item with { Lot = item.Max == 1 ? 1 : random.Next(1, 4) })),
        ["groups"] = (problem, random) => new(problem.Resources, problem.Items.Select((item, index) => item with { Group = $"g{index % 7}" }))
        {
            Groups = [.. Enumerable.Range(0, 7).Select(group => new GroupLimit($"g{group}", random.Next(2), random.Next(1, 3)))],
        },
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void TheJoinFindsTheSameBestPlansAsBranching(string shape)
    {
        foreach (int seed in Seeds.From(0, 30))
        {
            int? max = (seed % 3) switch { 0 => null, 1 => 1, _ => 3 };
            Problem problem = Shapes[shape](new RandomProblems(seed).Correlated(12 + (seed % 11), 1 + (seed % 5), max), new Random(seed));
            int top = seed % 4 == 0 ? 12 : 1;
            string expected = Describe(Solver.Solve(problem, new SolveOptions { Top = top, Threads = 1, Tuning = Bare with { JoinPreference = 0 } }));
            foreach ((string name, SolveOptions options) in Settings)
            {
                Assert.Equal((seed, name, expected), (seed, name, Describe(Solver.Solve(problem, options with { Top = top }))));
            }
        }

        static string Describe(Solution solution) => $"{solution.Status} {string.Join(' ', solution.Plans.Select(plan => plan.Value))}";
    }
}
