namespace Kitbag.Linear;

/// <summary>
/// States a model's rules as rows. An item that a rule concerns gets a 0/1 switch, unless it is one itself, and so does a group.
/// The model's items come first. Every plan of the program is a plan of the model there, and every plan of the model extends to one.
/// </summary>
/// <remarks>A switch is tied to its count by that count's own max. Rows are checked in whole numbers, so nothing leaks past a shut switch.</remarks>
internal sealed class Linearization
{
    private const int LargestCount = 1 << 30;

    private readonly IntegerModel<long> _model;
    private readonly List<(int[] Items, long[] Amounts, long Low, long High)> _rows = [];

    /// <summary>Each added item counts the earlier ones that it stands for, up to its max.</summary>
    private readonly List<(int[] Members, int Most)> _totals = [];

    public Linearization(IntegerModel<long> model)
    {
        _model = model;
        Columns<long> byRow = model.Use.Transposed(model.RowCount);
        for (int row = 0; row < model.RowCount; row++)
        {
            _rows.Add(([.. byRow[row].Rows], [.. byRow[row].Amounts], model.Demand[row], model.Capacity[row]));
        }

        if (model.Rules is { } rules)
        {
            AddRules(rules);
        }

        int firstTally = _rows.Count;
        AddTally([.. Enumerable.Range(0, model.ItemCount)]);
        int[] max = [.. model.Max.Select(most => (int)most), .. _totals.Select(total => total.Most)];
        long[] values = [.. model.Values, .. new long[_totals.Count]];
        Program = new LinearProgram(values, max, [.. _rows.Select((row, index) => new LinearRow(row.Items, row.Amounts, row.Low, row.High, max) { Kind = index < firstTally ? RowKind.Rule : RowKind.Tally })]);
        _rows.Clear();
    }

    public LinearProgram Program { get; }

    /// <summary>The item that counts all units, or −1.</summary>
    public int Tally { get; private set; } = -1;

    /// <summary>Whether the numbers are small enough for a <see cref="LinearProgram"/>.</summary>
    public static bool Fits(IntegerModel<long> model)
    {
        (long lowest, long highest) = model.ValueRange();
        return highest - lowest < LinearRow.LargestSize
            && model.Max.Max() < LargestCount
            && model.HighestTotals().Zip(model.LowestTotals()).All(totals => totals.First - totals.Second < LinearRow.LargestSize);
    }

    /// <summary>About what the model's program takes.</summary>
    public static long Bytes(IntegerModel<long> model)
    {
        // An item under rules may bring a switch and three rows of two.
        long lines = ((long)model.ItemCount * (model.Rules is null ? 1 : 5)) + model.RowCount + (model.Rules?.TypeRows?.Count ?? 0);
        return LinearProgram.BytesFor(model.Use.Count + (model.Rules?.TypeRows?.Signs.Count ?? 0) + (2 * lines), lines);
    }

    /// <summary>The model's counts, and each switch as they set it.</summary>
    public int[] Extend(long[] counts)
    {
        var extended = new int[Program.ItemCount];
        for (int item = 0; item < extended.Length; item++)
        {
            extended[item] = item < counts.Length ? (int)counts[item] : CountOf(_totals[item - counts.Length], extended);
        }

        return extended;
    }

    private static int CountOf((int[] Members, int Most) total, int[] counts) => (int)Math.Min(total.Members.Sum(item => (long)counts[item]), total.Most);

    /// <summary>The number of units taken is whole too, which often tells more than any one count does.</summary>
    private void AddTally(int[] items)
    {
        if (items.Sum(item => _model.Max[item]) is < LargestCount and long most)
        {
            Tally = AddTotal(items, (int)most);
            _rows.Add(([.. items, Tally], [.. items.Select(_ => 1L), -1], 0, 0));
        }
    }

    private void AddRules(Rules<long> rules)
    {
        int[] items = [.. Enumerable.Range(0, _model.ItemCount)];
        int[] switchOf = Array.ConvertAll(items, item => SwitchFor(rules, item));
        if (rules.MaxTypes != int.MaxValue)
        {
            AddSum([.. items.Where(item => rules.TakesSlot[item]).Select(item => switchOf[item])], 0, rules.MaxTypes);
        }

        AddGroups(rules, items.Where(item => rules.GroupOf[item] >= 0).ToLookup(item => rules.GroupOf[item], item => switchOf[item]));
        for (int row = 0; row < rules.TypeRows?.Count; row++)
        {
            Column<int> members = rules.TypeRows!.Members[row];
            (var switches, var signs) = (new int[members.Rows.Length], new long[members.Rows.Length]);
            for (int term = 0; term < signs.Length; term++)
            {
                (switches[term], signs[term]) = (switchOf[members.Rows[term]], members.Amounts[term]);
            }

            _rows.Add((switches, signs, rules.TypeRows.Low[row], rules.TypeRows.High[row]));
        }
    }

    private void AddGroups(Rules<long> rules, ILookup<int, int> switchesOfGroup)
    {
        List<int> groupSwitches = [];
        foreach ((int group, GroupRule rule) in rules.Groups.Index())
        {
            int[] members = [.. switchesOfGroup[group]];
            AddSum(members, rule.MinTypes, rule.MaxTypes);
            if (rule.TakesSlot && rules.MaxGroups != int.MaxValue)
            {
                groupSwitches.Add(AddTotal(members, most: 1));
                _rows.AddRange(members.Select(member => ((int[])[member, groupSwitches[^1]], (long[])[1, -1], long.MinValue, 0L)));
            }
        }

        AddSum([.. groupSwitches], 0, rules.MaxGroups);
    }

    /// <summary>A switch that no rule calls for may be on while its count is 0, since that only takes room from others.</summary>
    private int SwitchFor(Rules<long> rules, int item)
    {
        if (rules.Lot[item] == 1 && (_model.Max[item] == 1 || !rules.Competes(item)))
        {
            return item;
        }

        int added = AddTotal([item], most: 1);
        _rows.Add(([item, added], [1, -_model.Max[item]], long.MinValue, 0));
        if (rules.Lot[item] > 1 || rules.MayBeNeeded(item))
        {
            _rows.Add(([item, added], [1, -Math.Min(rules.Lot[item], _model.Max[item] + 1)], 0, long.MaxValue));
        }

        return added;
    }

    private int AddTotal(int[] members, int most)
    {
        _totals.Add((members, most));
        return _model.ItemCount + _totals.Count - 1;
    }

    private void AddSum(int[] items, long low, long high) => _rows.Add((items, Array.ConvertAll(items, _ => 1L), low, high));
}
