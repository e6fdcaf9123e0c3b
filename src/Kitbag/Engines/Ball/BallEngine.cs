using Kitbag.Scheduling;

namespace Kitbag.Engines.Ball;

/// <summary>
/// For small counts under several exact fills, which few plans meet and a relaxation says little about. It offers every
/// choice of counts that keeps the narrow rows, on one thread. The board checks the other rows and the rules, and keeps the best.
/// </summary>
internal sealed class BallEngine : IEngine
{
    /// <summary>Beyond about this, no walk ends, and the axes are too rough to prove anything.</summary>
    private const int MostItems = 100;
    private const int MostRows = 100;

    /// <summary>With more bits for each count, the ball holds far more than the box's corner that the fills leave, and slicing is quicker.</summary>
    private const double MostBitsPerItem = 4;

    /// <summary>It makes no use of values, so they may have only about 2 to this power of plans to choose from.</summary>
    private const double MostPlanBits = 20;

    /// <summary>The other engines seldom win once the steps are reduced.</summary>
    private const double FavouredShare = 4;

    /// <summary>The first reduction takes about this much for each (items)³ × narrow rows.</summary>
    private const double ReductionWork = 10;

    /// <summary>Its tables have about six numbers for each step and form.</summary>
    private const long BytesPerEntry = 6 * sizeof(double);

    private readonly Scoreboard<long> _board;
    private readonly int[] _rows;
    private BallSearch? _search;

    private BallEngine(Scoreboard<long> board, int[] rows) => (_board, _rows) = (board, rows);

    public double TurnWork => _board.Context.Tuning.BallShare is not null ? 0 : ReductionWork * Math.Pow(_board.Model.ItemCount, 3) * _rows.Length;

    public double Share => _board.Context.Tuning.BallShare ?? FavouredShare;

    public static IEngine? For<T>(Scoreboard<T> anyBoard) where T : struct, IBinaryInteger<T>
    {
        double? forcedShare = anyBoard.Context.Tuning.BallShare;
        if (forcedShare == 0 || anyBoard is not Scoreboard<long> { Model: { ItemCount: > 0 and <= MostItems, RowCount: <= MostRows } model } board)
        {
            return null;
        }

        return forcedShare is not null ? new BallEngine(board, NarrowRows.Of(model).Rows)
            : model.Demand.AsSpan().ContainsAnyExcept(0) || model.Use.IsSigned ? WhereItSuits(board)
            : null;
    }

    public bool Run(Budget turn)
    {
        // Its tables last from turn to turn.
        if (_search is null && !_board.Context.Budget.TryReserve(BytesPerEntry * _board.Model.ItemCount * (_board.Model.ItemCount + _rows.Length)))
        {
            return false;
        }

        _search ??= new BallSearch(_board, _rows);
        while (_search.Advance(turn))
        {
            if (!turn.CheckIn())
            {
                return true;
            }
        }

        if (_search.IsComplete)
        {
            _board.Limit(null);
        }

        return false;
    }

    private static BallEngine? WhereItSuits(Scoreboard<long> board)
    {
        IntegerModel<long> model = board.Model;
        var narrow = NarrowRows.Of(model);
        bool hasFewPlans = narrow.ChoiceBits - narrow.FilterBits <= MostPlanBits || !model.Values.AsSpan().ContainsAnyExcept(0);
        bool suits = narrow.Rows.Length > 1 && hasFewPlans && narrow.ChoiceBits <= MostBitsPerItem * model.ItemCount;
        return suits ? new BallEngine(board, narrow.Rows) : null;
    }
}
