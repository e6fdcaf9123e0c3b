namespace Kitbag.Core;

/// <summary>The running sums of the <see cref="TypeRows"/> for one plan.</summary>
internal sealed class TypeSums(TypeRows rows)
{
    /// <summary>Trying items together may cost this many passes over the rows, so that building a plan stays linear.</summary>
    private const int PassesForTrials = 32;

    private readonly int[] _sums = new int[rows.Count];
    private long _entriesForTrials = (long)PassesForTrials * rows.Signs.Count;

    /// <summary>How many rows are below their lower limit.</summary>
    public int ShortRows { get; private set; } = rows.Low.Count(low => low > 0);

    /// <summary>How many rows are above their upper limit.</summary>
    public int OverfullRows { get; private set; } = rows.High.Count(high => high < 0);

    /// <param name="item">The item.</param>
    /// <param name="opened">1 where it opens, and −1 where it shuts.</param>
    public void Change(int item, int opened)
    {
        foreach ((int row, int sign) in rows.Signs[item])
        {
            (int before, int after) = (_sums[row], _sums[row] += sign * opened);
            ShortRows += Products.Bit(after < rows.Low[row]) - Products.Bit(before < rows.Low[row]);
            OverfullRows += Products.Bit(after > rows.High[row]) - Products.Bit(before > rows.High[row]);
        }
    }

    /// <summary>Pays for opening the item on trial. Returns false once the allowance is spent.</summary>
    public bool TryPayForTrial(int item) => (_entriesForTrials -= rows.Signs[item].Rows.Length) >= 0;

    /// <summary>Whether opening the item takes no row past a limit.</summary>
    public bool MayOpen(int item)
    {
        foreach ((int row, int sign) in rows.Signs[item])
        {
            if (sign > 0 ? _sums[row] >= rows.High[row] : _sums[row] <= rows.Low[row])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether opening the item helps a row that is short.</summary>
    public bool Wants(int item)
    {
        foreach ((int row, int sign) in rows.Signs[item])
        {
            if (sign > 0 && _sums[row] < rows.Low[row])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether every row holds once this item, which is shut, opens.</summary>
    public bool HoldWith(int item)
    {
        Change(item, 1);
        bool hold = ShortRows + OverfullRows == 0;
        Change(item, -1);
        return hold;
    }
}
