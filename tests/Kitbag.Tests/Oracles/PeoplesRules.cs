using System.Numerics;

namespace Kitbag.Tests.Oracles;

/// <summary>Seeded problems with any mix of quotas, requires, excludes, negative amounts and a nearest total, on top of <see cref="RandomProblems"/>.</summary>
internal sealed class PeoplesRules(int seed)
{
    private readonly Random _random = new(~seed);

    public Problem Next(bool mayAimNear = true) => AddTo(new RandomProblems(seed).Next(withRules: Chance(0.4)), mayAimNear);

    public Problem AddTo(Problem plain, bool mayAimNear = false, bool mayBeSigned = true)
    {
        (bool signed, bool requires, bool excludes) = (mayBeSigned && Chance(0.5), Chance(0.4), Chance(0.4));
        string[] names = [.. plain.Items.Select(item => item.Name)];
        int[] rowSigns = [.. plain.Resources.Select(_ => signed && Chance(0.25) ? -1 : 1)];
        Item[] items = [.. plain.Items.Select(item => item with
        {
            Use = [.. Signed(item, rowSigns, signed ? Pick(0, 0.3, 0.3, 1) : 0)],
            Max = item.Max ?? (signed ? _random.Next(1, 6) : null),
            Requires = [.. Some(names, requires ? 1.0 / names.Length : 0)],
            Excludes = [.. Some(names, excludes ? Pick(1.0, 3.0) / names.Length : 0).Where(name => name != item.Name)],
        })];
        return new Problem(plain.Resources.Zip(rowSigns, (resource, sign) => signed ? Shifted(resource, sign) : resource), items)
        {
            Goal = plain.Goal,
            Nearest = mayAimNear && Chance(0.15) ? items.Aggregate(Rational.Zero, (total, item) => total + (item.Value * _random.Next(2))) + (Pick(0, 1, 1, -3) / (Rational)2) : null,
            MaxTypes = plain.MaxTypes,
            Groups = plain.Groups,
            MaxGroups = plain.MaxGroups,
            Quotas = [.. Enumerable.Range(0, Pick(0, 0, 1, 1, 2, 3)).Select(index => NextQuota($"q{index}", names))],
        };
    }

    private IEnumerable<Rational> Signed(Item item, int[] rowSigns, double share) => item.Use.Zip(rowSigns, (amount, sign) => amount * sign * (Chance(share) ? -1 : 1));

    /// <summary>Negative amounts lower the totals, so the limits come down too, often past zero.</summary>
    private Resource Shifted(Resource resource, int sign)
    {
        Rational shift = (resource.Capacity ?? resource.Demand!.Value) * Pick(0, 0, 2, 4, 5) / 4;
        (Rational? capacity, Rational? demand) = (resource.Capacity - shift, resource.Demand - shift);
        return sign > 0 ? new Resource(resource.Name, capacity, demand) : new Resource(resource.Name, -demand, -capacity);
    }

    private Quota NextQuota(string name, string[] names)
    {
        (int min, int minTypes) = (Chance(0.3) ? _random.Next(1, 4) : 0, Chance(0.25) ? _random.Next(1, 3) : 0);
        return new Quota(name, Chance(0.25) ? null : Some(names, 0.6))
        {
            Min = min,
            Max = Chance(0.45) ? (BigInteger)Math.Max(0, min + _random.Next(Chance(0.1) ? -1 : 0, 5)) : null,
            MinTypes = minTypes,
            MaxTypes = Chance(0.45) ? Math.Max(0, minTypes + _random.Next(Chance(0.1) ? -1 : 0, 3)) : null,
        };
    }

    private string[] Some(string[] names, double share) => Array.FindAll(names, _ => Chance(share));

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private TChoice Pick<TChoice>(params TChoice[] choices) => choices[_random.Next(choices.Length)];
}
