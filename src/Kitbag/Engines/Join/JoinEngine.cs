using Kitbag.Bounds.Lp;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Join;

/// <summary>Completes a round by meeting in the middle. Its first turn forecasts the work, and its second does it.</summary>
internal sealed class JoinEngine<T>(Round<T> round, JoinRecord record) : IEngine where T : struct, IBinaryInteger<T>
{
    private const long ForecastWork = 40_000;
    private const long ForecastWorkPerItem = 1500;

    /// <summary>It gives up at this multiple of its forecast, and doubts later forecasts by as much.</summary>
    private const int Overrun = 6;

    private const long TableWorkPerEntry = 20;

    private List<JoinNode>? _nodes;

    public double TurnWork { get; private set; } =
        round.Tuning is { AlwaysSlice: true } or { JoinPreference: 0 } ? double.PositiveInfinity : ForecastWork + (ForecastWorkPerItem * round.Core.Model.ItemCount);

    public Role Role => _nodes is null ? Role.Ordinary : Role.Leader;

    public bool Run(Budget turn)
    {
        if (_nodes is null)
        {
            return Forecast(turn);
        }

        Budget attempt = turn.Part(Overrun * Math.Max(TurnWork, JoinForecast.TableWork));
        if (_nodes.TrueForAll(node => TryJoin(node, attempt)))
        {
            round.Complete(record.Trend, turn.Work);
        }
        else if (!turn.IsSpent)
        {
            record.Doubt *= Overrun;
        }

        return false;
    }

    /// <summary>Returns whether the join may still apply.</summary>
    private bool Forecast(Budget turn)
    {
        _nodes = JoinPreparation<T>.Prepare(round, record.MostEntries, turn);
        if (_nodes is null)
        {
            return turn.IsSpent;
        }

        TurnWork = JoinPreparation<T>.Work(_nodes) * record.Doubt;
        return true;
    }

    private bool TryJoin(JoinNode node, Budget attempt)
    {
        if (node.Congruences.Bound < Real<double>.FromInteger(round.Target))
        {
            return true;
        }

        var fingerprints = new Fingerprints(node.Congruences);
        if (record.TryFill(node, fingerprints) is not { } table)
        {
            return false;
        }

        attempt.Spend(JoinForecast.TableWork + (TableWorkPerEntry * table.Count));
        var tickets = new StrongBox<long>();
        return new Crew(round.Board.Context.Threads, Scan, attempt.End).Run();

        bool Scan(Crew? crew)
        {
            using var worker = new Worker<T>(round, attempt, crew);
            return new JoinScan<T>(node, fingerprints, table, worker, tickets).Run();
        }
    }
}
