using Kitbag.Containers.Reducing;
using Kitbag.Solving;

namespace Kitbag.Containers;

/// <summary>
/// Decides whether packings get better without end. That takes an unlimited item that gains, and either a container that takes
/// any number of it, or unlimited containers whose loads of such items gain more than they cost.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="context">The limits on the solve.</param>
/// <param name="solve">Solves a problem in which nothing gains; it gives null where a limit stops it early.</param>
internal sealed class EndlessGains(PackingProblem problem, SolveContext context, Func<PackingProblem, PackingSolution?> solve)
{
    private readonly Item[] _endless = [.. problem.Items.Where(item => item.Max is null && problem.GainOf(item).Sign > 0)];

    /// <summary>Null once it is proved that the problem is not unbounded. The status is unknown after a stop.</summary>
    public (SolveStatus Status, string? Reason)? Test()
    {
        foreach (Item item in _endless.Where(item => problem.Containers.Any(container => Fits.Units(item, container) is null)))
        {
            string reason = $"{item.Name} gains, has no max, and takes no room in {problem.Containers.First(container => Fits.Units(item, container) is null).Name}. Give it a max.";
            if (TestTrial(WithOneWhereEndless(item), reason) is { } found)
            {
                return found;
            }

            if (context.ShouldStop)
            {
                return (SolveStatus.Unknown, null);
            }
        }

        foreach (ContainerType container in problem.Containers.Where(container => container.Max is null && _endless.Length > 0))
        {
            Rational unit = _endless.Select(problem.GainOf).Aggregate(Rational.Zero, Rational.CommonUnit);
            BigInteger cost = (container.Cost / unit).Floor();
            Solution best = SolveUntilDecided(LoadOf(container, unit), cost);
            if (best.Value > cost)
            {
                string item = best.Problem.Items[best.Plans[0].Taken().First().Index].Name;
                string reason = $"Each further {container.Name} gains more than it costs, and neither it nor {item} has a max. Give the container or its items a max.";
                return TestTrial(WithoutGains(problem.Resources, problem.Containers, problem.Items), reason) ?? (SolveStatus.Infeasible, null);
            }

            if (!(best.Bound <= cost))
            {
                return (SolveStatus.Unknown, null);
            }
        }

        return null;
    }

    private static PackingProblem WithoutGains(IEnumerable<string> resources, IEnumerable<ContainerType> containers, IEnumerable<Item> items) =>
        new(resources, containers.Select(container => container with { Cost = 0 }), items.Select(item => item with { Value = 0 }));

    /// <summary>The values are whole, so the engines' reports can be compared with the cost. The first that decides ends the solve.</summary>
    private Solution SolveUntilDecided(Problem load, BigInteger cost)
    {
        Budget part = context.Budget.Part();
        bool EndIfDecided(BigInteger? value, BigInteger bound)
        {
            bool isDecided = value > cost || bound <= cost;
            if (isDecided)
            {
                part.End();
            }

            return isDecided;
        }

        return ProblemSolver.Solve(load, context with { Budget = part, Listener = EndIfDecided }, progress: null);
    }

    private (SolveStatus, string?)? TestTrial(PackingProblem trial, string reason) => solve(trial) switch
    {
        { Value: not null } => (SolveStatus.Unbounded, reason),
        { Status: SolveStatus.Infeasible } => null,
        _ => (SolveStatus.Unknown, null),
    };

    /// <summary>
    /// Where one unit is in a container that takes any number, all the others can join it. So one unit stands for them all,
    /// and a further resource keeps it out of the other containers.
    /// </summary>
    private PackingProblem WithOneWhereEndless(Item endless)
    {
        int count = problem.Resources.Length;
        return WithoutGains(
            Enumerable.Range(0, count + 1).Select(index => $"{index}"),
            problem.Containers.Select(container => container with
            {
                Capacity = [.. container.Capacity, Fits.Units(endless, container) is null ? 1 : 0],
                Kerf = container.Kerf.IsEmpty ? [] : [.. container.Kerf, 0],
            }),
            problem.Items.Select(item => ReferenceEquals(item, endless)
                ? item.WithUse(count + 1, item.NonZeroUse().Append((count, 1))) with { Min = 1, Max = 1 }
                : item.WithUse(count + 1, item.NonZeroUse())));
    }

    /// <summary>The best load of the unlimited items. Those that take no room in the container are in no packing there.</summary>
    private Problem LoadOf(ContainerType container, Rational unit)
    {
        int[] limited = [.. Enumerable.Range(0, problem.Resources.Length).Where(resource => container.Capacity[resource] is not null)];
        Item[] items = Array.FindAll(_endless, item => Fits.Units(item, container) > 0);
        HashSet<string> names = [.. items.Select(item => item.Name)];
        return new Problem(
            limited.Select(resource => new Resource(problem.Resources[resource], container.Capacity[resource] + container.KerfOf(resource))),
            items.Select(item => new Item(item.Name, problem.GainOf(item) / unit, [.. limited.Select(resource => item.UseOf(resource) + container.KerfOf(resource))])
            {
                Group = item.Group,
                Excludes = [.. item.Excludes.Where(names.Contains)],
            }))
        {
            MaxTypes = container.MaxTypes,
            MaxGroups = container.MaxGroups,
        };
    }
}
