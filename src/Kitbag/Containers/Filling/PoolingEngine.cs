using Kitbag.Containers.Loads;
using Kitbag.Containers.Pricing;
using Kitbag.Scheduling;
using Kitbag.Solving;

namespace Kitbag.Containers.Filling;

/// <summary>Solves the <see cref="Pool{T}"/> for a bound, and for totals that other engines try to pack.</summary>
internal sealed class PoolingEngine<T>(Shipment<T> shipment, PackingBoard board, SolveContext context) : IEngine where T : struct, IBinaryInteger<T>
{
    private Pool<T>? _pool;

    public double TurnWork { get; private set; } = 1000.0 * (shipment.ItemCount + shipment.Holds.Length) * IntegerModel<T>.Slowness;

    public double Share => _pool is null ? double.PositiveInfinity : 0.25;

    public Role Role => Role.Assistant;

    /// <summary>Each item's total, then each hold's count, in the best plan of the pool so far.</summary>
    public T[]? Totals { get; private set; }

    public bool Run(Budget turn)
    {
        _pool ??= new Pool<T>(shipment, new Pricer<T>(shipment, context.Within(turn)), turn);
        SolveContext within = context.Detached() with { Budget = turn.Part(Math.Max(TurnWork, 2_000_000)), Options = context.Options with { Threads = 1, Gap = Rational.Zero } };
        Solution solution = ProblemSolver.Solve(_pool.ToProblem(), within, progress: null);
        if (solution.Status == SolveStatus.Infeasible || solution.Bound is not null)
        {
            board.Limit(solution.Bound?.Floor());
        }

        Totals = solution.Value is null ? Totals : _pool.TotalsOf(solution.Counts);
        TurnWork = 4 * Math.Max(TurnWork, turn.Work);
        return solution.IsOpen && within.Budget.IsSpent;
    }
}
