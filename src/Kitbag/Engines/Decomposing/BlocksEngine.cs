using Kitbag.Presolve;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Decomposing;

/// <summary>Solves the parts of a model that share no row apart, which is never slower than solving them together.</summary>
internal sealed class BlocksEngine<T>(Scoreboard<T> board, List<(IntegerModel<T> Model, int[] Items)> blocks, SubSolve<T> solve) : IEngine
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Each block first gets a short try, so that a hard one cannot leave the others without a plan.</summary>
    private const long FirstTryWork = 50_000_000;

    /// <summary>After that, a block leaves the rest of the time to those behind it.</summary>
    private const double ShareOfTime = 0.7;

    private readonly Outcome<T>[] _outcomes = new Outcome<T>[blocks.Count];

    /// <summary>Over all blocks, with how many have no plan.</summary>
    private (T Value, T Bound, int WithoutPlan) _total;

    public double TurnWork => 0;

    public double Share => double.PositiveInfinity;

    public static IEngine? For(Scoreboard<T> board, SubSolve<T> solve) =>
        board.Model is { Rules: null, RowCount: > 1 } && board.Context.Tuning.Presolve && Blocks.Split(board.Model) is { } blocks
            ? new BlocksEngine<T>(board, blocks, solve)
            : null;

    public bool Run(Budget turn)
    {
        turn.Reserve(board.Model.BytesBeyond(null));
        Queue<int> open = [];
        for (int block = 0; block < blocks.Count && !board.IsProved; block++)
        {
            Budget part = turn.Part(FirstTryWork, turn.SecondsLeft / (blocks.Count - block));
            Take(block, Solve(block, board.Context.Detached().Within(part)), part, open);
        }

        while (!board.IsProved && !turn.IsSpent && open.TryDequeue(out int block))
        {
            Budget part = turn.Part(seconds: turn.SecondsLeft * (open.Count == 0 ? 1 : ShareOfTime));
            Count(_outcomes[block], -1);
            Take(block, _outcomes[block].ImprovedBy(Solve(block, ReportingTheWhole().Within(part))), part, open);
        }

        if (!board.IsProved)
        {
            board.Accept(new Outcome<T>(_total.WithoutPlan == 0 ? JoinPlans() : null, _total.Value, _total.Bound, Proved: false));
        }

        return false;
    }

    private Outcome<T> Solve(int block, SolveContext context) => solve(blocks[block].Model, new T[blocks[block].Items.Length], blocks[block].Model.Max, context);

    /// <summary>A block stays open only where more time or work could help.</summary>
    private void Take(int block, Outcome<T> outcome, Budget part, Queue<int> open)
    {
        Count(_outcomes[block] = outcome, 1);
        if (outcome.IsInfeasible)
        {
            board.Limit(null);
        }
        else if (!outcome.Proved && part.IsSpent)
        {
            open.Enqueue(block);
        }
    }

    private void Count(Outcome<T> outcome, int times)
    {
        T sign = T.CreateChecked(times);
        _total = (_total.Value + (sign * outcome.Value), _total.Bound + (sign * outcome.Bound), _total.WithoutPlan + (outcome.Counts is null ? times : 0));
    }

    /// <summary>A context for the one block that the total leaves out.</summary>
    private SolveContext ReportingTheWhole()
    {
        (BigInteger? otherValue, BigInteger otherBound) = (_total.WithoutPlan == 0 ? Integer.ToBig(_total.Value) : null, Integer.ToBig(_total.Bound));
        return board.Context.Detached() with
        {
            Listener = board.Context.Listener is { } listener ? (value, bound) => listener(value + otherValue, bound + otherBound) : null,
        };
    }

    private T[] JoinPlans()
    {
        var counts = new T[board.Model.ItemCount];
        foreach (((_, int[] items), Outcome<T> outcome) in blocks.Zip(_outcomes))
        {
            foreach ((int item, T count) in items.Zip(outcome.Counts!))
            {
                counts[item] = count;
            }
        }

        return counts;
    }
}
