using System.Numerics;

namespace Kitbag.Frontend.Text;

/// <summary>What the terminal and the report show of how full a plan's quotas are.</summary>
internal sealed class QuotaView
{
    private const int MostShown = 12;

    private readonly Standing[] _quotas;

    public QuotaView(Problem problem, Plan plan)
    {
        Lazy<Dictionary<string, Item>> named = new(() => problem.Items.ToDictionary(item => item.Name));
        _quotas = [.. problem.Quotas.Zip(problem.QuotaTotals(plan), (quota, total) =>
            new Standing(Gauges(quota, total.Count, total.Types, quota.Items?.Distinct().Select(name => named.Value[name]) ?? problem.Items)))];
    }

    private bool IsShownWhole => _quotas.Length <= MostShown;

    /// <summary>All of a few quotas. Of many, those that matter: broken ones first, then those at a limit that can bind.</summary>
    public Table Table() => new(
        [new("Quota", ColumnKind.Words), new("Taken"), new("Min"), new("Max"), new("", ColumnKind.Bar), new("", ColumnKind.Words)],
        (IsShownWhole ? _quotas : _quotas.Where(quota => quota.IsBroken || quota.Binds).OrderByDescending(quota => quota.IsBroken).Take(MostShown))
            .SelectMany(quota => quota.Gauges)
            .Select(gauge => gauge.Row()));

    /// <summary>Says that quotas are left out, where they are.</summary>
    public IEnumerable<string> Omissions()
    {
        if (IsShownWhole)
        {
            return [];
        }

        (int broken, int binding) = (_quotas.Count(quota => quota.IsBroken), _quotas.Count(quota => quota.Binds));
        string brokenPart = broken == 0 ? "" : $"{Are(broken)} broken and ";
        string shownPart = (broken + binding) switch
        {
            0 => "",
            <= MostShown => " The others are not shown.",
            _ => $" The first {Figures.Whole(MostShown)} of those are shown.",
        };
        return [$"Of the {Figures.Whole(_quotas.Length)} quotas, {brokenPart}{Are(binding)} at a limit that can bind.{shownPart} --json gives them all."];

        static string Are(int count) => count switch
        {
            0 => "none is",
            1 => "1 is",
            _ => $"{Figures.Whole(count)} are",
        };
    }

    /// <summary>One for the count and one for the types, where each is limited. A quota with no limit shows its count.</summary>
    private static Gauge[] Gauges(Quota quota, BigInteger count, int types, IEnumerable<Item> items)
    {
        var ofCount = new Gauge(quota.Name, count, quota.Min, quota.Max, items.Select(item => item.Max));
        var ofTypes = new Gauge($"{quota.Name} (types)", types, quota.MinTypes, quota.MaxTypes, items.Select(item => (BigInteger?)(item.Max == 0 ? 0 : 1)));
        return !ofTypes.HasLimit ? [ofCount] : ofCount.HasLimit ? [ofCount, ofTypes] : [ofTypes];
    }

    private sealed record Standing(Gauge[] Gauges)
    {
        public bool IsBroken { get; } = Gauges.Any(gauge => gauge.IsBroken);

        public bool Binds { get; } = !Gauges.Any(gauge => gauge.IsBroken) && Gauges.Any(gauge => gauge.Binds);
    }

    /// <summary>One total of a quota against its limits. The offers are the most that each of its items could add to that total.</summary>
    private sealed record Gauge(string Name, BigInteger Taken, BigInteger Min, BigInteger? Max, IEnumerable<BigInteger?> Offers)
    {
        public bool HasLimit => !Min.IsZero || Max is not null;

        public bool IsBroken => Taken < Min || Taken > Max;

        /// <summary>A max that the items could not pass anyway holds nothing back.</summary>
        public bool Binds => IsAtMin || (Taken == Max && !(Offers.Aggregate((BigInteger?)0, (sum, offer) => sum + offer) <= Max));

        private bool IsAtMin => !Min.IsZero && Taken == Min;

        public Cell[] Row() =>
        [
            Name,
            Figures.Whole(Taken),
            Min.IsZero ? "" : Figures.Whole(Min),
            Max is { } most ? Figures.Whole(most) : "",
            Cell.Bar(Max is { Sign: > 0 } whole ? new Rational(Taken, whole) : null),
            IsBroken ? "broken" : Taken == Max ? "full" : IsAtMin ? "at its min" : "",
        ];
    }
}
