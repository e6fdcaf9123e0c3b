namespace Kitbag;

/// <summary>The answer to a problem. Every plan in it has passed <see cref="Verifier"/>. Immutable.</summary>
public sealed class Solution
{
    private const int MostTypesInText = 10;

    internal Solution(Problem problem, SolveStatus status, ImmutableArray<Plan> plans, Rational? bound, TimeSpan elapsed)
    {
        (Problem, Status, Plans, Bound, Elapsed) = (problem, status, plans, bound, elapsed);
        ProvedPlans = status == SolveStatus.Optimal ? plans.Length : 0;
    }

    /// <summary>The answer that a plan and a bound from elsewhere make, with no search. It needs both to hold a plan.</summary>
    internal static Solution From(Problem problem, Plan? plan, Rational? bound, TimeSpan elapsed) => plan is null || bound is null
        ? new Solution(problem, SolveStatus.Unknown, [], bound, elapsed)
        : new Solution(problem, plan.Value == bound ? SolveStatus.Optimal : SolveStatus.Feasible, [plan], bound, elapsed);

    /// <summary>The problem that this answers.</summary>
    public Problem Problem { get; }

    /// <summary>What was established.</summary>
    public SolveStatus Status { get; }

    /// <summary>
    /// Up to <see cref="SolveOptions.Top"/> different plans, best first. Empty unless the status is optimal or feasible.
    /// Where it is optimal, no plan outside the list is better than one in it.
    /// </summary>
    public ImmutableArray<Plan> Plans { get; }

    /// <summary>The best plan's total value, or null without a plan.</summary>
    public Rational? Value => Plans.IsEmpty ? null : Plans[0].Value;

    /// <summary>The best plan's counts, in the order of <see cref="Problem.Items"/>; empty without a plan.</summary>
    public ImmutableArray<BigInteger> Counts => Plans.IsEmpty ? [] : Plans[0].Counts;

    /// <summary>The best plan's use of each resource, in the order of <see cref="Problem.Resources"/>; empty without a plan.</summary>
    public ImmutableArray<Rational> Used => Plans.IsEmpty ? [] : Plans[0].Used;

    /// <summary>A proved limit: no plan is better. Never null where there is a plan.</summary>
    public Rational? Bound { get; }

    /// <summary>|bound − value| ÷ max(|bound|, |value|), which is 0 once the value is proved; null without a plan.</summary>
    public Rational? Gap => RelativeGap.Between(Value, Bound);

    /// <summary>The wall time that the solve took.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>
    /// How many of the first <see cref="Plans"/> are proved to be the best: no plan that is left out beats any of them.
    /// It is all of them where the status is optimal.
    /// </summary>
    public int ProvedPlans { get; internal init; }

    /// <summary>What ended the search before its proof was complete; null where nothing did.</summary>
    public StopReason? StoppedBy { get; internal init; }

    /// <summary>Whether the search ended without its proof.</summary>
    internal bool IsOpen => Status is SolveStatus.Feasible or SolveStatus.Unknown;

    internal Solution Stopped(StopReason reason) => new(Problem, Status, Plans, Bound, Elapsed) { ProvedPlans = ProvedPlans, StoppedBy = reason };

    /// <summary>The caller's own objects for the items that the best plan takes, each with its count.</summary>
    /// <param name="sources">One object for each item, in the order of <see cref="Problem.Items"/>.</param>
    /// <exception cref="InvalidOperationException">There is no plan. An empty list would read as "take nothing".</exception>
    /// <exception cref="ArgumentException">There is not exactly one object for each item.</exception>
    /// <exception cref="OverflowException">A count is past the range of <see cref="long"/>.</exception>
    public ImmutableArray<(T Item, long Count)> Taken<T>(IEnumerable<T> sources) => Plans.IsEmpty
        ? throw new InvalidOperationException($"There is no plan: the status is {Status}. Check that Value is not null first.")
        : Plans[0].Taken(sources);

    /// <summary>One line for a log or a debugger, such as <c>Optimal: value 10120 with 8 × foam, 36 × paint</c>. Its wording may change.</summary>
    public override string ToString()
    {
        string bound = Bound is null || Bound == Value ? "" : $" (bound {Bound})";
        if (Plans is not [Plan best, ..])
        {
            return $"{Status}{bound}";
        }

        IEnumerable<string> shown = best.Taken().Take(MostTypesInText).Select(taken => $"{taken.Count} × {Problem.Items[taken.Index].Name}");
        string rest = best.Types > MostTypesInText ? $" and {best.Types - MostTypesInText} more" : "";
        return $"{Status}: value {best.Value}{bound} with {(best.Types == 0 ? "nothing" : string.Join(", ", shown))}{rest}";
    }
}
