namespace Kitbag.Frontiers;

/// <summary>The rows of a frontier. A plan for k types serves every higher limit, and a bound for k types every lower one.</summary>
internal sealed class FrontierTable(Problem problem)
{
    private readonly List<FrontierRow> _rows = [];
    private readonly int _mostRows = Math.Min(Math.Max(problem.Items.Length, 1), problem.MaxTypes ?? int.MaxValue);

    /// <summary>The row with no limit on types.</summary>
    public FrontierRow Free { get; } = new(maxTypes: null);

    /// <summary>The rows that the frontier has as things stand: up to the first that reaches <see cref="Free"/>. <see cref="PassOn"/> updates it.</summary>
    public int Count { get => Math.Min(field, _mostRows); private set; } = int.MaxValue;

    /// <summary>The rows within <see cref="Count"/> that anything is known of yet, and then <see cref="Free"/>.</summary>
    public IEnumerable<FrontierRow> Known => _rows.Take(Count).Append(Free);

    /// <summary>Rows are made on first use, since a problem of a million items may need only three.</summary>
    public FrontierRow this[int maxTypes]
    {
        get
        {
            while (_rows.Count < maxTypes)
            {
                _rows.Add(new FrontierRow(_rows.Count + 1) { Plan = _rows.Count > 0 ? _rows[^1].Plan : null, Bound = Free.Bound });
            }

            return _rows[maxTypes - 1];
        }
    }

    public void AddPlan(Plan plan)
    {
        Improve(Free, plan);
        if (Math.Max(plan.Types, 1) is var types && types <= _mostRows)
        {
            Improve(this[types], plan);
        }
    }

    public void AddBound(FrontierRow row, Rational? bound)
    {
        if (bound is { } proved && (row.Bound is not { } known || IsBetter(known, proved)))
        {
            row.Bound = proved;
        }
    }

    /// <summary>Passes plans up and bounds down.</summary>
    public void PassOn()
    {
        for (int index = 0; index < _rows.Count; index++)
        {
            (FrontierRow fewer, FrontierRow more) = (_rows[index], Above(index));
            Improve(more, fewer.Plan);
            more.Verdict = fewer.Verdict == SolveStatus.Unbounded ? fewer.Verdict : more.Verdict;
        }

        int count = Free.Verdict == SolveStatus.Infeasible ? 0 : int.MaxValue;
        for (int index = _rows.Count - 1; index >= 0; index--)
        {
            (FrontierRow fewer, FrontierRow more) = (_rows[index], Above(index));
            AddBound(fewer, more.Bound);
            fewer.Verdict = more.Verdict == SolveStatus.Infeasible ? more.Verdict : fewer.Verdict;
            count = ReachesFree(fewer) ? index + 1 : count;
        }

        Count = count;
    }

    private FrontierRow Above(int index) => index + 1 < _rows.Count ? _rows[index + 1] : Free;

    private bool ReachesFree(FrontierRow row) =>
        row.Verdict == SolveStatus.Unbounded || (Free is { Verdict: null, Plan: { } best } && row.Plan?.Value == best.Value);

    private void Improve(FrontierRow row, Plan? plan)
    {
        if (plan is not null && (row.Plan is null || IsBetter(plan.Value, row.Plan.Value)))
        {
            row.Plan = plan;
        }
    }

    private bool IsBetter(Rational value, Rational other) => problem.Rank(value, other) < 0;
}
