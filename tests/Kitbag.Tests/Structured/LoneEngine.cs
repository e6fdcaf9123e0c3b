using Kitbag.Core;
using Kitbag.Presolve;
using Kitbag.Scheduling;

namespace Kitbag.Tests.Structured;

/// <summary>Runs one engine with no other beside it, so that whatever is proved is its work.</summary>
internal static class LoneEngine
{
    /// <summary>
    /// Asserts that every bound on the way is true and that the engine ends with the optimum. Returns false where it declines,
    /// or nothing is left for it.
    /// </summary>
    /// <param name="make">Makes the engine.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="optimum">Its optimum, or null where it has no plan.</param>
    /// <param name="options">Its threads and tuning.</param>
    /// <param name="seed">Chooses how short the turns are, and whether plans below or at the optimum are unwanted.</param>
    public static bool Proves(Func<Scoreboard<long>, IEngine?> make, Problem problem, Rational? optimum, SolveOptions options, int seed)
    {
        var context = new SolveContext(options, CancellationToken.None);
        ScaledProblem<long> scaled = Scaling.TryScale<long>(problem, CommonDenominators.Of(problem, context.Budget)!, 1, null, context.Budget)!;
        if (Restriction.Of(scaled.Model, scaled.Min, scaled.Model.Max) is not { Model.ItemCount: > 0 } reduction)
        {
            return false;
        }

        long? best = optimum is { } value ? reduction.ReduceTarget((long)(value / scaled.ValueUnit).Floor()) : null;
        long? least = seed % 7 < 2 ? best + (seed % 7) : null;
        var board = new Scoreboard<long>(reduction.Model, context with { LeastWanted = least });
        long? expected = least > best ? null : best;
        IEngine? engine = make(board);
        (bool goesOn, double work) = (engine is not null, seed % 3 == 0 ? double.PositiveInfinity : 50);
        for (; goesOn && !board.IsProved; work *= 1.2)
        {
            Budget turn = context.Budget.Part(work);
            goesOn = engine!.Run(turn);
            turn.Release();
            Assert.False(board.Now.Bound < expected, $"seed {seed}");
        }

        Outcome<long> outcome = board.ToOutcome();
        Assert.True(!board.IsProved || expected == (outcome.Counts is null ? null : outcome.Value), $"seed {seed}");
        return board.IsProved;
    }
}
