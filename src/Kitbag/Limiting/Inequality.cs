namespace Kitbag.Limiting;

/// <summary>Σ amount · count ≤ limit, in whole numbers. No item has two terms, and no amount is zero.</summary>
internal sealed record Inequality(List<(int Item, BigInteger Amount)> Terms, BigInteger Limit)
{
    /// <summary>One for each side of each resource and each quota on counts.</summary>
    public static List<Inequality> AllOf(Problem problem, CommonDenominators denominators)
    {
        List<(int, BigInteger)>[] terms = [.. problem.Resources.Select(_ => new List<(int, BigInteger)>())];
        foreach ((int index, Item item) in problem.Items.Index())
        {
            foreach ((int row, Rational amount) in item.Amounts)
            {
                terms[row].Add((index, (amount * denominators.Factors[row]).Numerator));
            }
        }

        IEnumerable<Inequality> resources = problem.Resources.SelectMany((resource, row) =>
            Sides(terms[row], (resource.Demand * denominators.Factors[row])?.Ceiling(), (resource.Capacity * denominators.Factors[row])?.Floor()));
        IEnumerable<Inequality> quotas = problem.Quotas.Zip(problem.QuotaMembers).SelectMany(entry =>
            Sides([.. entry.Second.Select(item => (item, BigInteger.One))], entry.First.Min.IsZero ? null : entry.First.Min, entry.First.Max));
        return [.. resources, .. quotas];
    }

    /// <summary>What every plan keeps that is better than this value.</summary>
    public static Inequality BetterThan(Rational value, Problem problem, CommonDenominators denominators)
    {
        Rational factor = problem.Goal == Goal.Maximize ? -denominators.Factors[^1] : denominators.Factors[^1];
        IEnumerable<(int, BigInteger Cost)> terms = problem.Items.Select((item, index) => (index, (item.Value * factor).Numerator));
        return new Inequality([.. terms.Where(term => !term.Cost.IsZero)], (value * factor).Numerator - 1);
    }

    /// <summary>The sum of inequalities, each times a weight that is not negative.</summary>
    public static Inequality Sum(IEnumerable<(Inequality Row, BigInteger Weight)> weighted)
    {
        (Dictionary<int, BigInteger> amounts, BigInteger limit) = ([], 0);
        foreach ((Inequality row, BigInteger weight) in weighted)
        {
            limit += weight * row.Limit;
            row.Terms.ForEach(term => amounts[term.Item] = amounts.GetValueOrDefault(term.Item) + (weight * term.Amount));
        }

        return new Inequality([.. amounts.Where(term => !term.Value.IsZero).Select(term => (term.Key, term.Value))], limit);
    }

    private static IEnumerable<Inequality> Sides(List<(int Item, BigInteger Amount)> terms, BigInteger? least, BigInteger? most)
    {
        if (most is { } capacity)
        {
            yield return new Inequality(terms, capacity);
        }

        if (least is { } demand)
        {
            yield return new Inequality(terms.ConvertAll(term => (term.Item, -term.Amount)), -demand);
        }
    }
}
