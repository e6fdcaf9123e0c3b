using System.Numerics;

namespace Kitbag.Formats;

/// <summary>
/// States slots as quotas. By Hall's theorem, as many units as there are slots can be seated exactly if, for each set of
/// slots, the units that fit only those are no more than the slots. Who sits where is thus no part of a plan.
/// </summary>
/// <remarks>
/// A set of slots is a mask with a bit for each different name. Only connected unions of the items' own sets are needed:
/// any other set holds the same items as some disjoint such unions, and has at least their slots.
/// </remarks>
internal sealed class SlotQuotas
{
    private const int MostSets = 5000;

    private readonly ItemRows _rows;
    private readonly Header _header;
    private readonly int _column;
    private readonly KeyValuePair<string, int>[] _slots;

    public SlotQuotas(ItemRows rows, int column, IReadOnlyList<string> slots)
    {
        (_rows, _header, _column) = (rows, rows.Header, column);
        _slots = [.. slots.Select(CellTexts.Tidy).CountBy(slot => slot, CellTexts.Comparer)];
        if (_slots.Length == 0 || _slots.Any(slot => Listed(slot.Key).Length == 0))
        {
            throw _header.Grid.Fault("--slots needs a name for each slot. Write it like position=G,G,F.");
        }
    }

    /// <summary>The texts that a cell or a slot lists, as in G/F.</summary>
    public static string[] Listed(string text) => text.Split(['/', ',', ';', '|'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <param name="maxEach">The max that will replace every item's own, if any.</param>
    /// <param name="note">Told of the items that fit no slot.</param>
    public List<Quota> State(BigInteger? maxEach, Action<string> note)
    {
        ILookup<BigInteger, int> itemsBySet = ReadSets();
        int total = _slots.Sum(slot => slot.Value);
        List<Quota> quotas = [new Quota(QuotaOverrides.WholePlan) { Min = total, Max = total }];
        if (itemsBySet[0].ToArray() is [_, ..] misfits)
        {
            note($"the items at {_header.Grid.Places([.. misfits.Select(item => _rows.Rows[item])])} fit none of the slots, and so are never taken.");
            quotas.Add(new Quota("items that fit no slot", NamesOf(misfits)) { Max = 0 });
        }

        BigInteger[] sets = [.. itemsBySet.Select(items => items.Key).Where(set => !set.IsZero)];
        long members = 0;
        foreach (BigInteger union in ConnectedUnions(sets))
        {
            KeyValuePair<string, int>[] slots = [.. _slots.Where((_, bit) => !(union >> bit).IsEven)];
            int room = slots.Sum(slot => slot.Value);
            int[] items = [.. sets.Where(set => (set | union) == union).SelectMany(set => itemsBySet[set]).Order()];
            members += items.Length;
            if (members > Limits.Amounts)
            {
                throw TooIntricate();
            }

            if (room < total && CanExceed(items, room, maxEach))
            {
                quotas.Add(new Quota($"items that fit only {string.Join(", ", slots.Select(slot => slot.Key))}", NamesOf(items)) { Max = room });
            }
        }

        return quotas;
    }

    private IEnumerable<string> NamesOf(int[] items) => items.Select(item => _rows.Items[item].Name);

    private bool CanExceed(int[] items, int room, BigInteger? maxEach) =>
        items.Aggregate(BigInteger.Zero, (sum, item) => sum + (maxEach ?? _rows.Items[item].Max ?? room + 1)) > room;

    private ILookup<BigInteger, int> ReadSets()
    {
        Dictionary<string, BigInteger> slotsByText = new(CellTexts.Comparer);
        foreach ((int bit, KeyValuePair<string, int> slot) in _slots.Index())
        {
            Array.ForEach(Listed(slot.Key), text => slotsByText[text] = slotsByText.GetValueOrDefault(text) | (BigInteger.One << bit));
        }

        string[] present = [.. _rows.All.SelectMany(row => TextsAt(row.Row)).Distinct(CellTexts.Comparer)];
        if (slotsByText.Keys.Except(present, CellTexts.Comparer).FirstOrDefault() is { } absent)
        {
            throw CellTexts.Lacking(_header, _column, "--slots", absent, present, " Write a slot that takes any of several as A/B.");
        }

        return Enumerable.Range(0, _rows.Items.Count)
            .ToLookup(item => TextsAt(_rows.Rows[item]).Aggregate(BigInteger.Zero, (set, text) => set | slotsByText.GetValueOrDefault(text)));
    }

    private string[] TextsAt(int row) => [.. Listed(TextGuard.Read(_header.Grid.Raw(row, _column), TextRole.Plain).Replace('\n', ';')).Select(CellTexts.Tidy)];

    private List<BigInteger> ConnectedUnions(BigInteger[] sets)
    {
        List<BigInteger> unions = [.. sets];
        HashSet<BigInteger> found = [.. sets];
        for (int next = 0; next < unions.Count; next++)
        {
            if (unions.Count > MostSets)
            {
                throw TooIntricate();
            }

            BigInteger union = unions[next];
            unions.AddRange([.. sets.Where(set => !(set & union).IsZero).Select(set => set | union).Where(found.Add)]);
        }

        return unions;
    }

    private InputException TooIntricate() => _header.Grid.Fault(_header.Row, _column,
        $"the lists in column {_header.Title(_column)} overlap in too many ways: --slots would need more than {MostSets} quotas, or {Limits.Amounts} members of them."
        + " Give slots that take the same items one name. Or list each item once for each slot that it fits, and use --per on the slots and on the names.");
}
