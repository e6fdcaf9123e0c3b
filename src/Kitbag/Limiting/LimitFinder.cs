namespace Kitbag.Limiting;

/// <summary>
/// Proves a limit on every count of a problem with negative amounts, where a capacity alone no longer gives one. It tries
/// single rows, then sums of rows, and then the same with the value of plans that are known.
/// </summary>
internal sealed class LimitFinder
{
    /// <summary>The first trial allows this many units, and each further one the square of the last.</summary>
    private const int FirstTrialCount = 16;
    private const double TrialWork = 2e8;

    /// <summary>Each sum limits at least one more item, and mostly all that any sum could.</summary>
    private const int MostSums = 8;

    /// <summary>A term is held in its rows, with its item, and in a trial's copy of the problem. A few are allowed under any memory limit.</summary>
    private const int BytesPerTerm = 250, FreeTerms = 1000;

    private readonly Problem _problem;
    private readonly CommonDenominators _denominators;
    private readonly SolveContext _context;
    private readonly List<Inequality> _rows;
    private readonly LimitSpreader _spreader;

    private LimitFinder(Problem problem, CommonDenominators denominators, SolveContext context)
    {
        (_problem, _denominators, _context, _rows) = (problem, denominators, context, Inequality.AllOf(problem, denominators));
        _spreader = new LimitSpreader(problem, _rows, context.Options.Top, SolveOptions.Default.MemoryLimit / 16);
        context.Budget.Spend(IntegerModel<BigInteger>.Slowness * denominators.Work);
        SumRows();
    }

    public static bool IsNeeded(Problem problem) => problem.HasNegativeAmounts && problem.Items.Any(item => item.Max is null);

    /// <summary>Limits that hold under any limit on types too; null where the rows alone give none, or memory is short.</summary>
    public static ProvedLimits? FromRows(Problem problem, CommonDenominators denominators, SolveContext context) =>
        WithRoom(problem, denominators, context, finder => finder.Limits(known: []));

    /// <summary>The limits, or null at a stop or where memory is short.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="denominators">Its common denominators.</param>
    /// <param name="context">The limits on the solve.</param>
    /// <param name="solve">Solves a problem in which every item has a max.</param>
    /// <exception cref="MissingMaxException">No limit can be proved for some item.</exception>
    public static ProvedLimits? Find(Problem problem, CommonDenominators denominators, SolveContext context, Func<Problem, SolveContext, Solution> solve) =>
        WithRoom(problem, denominators, context, finder => finder.Limits(known: []) ?? finder.LimitsFromValue(solve)
            ?? (context.ShouldStop ? null : throw new MissingMaxException([.. finder._spreader.Unlimited.Select(item => problem.Items[item].Name)])));

    private static ProvedLimits? WithRoom(Problem problem, CommonDenominators denominators, SolveContext context, Func<LimitFinder, ProvedLimits?> find)
    {
        long terms = problem.Items.Length + problem.AmountCount + problem.RuleEntries;
        Budget part = context.Budget.Part();
        try
        {
            return terms <= FreeTerms || part.TryReserve(terms * BytesPerTerm) ? find(new LimitFinder(problem, denominators, context.Within(part))) : null;
        }
        finally
        {
            part.Release();
        }
    }

    /// <summary>The spread limits, widened to hold the known plans; null where an item has none.</summary>
    private ProvedLimits? Limits(ImmutableArray<Plan> known)
    {
        if (_spreader.Unlimited.Any())
        {
            return null;
        }

        BigInteger[] max = [.. _spreader.Max.Select(limit => limit!.Value)];
        foreach ((int item, BigInteger count) in known.SelectMany(plan => plan.Taken()))
        {
            max[item] = BigInteger.Max(max[item], count);
        }

        return new ProvedLimits(max, _spreader.EndlessItems.Count > 0 ? _spreader.EndlessItems : null);
    }

    private void SumRows()
    {
        int before = int.MaxValue;
        for (int sums = 0; sums < MostSums && _spreader.Unlimited.ToArray() is { Length: > 0 } unlimited && unlimited.Length < before; sums++)
        {
            before = unlimited.Length;
            if (RowCombination.Find(_rows, unlimited, _context) is { } sum)
            {
                _spreader.Add(sum);
            }
        }
    }

    /// <summary>
    /// Given as many plans as are wanted, any other matters only if it beats the worst of them, which is one more row.
    /// That fails for an endless item, since cutting it back loses value.
    /// </summary>
    private ProvedLimits? LimitsFromValue(Func<Problem, SolveContext, Solution> solve)
    {
        if (_spreader.EndlessItems.Count > 0 || FindPlans(solve) is not { } plans)
        {
            return null;
        }

        _rows.Add(Inequality.BetterThan(plans[^1].Value, _problem, _denominators));
        _spreader.Add(_rows[^1]);
        SumRows();
        return Limits(plans);
    }

    /// <summary>Tries ever larger counts, until they are twice as long as the problem's numbers. A trial proves nothing but its plans.</summary>
    private ImmutableArray<Plan>? FindPlans(Func<Problem, SolveContext, Solution> solve)
    {
        IEnumerable<BigInteger> numbers = _rows.SelectMany(row => row.Terms.Select(term => term.Amount).Append(row.Limit))
            .Concat(_problem.Items.Select(item => BigInteger.Max(item.Min, item.Lot)))
            .Append(_context.Options.Top);
        long mostBits = 2 * (numbers.Max(number => number.GetBitLength()) + FirstTrialCount);
        for (BigInteger count = FirstTrialCount; count.GetBitLength() <= 2 * mostBits && !_context.ShouldStop; count *= count)
        {
            IEnumerable<Item> items = _problem.Items.Zip(_spreader.Max, (item, max) => item with { Max = max ?? count });
            var trial = new SolveContext(_context.Options with { Gap = 0, Threads = 1 }, _context.Budget.Part(TrialWork + _denominators.Work));
            if (solve(_problem.Restated(_problem.Resources, items, _problem.Goal), trial).Plans is var plans && plans.Length == _context.Options.Top)
            {
                return plans;
            }
        }

        return null;
    }
}
