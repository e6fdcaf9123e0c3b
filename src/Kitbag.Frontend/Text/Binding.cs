namespace Kitbag.Frontend.Text;

/// <summary>Which limits hold a plan back, of those that it keeps. With whole counts a limit can do so before it is reached exactly.</summary>
internal sealed class Binding
{
    private readonly Problem _problem;
    private readonly Plan _plan;

    // By resource: the largest amount, of either sign, of an item in the plan; and the most that a useful step adds to the total, and takes from it.
    private readonly Rational[] _largestTaken;
    private readonly Rational[] _largestRise;
    private readonly Rational[] _largestFall;
    private readonly bool[] _hasNegativeAmount;

    public Binding(Problem problem, Plan plan)
    {
        (_problem, _plan) = (problem, plan);
        int resources = problem.Resources.Length;
        (_largestTaken, _largestRise, _largestFall) = (new Rational[resources], new Rational[resources], new Rational[resources]);
        _hasNegativeAmount = new bool[resources];
        var steps = new UsefulSteps(problem, plan);
        foreach ((int index, Item item) in problem.Items.Index())
        {
            (bool isTaken, int step) = (plan.Counts[index].Sign > 0, steps.Of(index));
            foreach ((int resource, Rational amount) in item.NonZeroUse())
            {
                _hasNegativeAmount[resource] |= amount.Sign < 0;
                if (isTaken)
                {
                    Raise(ref _largestTaken[resource], amount);
                }

                if (step != 0)
                {
                    Raise(ref step == amount.Sign ? ref _largestRise[resource] : ref _largestFall[resource], amount);
                }
            }
        }
    }

    public bool Capacity(int resource) =>
        _problem.Resources[resource].Capacity is { } capacity && IsTooSmall(capacity - _plan.Used[resource], _largestRise[resource], resource);

    /// <summary>A demand of 0 or less is met by every plan, unless some amount is negative.</summary>
    public bool Demand(int resource) =>
        _problem.Resources[resource].Demand is { } demand && (demand.Sign > 0 || _hasNegativeAmount[resource])
        && IsTooSmall(_plan.Used[resource] - demand, _largestFall[resource], resource);

    private static void Raise(ref Rational largest, Rational amount) => largest = Rational.Abs(amount) is var size && size > largest ? size : largest;

    /// <summary>
    /// Whether the distance to a limit is too small for a useful step. It must be too small for an item in the plan as
    /// well, so that one oversized item does not make a half-empty resource bind.
    /// </summary>
    private bool IsTooSmall(Rational slack, Rational step, int resource) => slack.IsZero || (step > slack && (_largestTaken[resource] > slack || _plan.Types == 0));
}
