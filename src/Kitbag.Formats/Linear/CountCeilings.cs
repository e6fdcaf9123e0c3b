using System.Numerics;

namespace Kitbag.Formats;

/// <summary>For each item, a count that some best plan does not pass: the U of x ≤ U·y. One such plan keeps them all.</summary>
internal sealed class CountCeilings
{
    /// <summary>Under negative amounts one ceiling rests on others. A chain is followed this far, since each step is a pass over the amounts.</summary>
    private const int MostRounds = 20;

    private readonly Problem _problem;
    private readonly BigInteger?[] _ceilings;

    // The resources, and after them each quota on a count, as a resource of which its items use 1.
    private readonly List<Resource> _totals;
    private readonly List<int>?[] _quotasOfItem;

    private CountCeilings(Problem problem)
    {
        _problem = problem;
        _ceilings = [.. problem.Items.Select(item => item.Max)];
        _totals = [.. problem.Resources];
        _quotasOfItem = new List<int>?[problem.Items.Length];
        foreach ((Quota quota, int[] members) in problem.Quotas.Zip(problem.QuotaMembers).Where(pair => pair.First.LimitsCount))
        {
            Array.ForEach(members, item => (_quotasOfItem[item] ??= []).Add(_totals.Count));
            _totals.Add(new Resource(quota.Name, quota.Max, quota.Min));
        }
    }

    private int Unlimited => _ceilings.Count(ceiling => ceiling is null);

    /// <summary>By item; null where no ceiling can be proved.</summary>
    public static BigInteger?[] Of(Problem problem)
    {
        var ceilings = new CountCeilings(problem);
        for (int round = 0; round < MostRounds; round++)
        {
            int before = ceilings.Unlimited;
            ceilings.Tighten();
            if (ceilings.Unlimited is var after && (after == 0 || after == before))
            {
                break;
            }
        }

        return ceilings._ceilings;
    }

    private static BigInteger? Least(BigInteger? first, BigInteger? second) => first is null || second < first ? second : first;

    private static BigInteger? Greatest(BigInteger? first, BigInteger? second) => second is null || second > first ? second : first;

    private void Tighten()
    {
        Extremes[] extremes = FindExtremes();
        for (int item = 0; item < _ceilings.Length; item++)
        {
            _ceilings[item] = Ceiling(item, extremes);
        }
    }

    private Extremes[] FindExtremes()
    {
        var extremes = new Extremes[_totals.Count];
        Array.Fill(extremes, new Extremes(Rational.Zero, Rational.Zero));
        foreach ((int index, Item item) in _problem.Items.Index())
        {
            foreach ((int total, Rational amount) in Amounts(index))
            {
                Rational? atMin = amount * item.Min;
                Rational? atCeiling = _ceilings[index] is { } ceiling ? amount * ceiling : null;
                (Rational? low, Rational? high) = amount.Sign > 0 ? (atMin, atCeiling) : (atCeiling, atMin);
                extremes[total] = new Extremes(extremes[total].Lowest + low, extremes[total].Highest + high);
            }
        }

        return extremes;
    }

    private BigInteger? Ceiling(int index, Extremes[] extremes)
    {
        Item item = _problem.Items[index];
        BigInteger? ceiling = _ceilings[index];
        BigInteger? enough = BigInteger.Max(item.Min, item.Lot);
        foreach ((int total, Rational amount) in Amounts(index))
        {
            // Each unit past the min moves the total from one extreme, first up to a limit that it must reach, then to one that stops it.
            (Rational? start, Rational? reach, Rational? stop) = amount.Sign > 0
                ? (extremes[total].Lowest, _totals[total].Demand, _totals[total].Capacity)
                : (extremes[total].Highest, _totals[total].Capacity, _totals[total].Demand);
            ceiling = Least(ceiling, item.Min + ((stop - start) / amount)?.Floor());
            enough = reach is null ? enough : Greatest(enough, item.Min + ((reach - start) / amount)?.Ceiling());
        }

        // Cutting a count down to what reaches every limit by itself keeps every rule, and loses nothing unless the item pays.
        bool pays = item.Value.Sign == (_problem.Goal == Goal.Maximize ? 1 : -1);
        ceiling = pays ? ceiling : Least(ceiling, enough);
        return ceiling < item.Lot ? BigInteger.Zero : ceiling;
    }

    private IEnumerable<(int Total, Rational Amount)> Amounts(int item) =>
        _problem.Items[item].NonZeroUse().Concat(_quotasOfItem[item]?.Select(total => (total, Rational.One)) ?? []);

    /// <summary>What a total can be with every count between its min and its ceiling. Null is without end.</summary>
    private readonly record struct Extremes(Rational? Lowest, Rational? Highest);
}
