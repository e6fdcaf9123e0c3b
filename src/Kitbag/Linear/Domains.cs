namespace Kitbag.Linear;

/// <summary>An item's range of counts.</summary>
internal readonly record struct CountRange(int Item, int Low, int High);

/// <summary>The range of each count, narrowed through the rows in whole numbers. Every change can be undone.</summary>
internal sealed class Domains
{
    private const int WorkPerAmount = 3;

    /// <summary>Two rows can narrow wide ranges by a unit in turn, so one propagation ends after this many passes' work.</summary>
    private const int MostPasses = 20;

    /// <summary>A slack that no counts can use up.</summary>
    private const long Endless = 4 * LinearRow.LargestSize;

    private readonly LinearProgram _program;
    private readonly Slack[] _slacks;
    private readonly List<CountRange> _trail = [];
    private readonly Queue<int> _waiting = [];
    private bool _isBroken;

    public Domains(LinearProgram program)
    {
        (_program, Low, High, _slacks) = (program, new int[program.ItemCount], [.. program.Max], new Slack[program.Rows.Length]);
        for (int index = 0; index < _slacks.Length; index++)
        {
            LinearRow row = program.Rows[index];
            _slacks[index] = new Slack { Above = row.HasHigh ? row.High - row.Lowest : Endless, Below = row.HasLow ? row.Highest - row.Low : Endless, Widest = row.Widest };
            _isBroken |= row.Low > row.High;
            Watch(index, Math.Min(_slacks[index].Above, _slacks[index].Below));
        }
    }

    public int[] Low { get; }

    public int[] High { get; }

    /// <summary>The number of changes so far, which marks a state to go back to.</summary>
    public int Mark => _trail.Count;

    public long Work { get; set; }

    public bool IsFixed(int item) => Low[item] == High[item];

    /// <summary>The item of one change.</summary>
    public int ChangedAt(int mark) => _trail[mark].Item;

    /// <summary>The present ranges of the items that changed since the mark.</summary>
    public CountRange[] ChangesSince(int mark)
    {
        var changes = new CountRange[_trail.Count - mark];
        for (int index = 0; index < changes.Length; index++)
        {
            int item = _trail[mark + index].Item;
            changes[index] = new CountRange(item, Low[item], High[item]);
        }

        return changes;
    }

    /// <summary>Keeps what the range shares with the given one. <see cref="Propagate"/> tells whether any plan is left.</summary>
    public void Narrow(int item, long low, long high)
    {
        (low, high) = (Math.Max(low, Low[item]), Math.Min(high, High[item]));
        if (low > high)
        {
            _isBroken = true;
        }
        else if (low > Low[item] || high < High[item])
        {
            _trail.Add(new CountRange(item, Low[item], High[item]));
            Set(item, (int)low, (int)high, isNarrower: true);
        }
    }

    /// <summary>Returns false where the ranges hold no plan. Then the caller must undo.</summary>
    public bool Propagate()
    {
        long mostWork = Work + (MostPasses * WorkPerAmount * _program.PassWork);
        while (!_isBroken && Work < mostWork && _waiting.TryDequeue(out int row))
        {
            NarrowBy(row);
        }

        ForgetWaitingRows();
        return !_isBroken;
    }

    public bool TryNarrow(int item, long low, long high)
    {
        Narrow(item, low, high);
        return Propagate();
    }

    /// <summary>Makes changes whose consequences are among them.</summary>
    public void Replay(CountRange[] changes)
    {
        foreach (CountRange change in changes)
        {
            Narrow(change.Item, change.Low, change.High);
        }

        ForgetWaitingRows();
    }

    /// <summary>Goes back to a mark at which the ranges were not yet found to be empty.</summary>
    public void Undo(int mark)
    {
        for (int index = _trail.Count - 1; index >= mark; index--)
        {
            Set(_trail[index].Item, _trail[index].Low, _trail[index].High, isNarrower: false);
        }

        CollectionsMarshal.SetCount(_trail, mark);
        ForgetWaitingRows();
        _isBroken = false;
    }

    private void ForgetWaitingRows()
    {
        while (_waiting.TryDequeue(out int row))
        {
            _slacks[row].IsWaiting = false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int item, int low, int high, bool isNarrower)
    {
        (long raised, long lowered) = (low - Low[item], High[item] - high);
        (Low[item], High[item]) = (low, high);
        (int[] rows, long[] amounts, int end) = (_program.RowOf, _program.AmountOf, _program.Starts[item + 1]);
        Work += WorkPerAmount * (end - _program.Starts[item] + 2);
        for (int cell = _program.Starts[item]; cell < end; cell++)
        {
            long amount = amounts[cell];
            (long above, long below) = amount > 0 ? (amount * raised, amount * lowered) : (-amount * lowered, -amount * raised);
            ref Slack slack = ref _slacks[rows[cell]];
            slack.Above -= above;
            slack.Below -= below;
            if (isNarrower)
            {
                Watch(rows[cell], Math.Min(above > 0 ? slack.Above : long.MaxValue, below > 0 ? slack.Below : long.MaxValue));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Watch(int row, long room)
    {
        ref Slack slack = ref _slacks[row];
        if (room < slack.Widest)
        {
            _isBroken |= room < 0;
            if (!slack.IsWaiting)
            {
                slack.IsWaiting = true;
                _waiting.Enqueue(row);
            }
        }
    }

    /// <summary>With every other count where it helps most, an item can move from its own such end only as far as the slack pays for.</summary>
    private void NarrowBy(int index)
    {
        LinearRow row = _program.Rows[index];
        ref Slack slack = ref _slacks[index];
        (int[] items, long[] amounts, int[] lows, int[] highs) = (row.Items, row.Amounts, Low, High);
        (int first, int end) = Math.Min(slack.Above, slack.Below) < row.NextWidest ? (0, items.Length) : (row.WidestTerm, row.WidestTerm + 1);
        Work += 10 + (2 * (end - first));

        // A row with one real limit cannot narrow anything further by its own changes.
        slack.IsWaiting = row.HasLow != row.HasHigh;
        for (int term = first; term < end && !_isBroken; term++)
        {
            (int item, long size) = (items[term], Math.Abs(amounts[term]));
            (long low, long high) = (lows[item], highs[item]);
            if (size * (high - low) > Math.Min(slack.Above, slack.Below))
            {
                (long toRise, long toFall) = amounts[term] > 0 ? (slack.Above, slack.Below) : (slack.Below, slack.Above);
                Narrow(item, high - UnitsWithin(toFall, size, high - low), low + UnitsWithin(toRise, size, high - low));
            }
        }

        slack.IsWaiting &= row.HasLow == row.HasHigh;
    }

    private static long UnitsWithin(long room, long size, long most) => room < size ? 0 : room >= size * most ? most : room / size;

    /// <summary>How far a row's high limit is above its lowest total, and its low limit below its highest.</summary>
    private struct Slack
    {
        public long Above;
        public long Below;
        public long Widest;
        public bool IsWaiting;
    }
}
