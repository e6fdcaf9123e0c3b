using Kitbag.Containers.Loads;
using Kitbag.Containers.Pricing;
using Kitbag.Scheduling;
using Kitbag.Solving;

namespace Kitbag.Containers.Filling;

/// <summary>Solves the <see cref="Pool{T}"/> for a bound, and for totals that other engines try to pack.</summary>
internal sealed class PoolingEngine<T>(Shipment<T> shipment, PackingBoard board, SolveContext context) : IEngine where T : struct, IBinaryInteger<T>
{
    private const double LeastWork = 2_000_000;
    private const double WorkPerRow = 1000;

    /// <summary>A knapsack that is left unproved is solved again with this many times the work, on a small share.</summary>
    private const int Growth = 4;
    private const double LaterShare = 0.25;

    private Pool<T>? _pool;

    public double TurnWork { get; private set; } = LeastWork + (WorkPerRow * shipment.RowCount * IntegerModel<T>.Slowness);

    /// <summary>Its first turn comes before all others.</summary>
    public double Share { get; private set; } = double.PositiveInfinity;

    public Role Role => Role.Assistant;

    /// <summary>Each item's total, then each hold's count, in the best plan of the pool so far.</summary>
    public T[]? Totals { get; private set; }

    public bool Run(Budget turn)
    {
        _pool ??= new Pool<T>(shipment, new Pricer<T>(shipment, context.Within(turn)), turn);
        board.Limit(shipment.WholeValue - _pool.LeastCost);
        SolveContext within = context.ForSubproblem().Within(turn.Part(TurnWork));
        Solution solution = ProblemSolver.Solve(_pool.Knapsack, within, progress: null);
        if (solution.Status == SolveStatus.Infeasible || solution.Bound is not null)
        {
            board.Limit(solution.Bound?.Floor());
        }

        Totals = solution.Value is null ? Totals : _pool.TotalsOf(solution.Counts);
        (TurnWork, Share) = (Growth * Math.Max(TurnWork, turn.Work), LaterShare);
        return solution.IsOpen && within.Budget.IsSpent;
    }
}
