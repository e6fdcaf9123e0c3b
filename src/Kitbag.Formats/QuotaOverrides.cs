using System.Collections.Immutable;

namespace Kitbag.Formats;

/// <summary>Applies the options that limit a plan as a whole, which are a quota on every item.</summary>
internal static class QuotaOverrides
{
    public const string WholePlan = "all";

    /// <summary>An option replaces that kind of limit in each of the file's quotas on every item.</summary>
    public static ImmutableArray<Quota> Apply(ImmutableArray<Quota> quotas, ReadOptions options, Action<string> note)
    {
        // Slots fix the count, at one that the option has been checked to allow.
        options = options.Table.Slots is null ? options : options with { Count = null };
        if (options is { Count: null, MinTypes: null })
        {
            return quotas;
        }

        if (quotas.All(quota => quota.Items is not null))
        {
            return WithOwnNames([.. quotas, Change(new Quota(WholePlan))]);
        }

        return [.. quotas.Select(quota => quota.Items is null ? Change(quota) : quota)];

        Quota Change(Quota quota)
        {
            if (options.Count is { } count && ((count.Min.IsZero && !quota.Min.IsZero) || (count.Max is null && quota.Max is not null)))
            {
                note($"--count replaces both ends of the file's count of {CountRanges.Write(quota.Min, quota.Max)}.");
            }

            quota = quota with { MinTypes = options.MinTypes ?? quota.MinTypes };
            return options.Count is { } range ? quota with { Min = range.Min, Max = range.Max } : quota;
        }
    }

    /// <summary>Numbers each quota whose name an earlier one has.</summary>
    public static ImmutableArray<Quota> WithOwnNames(IEnumerable<Quota> quotas)
    {
        HashSet<string> taken = [];
        return [.. quotas.Select(quota => quota with { Name = Claim(quota.Name) })];

        string Claim(string wanted)
        {
            string name = wanted;
            for (int number = 2; !taken.Add(name); number++)
            {
                name = $"{wanted} #{number}";
            }

            return name;
        }
    }
}
