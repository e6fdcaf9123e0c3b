using System.Numerics;

namespace Kitbag.Frontend.Text;

/// <summary>Which items a plan would gain from by one unit more or less, where no quota, requires or excludes is in the way.</summary>
internal sealed class UsefulSteps
{
    private readonly Problem _problem;
    private readonly Plan _plan;
    private readonly Lazy<Dictionary<string, int>> _indexOf;
    private readonly HashSet<int> _cannotRise = [];
    private readonly HashSet<int> _cannotFall = [];

    public UsefulSteps(Problem problem, Plan plan)
    {
        (_problem, _plan) = (problem, plan);
        _indexOf = new(() => problem.Items.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index));
        foreach ((Quota quota, (BigInteger count, int types)) in problem.Quotas.Zip(problem.QuotaTotals(plan)))
        {
            BarByQuota(quota, count, types);
        }

        foreach ((int index, Item item) in problem.Items.Index().Where(entry => entry.Item is not { Requires: [], Excludes: [] }))
        {
            BarByLinks(index, item);
        }
    }

    /// <summary>1 for a unit more, -1 for a unit less, or 0 for neither.</summary>
    public int Of(int index)
    {
        (Item item, BigInteger count) = (_problem.Items[index], _plan.Counts[index]);
        if (Improves(item.Value) && count != item.Max && !_cannotRise.Contains(index))
        {
            return 1;
        }

        return Improves(-item.Value) && count > item.Min && !_cannotFall.Contains(index) ? -1 : 0;
    }

    private bool Improves(Rational change) => _problem.Nearest is { } target
        ? Rational.Abs(_plan.Value + change - target) < Rational.Abs(_plan.Value - target)
        : change.Sign == (_problem.Goal == Goal.Maximize ? 1 : -1);

    private bool IsTaken(int item) => _plan.Counts[item].Sign > 0;

    private bool IsLastUnit(int item) => _plan.Counts[item].IsOne;

    private IEnumerable<int> Find(IEnumerable<string> names) => names.Select(name => _indexOf.Value[name]);

    private void BarByQuota(Quota quota, BigInteger count, int types)
    {
        IEnumerable<int> members = quota.Items is { } names ? Find(names) : Enumerable.Range(0, _problem.Items.Length);
        _cannotRise.UnionWith(count >= quota.Max ? members : types >= quota.MaxTypes ? members.Where(item => !IsTaken(item)) : []);
        _cannotFall.UnionWith(count <= quota.Min ? members : types <= quota.MinTypes ? members.Where(IsLastUnit) : []);
    }

    private void BarByLinks(int index, Item item)
    {
        IEnumerable<int> required = Find(item.Requires).Where(other => other != index);
        if (IsTaken(index))
        {
            _cannotRise.UnionWith(Find(item.Excludes));
            _cannotFall.UnionWith(required.Where(IsLastUnit));
        }
        else if (!required.All(IsTaken) || Find(item.Excludes).Any(IsTaken))
        {
            _cannotRise.Add(index);
        }
    }
}
