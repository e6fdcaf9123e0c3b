using Kitbag.Bounds.Nodes;
using Kitbag.Presolve;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Slicing;

/// <summary>
/// Slices a whole model whose few items must fill one resource exactly. The one-resource methods take time in proportion
/// to the weights there, and would leave a round's slicing waiting for long.
/// </summary>
internal sealed class FillSlicingEngine<T>(Scoreboard<T> board) : IEngine where T : struct, IBinaryInteger<T>
{
    private const int MostItems = 20;

    /// <summary>Half of what the one-resource methods get.</summary>
    private const double FillShare = 32;

    private (Round<T> Round, SlicingEngine<T> Engine)? _whole;

    public double TurnWork => SlicingEngine<T>.TurnWorkFor(board.Model);

    public double Share => FillShare;

    public Role Role => Role.Guest;

    public static IEngine? For(Scoreboard<T> board) =>
        board.Model is { HasOneResource: true, Rules: null, ItemCount: <= MostItems } model && model.Demand[0] == model.Capacity[0] ? new FillSlicingEngine<T>(board) : null;

    public bool Run(Budget turn)
    {
        (Round<T> round, SlicingEngine<T> engine) = _whole ??= Start(turn);
        bool mayGoOn = engine.Run(turn);
        if (round.Winner is not null)
        {
            board.Limit(null);
        }

        return mayGoOn;
    }

    /// <summary>One round that fixes no count, and asks for any plan that is wanted.</summary>
    private (Round<T>, SlicingEngine<T>) Start(Budget turn)
    {
        IntegerModel<T> model = board.Model;
        var whole = new Reduction<T>(model, [.. Enumerable.Range(0, model.ItemCount)], new T[model.ItemCount], T.Zero, T.One);
        var round = new Round<T>(board, whole, board.Least, new SearchSpace<T>(model, board.Context.Within(turn)));
        return (round, new SlicingEngine<T>(round, new WorkTrend()));
    }
}
