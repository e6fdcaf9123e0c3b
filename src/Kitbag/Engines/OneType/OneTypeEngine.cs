using Kitbag.Heuristics;
using Kitbag.Scheduling;

namespace Kitbag.Engines.OneType;

/// <summary>Where the rules allow one type, one pass tries every plan that could be best.</summary>
internal sealed class OneTypeEngine<T>(Scoreboard<T> board) : IEngine where T : struct, IBinaryInteger<T>
{
    public double TurnWork => 0;

    public static IEngine? For(Scoreboard<T> board) => board.Model.Rules is { AllowOneType: true } ? new OneTypeEngine<T>(board) : null;

    public bool Run(Budget turn)
    {
        board.Offer(SingleType.FindBest(board.Model));
        board.Limit(null);
        turn.Spend(board.Model.PassWork);
        return false;
    }
}
