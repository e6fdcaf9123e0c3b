namespace Kitbag.Core;

/// <summary>
/// Limits on sums of items that count 1 or −1 where they are open, whatever their counts. A quota on types is such a row,
/// a set of items that exclude each other sums to at most 1, and "a requires b" is a − b ≤ 0.
/// </summary>
/// <param name="signs">Each item's rows, with its sign in each.</param>
/// <param name="low">The least sum of each row.</param>
/// <param name="high">The largest sum of each row.</param>
/// <param name="bounds">Whether each row is worth a row of the relaxation.</param>
internal sealed class TypeRows(Columns<int> signs, int[] low, int[] high, bool[] bounds)
{
    public Columns<int> Signs => signs;

    public int[] Low => low;

    public int[] High => high;

    public bool[] Bounds => bounds;

    public int Count => low.Length;

    /// <summary>Each row's items, with their signs. Two threads may both build it, and either copy will do.</summary>
    public Columns<int> Members => field ??= signs.Transposed(Count);

    /// <summary>The rows of a problem's quotas on types, requires and excludes; null where it has none.</summary>
    public static TypeRows? Of(Problem problem)
    {
        if (!problem.HasTypeRules)
        {
            return null;
        }

        (RowLists rows, List<int> low, List<int> high, List<bool> bounds) = (new(), [], [], []);
        foreach ((Quota quota, int[] members) in problem.Quotas.Zip(problem.QuotaMembers).Where(entry => entry.First.LimitsTypes))
        {
            rows.Add(members);
            Limit(quota.MinTypes, quota.MaxTypes ?? members.Length, !quota.StaysOutOfBound);
        }

        foreach ((int item, int required) in problem.Requirements)
        {
            rows.Add([item], subtracted: required);
            Limit(-1, 0);
        }

        foreach (int[] clique in problem.ExclusiveSets)
        {
            rows.Add(clique);
            Limit(0, 1);
        }

        return new TypeRows(rows.ToColumns(problem.Items.Length), [.. low], [.. high], [.. bounds]);

        void Limit(int least, int most, bool isInBound = true)
        {
            low.Add(least);
            high.Add(most);
            bounds.Add(isInBound);
        }
    }

    public bool Concern(int item) => !signs[item].Rows.IsEmpty;

    /// <summary>The b of a row a − b ≤ 0; null for any other row.</summary>
    public int? RequiredBy(int row) => Members[row] is { Amounts: [int first, int second] } pair && first != second && high[row] == 0 ? pair.Rows[first < 0 ? 0 : 1] : null;

    /// <summary>Whether shutting the item can break a row. A row with a −1 has no real lower limit.</summary>
    public bool MayNeed(int item)
    {
        foreach ((int row, int sign) in signs[item])
        {
            if (sign < 0 || low[row] > 0)
            {
                return true;
            }
        }

        return false;
    }
}
