using Kitbag.Scheduling;

namespace Kitbag.Engines.SingleResource;

/// <summary>The one-resource methods on a model with one row and no rules. Each turn starts afresh.</summary>
internal sealed class SingleResourceEngine<T>(Scoreboard<T> board, Func<IntegerModel<T>, SolveContext, Outcome<T>> solve) : IEngine
    where T : struct, IBinaryInteger<T>
{
    /// <summary>They nearly always win. The general search gets a little, since it can win on few items with huge weights.</summary>
    private const double FavouredShare = 64;

    /// <summary>The general search mostly beats an exact fill with a wide slack, whose work grows with the bits of that width.</summary>
    private const double WideFillShare = 1.0 / 4;
    private const double WideFillWorkPerBit = 10_000;

    public double TurnWork { get; private init; }

    public double Share { get; private init; }

    public static IEngine? For(Scoreboard<T> board) =>
        board.Model is { HasOneResource: true, Rules: null } ? new SingleResourceEngine<T>(board, SingleResourceSolver.Solve) { Share = FavouredShare } : null;

    /// <summary>The exact fill that <see cref="SingleResourceSolver"/> does not try by itself.</summary>
    public static IEngine? ForWideRange(Scoreboard<T> board) =>
        board.Model is { HasOneResource: true, Rules: null } model && SingleResourceSolver.HasWideRange(model) && model.FindRealCapacities()[0]
            ? new SingleResourceEngine<T>(board, ExactFill.Solve)
            {
                TurnWork = model.PassWork + (WideFillWorkPerBit * Integer.ToBig(model.Capacity[0] - model.Demand[0]).GetBitLength()),
                Share = WideFillShare,
            }
            : null;

    public bool Run(Budget turn)
    {
        board.Accept(solve(board.Model, board.Context.Within(turn)));
        turn.Spend(board.Model.PassWork);
        return turn.IsSpent;
    }
}
