using Kitbag.Scheduling;

namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Solves a model with one row as if it had no rules. That gives a bound, and a plan where it happens to keep the rules,
/// as it does when they are loose.
/// </summary>
internal sealed class RulesAsideEngine<T>(Scoreboard<T> board, int maxTypes) : IEngine where T : struct, IBinaryInteger<T>
{
    /// <summary>From this many types on, the limit may well be loose, so a short try comes before all other engines.</summary>
    private const int FewestTypesToTryFirst = 4;
    private const double LongestFirstTry = 5e7;
    private const double ShareOfTime = 0.5;

    private const double LaterShare = 1.0 / 8;
    private const double ShortestLaterTry = 1e6;
    private const double Growth = 4;

    private bool _goesFirst = maxTypes >= FewestTypesToTryFirst;

    /// <summary>A first try is no longer than the general search would take to go through the sets of types.</summary>
    private double _work = maxTypes >= FewestTypesToTryFirst ? Math.Min(Math.Pow(board.Model.ItemCount, maxTypes - 1), LongestFirstTry) : ShortestLaterTry;

    public double TurnWork => _goesFirst ? 0 : _work + board.Model.PassWork;

    public double Share => _goesFirst ? double.PositiveInfinity : LaterShare;

    public static IEngine? For(Scoreboard<T> board) =>
        board.Model is { HasOneResource: true, Rules: { } rules } ? new RulesAsideEngine<T>(board, rules.MaxTypes) : null;

    public bool Run(Budget turn)
    {
        Budget attempt = turn.Part(_work, turn.SecondsLeft * ShareOfTime);
        Outcome<T> relaxed = SingleResourceSolver.Solve(board.Model with { Rules = null }, board.Context.Detached().Within(attempt));
        board.Offer(relaxed.Counts);
        board.Limit(relaxed.IsInfeasible ? null : relaxed.Bound);
        turn.Spend(board.Model.PassWork);
        (_goesFirst, _work) = (false, Math.Max(Growth * _work, ShortestLaterTry));
        return !relaxed.Proved && attempt.IsSpent;
    }
}
