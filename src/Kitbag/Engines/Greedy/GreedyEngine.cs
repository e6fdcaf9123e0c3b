using Kitbag.Bounds.Lp;
using Kitbag.Heuristics;
using Kitbag.Scheduling;
using Kitbag.Theory;

namespace Kitbag.Engines.Greedy;

/// <summary>Gives the paper's bound and the plans that take only a few passes, in one turn that a stop does not cut short.</summary>
internal sealed class GreedyEngine<T>(Scoreboard<T> board) : IEngine where T : struct, IBinaryInteger<T>
{
    /// <summary>A relaxation gives a better greedy plan, and is waited for unless it takes more passes than this.</summary>
    private const int PassesWorthWaiting = 100;

    /// <summary>With up to this many items, an exact sort costs less than a search's first steps on long numbers.</summary>
    private const int MostItemsToSortExactly = 200;

    private readonly IntegerModel<T> _model = board.Model;

    public double TurnWork => SortsExactly ? 0 : _model.PassWork;

    /// <summary>The paper's worst cases have long numbers and one resource, and their greedy plan meets its bound.</summary>
    private bool SortsExactly => typeof(T) != typeof(long) && _model is { HasOneResource: true, ItemCount: <= MostItemsToSortExactly };

    public bool Run(Budget turn)
    {
        Tuning tuning = board.Context.Tuning;
        if (tuning.Presolve && !_model.Use.IsSigned)
        {
            board.Limit(ProductBound.Of(_model));
        }

        if (tuning.Heuristics && _model.Rules is { MaxTypes: < int.MaxValue })
        {
            board.Offer(SingleType.FindBest(_model));
        }

        if (tuning.Heuristics && !IsRelaxationNear(turn))
        {
            board.Offer(SortsExactly && !turn.IsSpent ? GreedyPlan.Build(_model, Efficiency.ExactlyBestFirst(_model)) : GreedyPlan.Build(_model));
        }

        turn.Spend(_model.PassWork);
        return false;
    }

    private bool IsRelaxationNear(Budget turn) =>
        typeof(T) == typeof(long) && Tableau.Fits(_model, turn) && Tableau.WorkToSolve(_model) <= PassesWorthWaiting * _model.PassWork && !turn.IsSpent;
}
