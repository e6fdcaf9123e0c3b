using Kitbag.Explaining;

namespace Kitbag;

/// <summary>Why a problem has no plan: a small set of its limits that cannot all hold. Immutable.</summary>
public sealed class Infeasibility
{
    private const int MostLinesOfAKind = 6;
    private const int NamesInABundle = 3;

    internal Infeasibility(SolveStatus status, ImmutableArray<ConflictingLimit> conflict, bool isMinimal, int? enoughTypes, bool isFewest)
    {
        (Status, Conflict, IsMinimal, EnoughTypes) = (status, conflict, isMinimal, enoughTypes);
        FewestTypes = isFewest ? enoughTypes : null;
        Reasons = [.. conflict.GroupBy(limit => limit.Kind).SelectMany(kind => Describe([.. kind]))];
    }

    /// <summary>
    /// <see cref="SolveStatus.Infeasible"/> where there is a conflict; <see cref="SolveStatus.Feasible"/> where the problem
    /// has a plan after all; <see cref="SolveStatus.Unknown"/> where it stopped before it could tell, or an item needs a max.
    /// </summary>
    public SolveStatus Status { get; }

    /// <summary>Limits proved unable to hold together in whole counts, even without any other limit. Empty unless infeasible.</summary>
    public ImmutableArray<ConflictingLimit> Conflict { get; }

    /// <summary>The conflict as a few sentences: one for each limit, or one for all of a kind where they are many.</summary>
    public ImmutableArray<string> Reasons { get; }

    /// <summary>
    /// Whether it is proved that the rest of the conflict can hold without any one of its limits. False where time ran
    /// out, or where the limits are too many to try one by one. The problem may have other conflicts either way.
    /// </summary>
    public bool IsMinimal { get; }

    /// <summary>Where raising <see cref="Problem.MaxTypes"/> alone gives a plan, the lowest number of types found to do so.</summary>
    public int? EnoughTypes { get; }

    /// <summary><see cref="EnoughTypes"/>, where it is also proved that no fewer will do.</summary>
    public int? FewestTypes { get; }

    /// <summary>The request for a max, where that is why the status is unknown.</summary>
    internal string? MissingMax { get; init; }

    /// <summary>Finds a conflict by solving the problem with fewer and fewer limits. Safe to call from several threads.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">Its time limit covers the whole call, which then returns what is proved so far. Gap and top play no part.</param>
    /// <param name="cancellationToken">Stops the call as the time limit does.</param>
    public static Infeasibility Explain(Problem problem, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return new ConflictSearch(problem, new SolveContext(options ?? SolveOptions.Default, cancellationToken)).Run();
    }

    /// <summary>The whole explanation for a person, on several lines.</summary>
    public override string ToString()
    {
        if (Status != SolveStatus.Infeasible)
        {
            return Status == SolveStatus.Feasible ? "The problem has a plan." : MissingMax ?? "The search stopped before it found a plan or a conflict.";
        }

        List<string> lines = [Conflict.Length == 1 ? "This limit cannot hold:" : "These limits cannot all hold:", .. Reasons.Select(reason => $"  {reason}")];
        if (!IsMinimal)
        {
            lines.Add("Some of them may not be needed for the conflict.");
        }

        if (EnoughTypes is { } types)
        {
            lines.Add(FewestTypes is null ? $"A type limit of {types} would do; a lower one may too." : $"The fewest types that would do is {types}.");
        }

        return string.Join('\n', lines);
    }

    private static IEnumerable<string> Describe(ConflictingLimit[] limits)
    {
        if (limits.Length <= MostLinesOfAKind)
        {
            return limits.Select(limit => limit.ToString());
        }

        if (limits[0].Kind >= LimitKind.QuotaMin)
        {
            // A rule is known by its sentence more than by a name.
            string rules = limits[0].Kind >= LimitKind.Requires ? "pairs" : "quotas";
            return [.. limits.Take(NamesInABundle).Select(limit => limit.ToString()), $"The like holds for {limits.Length - NamesInABundle} more {rules}."];
        }

        string what = limits[0].Kind switch
        {
            LimitKind.Demand => "demands",
            LimitKind.Capacity => "capacities",
            LimitKind.Min => "min counts",
            LimitKind.Max => "max counts",
            LimitKind.Lot => "lots",
            LimitKind.GroupMinTypes => "minimum numbers of types",
            _ => "maximum numbers of types",
        };
        string names = string.Join(", ", limits.Take(NamesInABundle).Select(limit => $"'{limit.Name}' ({limit.Amount})"));
        return [$"The {what} of {names} and {limits.Length - NamesInABundle} more must hold."];
    }
}
