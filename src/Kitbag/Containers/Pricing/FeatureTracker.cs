using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Pricing;

/// <summary>
/// Follows which priced features a load has, while wares are added in the order of their places. Bounds leave a feature's
/// loss out. Its profit is shared out among its items as their hope, so a load that has them all is credited with all of it.
/// </summary>
internal sealed class FeatureTracker<T> where T : struct, IBinaryInteger<T>
{
    private readonly List<Tracked> _begun = [];
    private readonly List<Tracked> _advanced = [];
    private (Tracked Feature, int Part)[][] _partsAt = [];
    private (Feature<T> Feature, T? Profit)[] _bare = [];

    /// <summary>How many times a feature has advanced by a part. <see cref="Undo"/> goes back to such a mark.</summary>
    public int Mark => _advanced.Count;

    /// <summary>A share of a feature's profit for each of its items, by weight. The shares total the profit.</summary>
    public static T[] SharesOf(Feature<T> feature, T profit, Func<int, long> weightOf)
    {
        const int Steps = 1024;
        double[] weights = Array.ConvertAll(feature.Core.Units, unit => weightOf(unit.Item) + 1.0);
        double total = weights.Sum();
        T[] shares = Array.ConvertAll(weights, weight => profit / T.CreateChecked(Steps) * T.CreateChecked((int)(weight / total * (Steps - 1))));
        shares[0] += profit - shares.Aggregate((sum, share) => sum + share);
        return shares;
    }

    /// <param name="features">Those that have no item, or only items that are wares.</param>
    /// <param name="placeOf">The place of each item that is a ware.</param>
    /// <param name="places">How many wares there are.</param>
    /// <param name="weightOf">As was given to <see cref="SharesOf"/>.</param>
    public void Prepare(List<(Feature<T> Feature, T? Profit)> features, int[] placeOf, int places, Func<int, long> weightOf)
    {
        _partsAt = _partsAt.Length < places ? new (Tracked, int)[places][] : _partsAt;
        Array.Fill(_partsAt, []);
        _bare = [.. features.Where(priced => priced.Feature.Core.Units.Length == 0)];
        foreach ((Feature<T> feature, T? profit) in features.Where(priced => priced.Feature.Core.Units.Length > 0))
        {
            T[] shares = profit > T.Zero ? SharesOf(feature, profit.Value, weightOf) : new T[feature.Core.Units.Length];
            (int Place, T Count, T Share)[] parts = [.. feature.Core.Units.Zip(shares, (unit, share) => (placeOf[unit.Item], unit.Count, share))];
            Array.Sort(parts);
            var tracked = new Tracked(feature, profit, parts);
            for (int part = 0; part < parts.Length; part++)
            {
                _partsAt[parts[part].Place] = [.. _partsAt[parts[part].Place], (tracked, part)];
            }
        }
    }

    /// <summary>What every load of the hold earns from the features that have no item; null where one of them bans the hold.</summary>
    public T? BaseProfit(int hold) => _bare.Where(priced => priced.Feature.Covers(hold)).Aggregate((T?)T.Zero, (sum, priced) => sum + priced.Profit);

    public bool Concerns(int place) => _partsAt[place].Length > 0;

    /// <summary>Notes the units, and returns what the features that they complete earn; null where one is banned. Undo it in either case.</summary>
    public T? Add(int hold, int place, T count)
    {
        T? earned = T.Zero;
        foreach ((Tracked tracked, int part) in _partsAt[place])
        {
            if (tracked.Met == part && count >= tracked.Parts[part].Count && tracked.Feature.Covers(hold))
            {
                _advanced.Add(tracked);
                if (part == 0 && tracked.Profit > T.Zero)
                {
                    _begun.Add(tracked);
                }

                earned += ++tracked.Met == tracked.Parts.Length ? tracked.Profit : T.Zero;
            }
        }

        return earned;
    }

    public void Undo(int mark)
    {
        while (_advanced.Count > mark)
        {
            Tracked tracked = _advanced[^1];
            _advanced.RemoveAt(_advanced.Count - 1);
            if (--tracked.Met == 0 && tracked.Profit > T.Zero)
            {
                _begun.RemoveAt(_begun.Count - 1);
            }
        }
    }

    /// <summary>The shares that the load holds of features that wares from this place on can complete, and the last place for which that stays so.</summary>
    public (T Hope, int Until) HopeFrom(int place)
    {
        (T hope, int until) = (T.Zero, int.MaxValue);
        foreach (Tracked tracked in CollectionsMarshal.AsSpan(_begun))
        {
            if (tracked.Met < tracked.Parts.Length && tracked.Parts[tracked.Met].Place >= place)
            {
                until = Math.Min(until, tracked.Parts[tracked.Met].Place);
                for (int part = 0; part < tracked.Met; part++)
                {
                    hope += tracked.Parts[part].Share;
                }
            }
        }

        return (hope, until);
    }

    private sealed record Tracked(Feature<T> Feature, T? Profit, (int Place, T Count, T Share)[] Parts)
    {
        /// <summary>How many of its first parts the load has.</summary>
        public int Met { get; set; }
    }
}
