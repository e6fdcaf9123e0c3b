using System.Numerics;

namespace Kitbag.Cli.Text;

/// <summary>Which limits hold a plan back, of those that it keeps. With whole counts a limit can do so before it is reached exactly.</summary>
internal sealed class Binding
{
    private readonly Problem _problem;
    private readonly Plan _plan;

    // By resource, the largest amount of any item that the plan takes, would gain from adding, or would gain from dropping.
    private readonly Rational[] _largestTaken;
    private readonly Rational[] _largestWanted;
    private readonly Rational[] _largestUnwanted;

    public Binding(Problem problem, Plan plan)
    {
        (_problem, _plan) = (problem, plan);
        _largestTaken = LargestAmounts((_, count) => count.Sign > 0);
        _largestWanted = LargestAmounts((item, count) => Gain(item) > 0 && count != item.Max);
        _largestUnwanted = LargestAmounts((item, count) => Gain(item) < 0 && count > item.Min);
    }

    /// <summary>
    /// Whether the room left is too small for one more unit of an item that would improve the plan. It must be too
    /// small for an item in the plan as well, so that one oversized item does not make a half-empty resource bind.
    /// </summary>
    public bool Capacity(int resource)
    {
        if (_problem.Resources[resource].Capacity is not { } capacity)
        {
            return false;
        }

        Rational room = capacity - _plan.Used[resource];
        return room.IsZero || (_largestWanted[resource] > room && (_largestTaken[resource] > room || _plan.Types == 0));
    }

    /// <summary>Whether the surplus is too small to give up one unit of an item that the plan would be better without.</summary>
    public bool Demand(int resource)
    {
        if (_problem.Resources[resource].Demand is not { Sign: > 0 } demand)
        {
            return false;
        }

        Rational surplus = _plan.Used[resource] - demand;
        return surplus.IsZero || _largestUnwanted[resource] > surplus;
    }

    private int Gain(Item item) => _problem.Goal == Goal.Maximize ? item.Value.Sign : -item.Value.Sign;

    private Rational[] LargestAmounts(Func<Item, BigInteger, bool> isAmong)
    {
        var largest = new Rational[_problem.Resources.Length];
        foreach (Item item in _problem.Items.Where((item, index) => isAmong(item, _plan.Counts[index])))
        {
            foreach ((int resource, Rational amount) in item.NonZeroUse())
            {
                largest[resource] = amount > largest[resource] ? amount : largest[resource];
            }
        }

        return largest;
    }
}
