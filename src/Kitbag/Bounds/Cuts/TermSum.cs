using Kitbag.Linear;

namespace Kitbag.Bounds.Cuts;

/// <summary>A sum of whole multiples of counts, which costs only what it touches.</summary>
internal sealed class TermSum(int itemCount)
{
    private readonly long[] _amounts = new long[itemCount];
    private readonly bool[] _isListed = new bool[itemCount];
    private readonly int[] _items = new int[itemCount + 1];
    private int _count;

    /// <summary>Some may have an amount of 0.</summary>
    public ReadOnlySpan<int> Items => _items.AsSpan(0, _count);

    public ref long this[int item] => ref _amounts[item];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item, long amount)
    {
        _items[_count] = item;
        _count += Products.Bit(!_isListed[item]);
        _isListed[item] = true;
        _amounts[item] += amount;
    }

    public void Add(LinearRow row, long times)
    {
        for (int term = 0; term < row.Items.Length; term++)
        {
            Add(row.Items[term], times * row.Amounts[term]);
        }
    }

    public void Clear()
    {
        foreach (int item in Items)
        {
            (_amounts[item], _isListed[item]) = (0, false);
        }

        _count = 0;
    }

    /// <summary>Offers "this sum is at most the limit", unless it has too many terms.</summary>
    public void OfferTo(FractionalPoint point, long limit, int mostTerms = int.MaxValue)
    {
        int count = 0;
        foreach (int item in Items)
        {
            count += Products.Bit(_amounts[item] != 0);
        }

        if (count > mostTerms)
        {
            return;
        }

        (var items, var amounts) = (new int[count], new long[count]);
        foreach (int item in Items)
        {
            if (_amounts[item] != 0)
            {
                count--;
                (items[count], amounts[count]) = (item, _amounts[item]);
            }
        }

        point.Offer(items, amounts, limit);
    }
}
