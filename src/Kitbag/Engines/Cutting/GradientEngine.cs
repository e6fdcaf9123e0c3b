using Kitbag.Bounds.Kernel;
using Kitbag.Linear;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Cutting;

/// <summary>Gives a bound, and a root to improve plans by, for as long as the simplex has not solved the first relaxation.</summary>
internal sealed class GradientEngine(CuttingEngine search) : IEngine
{
    /// <summary>The simplex mostly needs less than this many passes over the model.</summary>
    public const int PassesBeforeStart = 100;

    /// <summary>It ends after this many runs in a row that close less than <see cref="LeastProgress"/> of the gap.</summary>
    private const int MostStalls = 8;
    private const double LeastProgress = 1e-3;

    private readonly Budget _memory = search.Board.Context.Budget.Part();
    private (SaddleSteps Steps, Domains Domains)? _state;
    private double _bound = double.PositiveInfinity;
    private int _stalls;

    public double TurnWork => search.Start is null ? double.PositiveInfinity : SaddleSteps.StepsPerRun * search.Board.Model.PassWork;

    public double Share => search.Share;

    public bool Run(Budget turn)
    {
        bool mayGoOn = TakeTurn(turn);
        if (!mayGoOn)
        {
            _memory.Release();
        }

        return mayGoOn;
    }

    private bool TakeTurn(Budget turn)
    {
        Quest quest = search.Start!;
        if (search.HasSolvedRoot || (_state is null && !_memory.TryReserve(quest.Part.Program.Bytes)))
        {
            return false;
        }

        (SaddleSteps steps, Domains domains) = _state ??= (new SaddleSteps(quest.Part.Program), new Domains(quest.Part.Program));
        using var pace = new Pace(search.Board, turn);
        steps.Run(pace.Continue);
        double bound = steps.Proof.Bound;
        _stalls = _bound - bound > LeastProgress * (bound - quest.Needed) ? 0 : _stalls + 1;
        if (bound < _bound)
        {
            _bound = bound;
            quest.Limit(bound);
            search.RoughPicture = new RootPicture(quest, domains, steps.Proof, steps.Levels, basis: []);
            turn.Spend(search.RoughPicture.OfferGreedyPlan());
        }

        return _stalls < MostStalls;
    }
}
