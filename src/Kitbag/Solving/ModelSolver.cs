using Kitbag.Presolve;

namespace Kitbag.Solving;

/// <summary>Presolves an integer model, step by undoable step, and hands what remains to the <see cref="Roster{T}"/>.</summary>
internal static class ModelSolver
{
    /// <summary>Each step can open the way for one more, and holds a copy of the model meanwhile. A solve within a solve counts as a step.</summary>
    private const int MostSteps = 30;

    /// <summary>A step and the search for the next take about this many passes over the model.</summary>
    private const int PassesPerStep = 4;

    /// <summary>What even the smallest solve costs.</summary>
    private const int LeastWork = 2000;

    /// <summary>Solves the model within a box of counts. The caller gives back the memory that this reserves.</summary>
    public static Outcome<T> Solve<T>(IntegerModel<T> model, T[] low, T[] high, SolveContext context) where T : struct, IBinaryInteger<T> =>
        Restrict(new PresolveStep<T>(model, low, high), context, MostSteps);

    private static SubSolve<T> SubSolver<T>(int stepsLeft) where T : struct, IBinaryInteger<T> => (model, low, high, context) =>
    {
        Budget part = context.Budget.Part();
        Outcome<T> outcome = Restrict(new PresolveStep<T>(model, low, high), context.Within(part), stepsLeft);
        part.Spend(LeastWork);
        part.Release();
        return outcome;
    };

    private static Outcome<T> Restrict<T>(PresolveStep<T> step, SolveContext context, int stepsLeft) where T : struct, IBinaryInteger<T>
    {
        if (Restriction.Of(step.Model, step.Low, step.High) is not { } reduction)
        {
            return Outcome<T>.Infeasible;
        }

        context.Budget.Reserve(reduction.Model.BytesBeyond(step.Model));
        Outcome<T> outcome = reduction.Restore(SolveTight(reduction.Model, context.Rescaled(step.Offset + reduction.Offset, reduction.Unit), stepsLeft));
        return step.Undo?.Invoke(outcome) ?? outcome;
    }

    private static Outcome<T> SolveTight<T>(IntegerModel<T> model, SolveContext context, int stepsLeft) where T : struct, IBinaryInteger<T>
    {
        if (model.ItemCount == 0)
        {
            return Outcome<T>.Optimal([], T.Zero);
        }

        if (typeof(T) != typeof(long) && WordSize.TotalsFitInt64(model))
        {
            return WordSize.Convert<long, T>(SolveTight(WordSize.Convert<T, long>(model), context, stepsLeft));
        }

        // A step keeps only one optimum, so a list of plans does without. After a stop, one last step is taken at most.
        bool mayStep = context.Tuning.Presolve && context.Options.Top == 1 && stepsLeft > 0;
        context.Budget.Spend(PassesPerStep * model.PassWork);
        return mayStep && PresolveStep<T>.Find(model, context.Budget) is { } step
            ? Restrict(step, context, context.ShouldStop ? 0 : stepsLeft - 1)
            : Roster<T>.Solve(model, context, stepsLeft == 0 ? null : SubSolver<T>(stepsLeft - 1));
    }
}
