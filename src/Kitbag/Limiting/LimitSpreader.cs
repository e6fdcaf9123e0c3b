namespace Kitbag.Limiting;

/// <summary>
/// Spreads limits from the items that have one to those that have none, by two arguments.
/// A row in which every negative term is limited limits its positive terms.
/// And once every positive term is limited in the rows that an item eases, some count of it keeps those rows alone. Cutting it
/// back to that count breaks nothing, opens and shuts nothing, and loses no value unless the item gains.
/// </summary>
internal sealed class LimitSpreader
{
    private readonly Problem _problem;
    private readonly int _top;
    private readonly BigInteger?[] _max;
    private readonly List<(Sums Row, BigInteger Amount)>?[] _rowsOf;

    /// <summary>For each item, how many of the problem's rows that it eases still have a positive term without a limit.</summary>
    private readonly int[] _waiting;
    private readonly Queue<Sums> _limitingRows = [];
    private readonly Queue<int> _cuttableItems = [];
    private long _freeBytes;

    /// <param name="problem">The problem.</param>
    /// <param name="rows">All of its rows.</param>
    /// <param name="top">How many plans are wanted. An item that is cut back keeps a different count for each.</param>
    /// <param name="freeBytes">Limits can grow longer along a chain of rows. Past this size, no more are spread.</param>
    public LimitSpreader(Problem problem, List<Inequality> rows, int top, long freeBytes)
    {
        (_problem, _top, _freeBytes, _max) = (problem, top, freeBytes, [.. problem.Items.Select(item => item.Max)]);
        (_rowsOf, _waiting) = (new List<(Sums, BigInteger)>?[_max.Length], new int[_max.Length]);
        rows.ForEach(row => Enter(row, isOwn: true));
        EndlessItems = [.. Unlimited.Where(item => Gains(item) && _rowsOf[item]?.Exists(term => term.Amount.Sign > 0) != true)];
        foreach (int item in Unlimited.Where(item => _waiting[item] == 0))
        {
            _cuttableItems.Enqueue(item);
        }

        Spread();
    }

    /// <summary>The items that gain and strain no row. They are cut back too, which shows whether a plan can open one.</summary>
    public List<int> EndlessItems { get; }

    public IEnumerable<int> Unlimited => Enumerable.Range(0, _max.Length).Where(item => _max[item] is null);

    /// <summary>Each item's limit, or null.</summary>
    public IReadOnlyList<BigInteger?> Max => _max;

    /// <summary>Takes a further row. It must hold for the wanted plans, and go on holding when an item is cut back.</summary>
    public void Add(Inequality row)
    {
        Enter(row, isOwn: false);
        Spread();
    }

    private bool Gains(int item) => _problem.Items[item].Value.Sign == (_problem.Goal == Goal.Maximize ? 1 : -1);

    private void Enter(Inequality inequality, bool isOwn)
    {
        var row = new Sums(inequality, isOwn);
        foreach ((int item, BigInteger amount) in inequality.Terms)
        {
            if (_max[item] is { } max)
            {
                row.Include(amount, max);
            }
            else
            {
                row.CountUnlimited(amount, 1);
                (_rowsOf[item] ??= []).Add((row, amount));
            }
        }

        foreach ((int item, _) in inequality.Terms.Where(term => isOwn && row.UnlimitedPositives > 0 && term.Amount.Sign < 0))
        {
            _waiting[item]++;
        }

        if (row.UnlimitedNegatives == 0)
        {
            _limitingRows.Enqueue(row);
        }
    }

    private void Spread()
    {
        while (_freeBytes > 0)
        {
            if (_limitingRows.TryDequeue(out Sums? row))
            {
                LimitBy(row);
            }
            else if (_cuttableItems.TryDequeue(out int item))
            {
                CutBack(item);
            }
            else
            {
                return;
            }
        }
    }

    private void LimitBy(Sums row)
    {
        BigInteger room = row.Inequality.Limit - row.Lowest;
        if (room.Sign < 0)
        {
            // No wanted plan is left, so any limit will do.
            _limitingRows.Clear();
            Array.ForEach([.. Unlimited], item => _max[item] = BigInteger.Zero);
        }

        foreach ((int item, BigInteger amount) in row.Inequality.Terms.Where(term => _max[term.Item] is null))
        {
            Set(item, room / amount);
        }
    }

    private void CutBack(int item)
    {
        if (_max[item] is not null || (Gains(item) && EndlessItems.BinarySearch(item) < 0))
        {
            return;
        }

        BigInteger count = BigInteger.Max(_problem.Items[item].Min, _problem.Items[item].Lot);
        foreach ((Sums row, BigInteger amount) in _rowsOf[item] ?? [])
        {
            count = row.IsOwn && amount.Sign < 0 ? BigInteger.Max(count, Integer.CeilingDivide(row.Highest - row.Inequality.Limit, -amount)) : count;
        }

        Set(item, count + _top - 1);
    }

    private void Set(int item, BigInteger max)
    {
        (_max[item], _freeBytes) = (max, _freeBytes - max.GetByteCount());
        foreach ((Sums row, BigInteger amount) in _rowsOf[item] ?? [])
        {
            row.Include(amount, max);
            row.CountUnlimited(amount, -1);
            if (amount.Sign < 0 && row.UnlimitedNegatives == 0)
            {
                _limitingRows.Enqueue(row);
            }
            else if (amount.Sign > 0 && row is { UnlimitedPositives: 0, IsOwn: true })
            {
                Release(row);
            }
        }
    }

    private void Release(Sums row)
    {
        foreach ((int item, BigInteger amount) in row.Inequality.Terms)
        {
            if (amount.Sign < 0 && --_waiting[item] == 0)
            {
                _cuttableItems.Enqueue(item);
            }
        }
    }

    /// <summary>A row with the lowest and highest total of its limited terms, and how many others it has of each sign.</summary>
    private sealed class Sums(Inequality inequality, bool isOwn)
    {
        public Inequality Inequality => inequality;

        /// <summary>Whether it is one of the problem's own rows, which a plan that is cut back must still keep.</summary>
        public bool IsOwn => isOwn;

        public BigInteger Lowest { get; private set; }

        public BigInteger Highest { get; private set; }

        public int UnlimitedNegatives { get; private set; }

        public int UnlimitedPositives { get; private set; }

        public void Include(BigInteger amount, BigInteger max) =>
            (Lowest, Highest) = amount.Sign < 0 ? (Lowest + (amount * max), Highest) : (Lowest, Highest + (amount * max));

        public void CountUnlimited(BigInteger amount, int change) =>
            (UnlimitedNegatives, UnlimitedPositives) = amount.Sign < 0 ? (UnlimitedNegatives + change, UnlimitedPositives) : (UnlimitedNegatives, UnlimitedPositives + change);
    }
}
