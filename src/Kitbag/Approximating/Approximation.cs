using Kitbag.Approximating;
using Kitbag.Theory;

namespace Kitbag;

/// <summary>A plan made without searching, with what is proved about it. Immutable.</summary>
public sealed class Approximation
{
    internal Approximation(Solution solution, ApproximationMethod method, GuaranteeSource source, Survey survey)
    {
        (Solution, Method, Source) = (solution, method, source);
        Floor = Kitbag.Guarantee.FloorFor(solution.Problem, survey);
        WhyNoFloor = survey.TheoremObstacle;
        if (solution is { Value: { } value, Bound: { } bound })
        {
            Guarantee = value == bound ? Rational.One : solution.Problem.Goal == Goal.Maximize && value.Sign >= 0 ? value / bound : null;
        }
    }

    /// <summary>
    /// The verified plan and a proved bound. The status is optimal where the two meet, and unknown where the method
    /// found no way to meet the demands and rules; <see cref="Solver.Solve"/> then settles whether there is one.
    /// </summary>
    public Solution Solution { get; }

    /// <summary>The method that made the plan. It is <see cref="ApproximationMethod.Best"/> only where that was asked for and gave no plan.</summary>
    public ApproximationMethod Method { get; }

    /// <summary>
    /// A proved lower limit on value ÷ optimum for this very problem: value ÷ bound. Null without a plan, and for a plan
    /// not proved optimal when minimising or when its value is negative; <see cref="Solution.Gap"/> covers those.
    /// </summary>
    public Rational? Guarantee { get; }

    /// <summary>Where the bound and the guarantee come from.</summary>
    public GuaranteeSource Source { get; }

    /// <summary>
    /// α(m, n), or a decimal just below it: the share that every method but density reaches on any problem of this size.
    /// Null where the theorem does not apply.
    /// </summary>
    public Rational? Floor { get; }

    /// <summary>Why the theorem does not apply, as a clause such as "an item has a max count"; null where it does.</summary>
    public string? WhyNoFloor { get; }

    /// <summary>Makes a plan at once. It keeps every limit of the problem. Safe to call from several threads.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The method is unknown.</exception>
    /// <exception cref="ArgumentException">The problem has a <see cref="Problem.Nearest"/>, which only <see cref="Solver"/> handles.</exception>
    /// <exception cref="MissingMaxException">Negative amounts leave a count with no limit that can be proved.</exception>
    public static Approximation Find(Problem problem, ApproximationMethod method = ApproximationMethod.Best)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (problem.Nearest is not null)
        {
            throw new ArgumentException("There is no approximation of a nearest total. Solve the problem, with a time limit if need be.", nameof(problem));
        }

        return method is >= ApproximationMethod.Best and <= ApproximationMethod.Density
            ? new Approximator(problem, method).Run()
            : throw new ArgumentOutOfRangeException(nameof(method));
    }
}
