using Kitbag.Frontend.Text;

namespace Kitbag.Frontend.Answering;

/// <summary>One problem, and what may be spent on it.</summary>
internal sealed record Job<TProblem>(TProblem Problem, SolveOptions Options, IProgress<SolveProgress>? Progress, Action<string> Note, CancellationToken Stop)
{
    private static readonly TimeSpan LongestExplanation = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(0.3);

    /// <summary>The time limit as it was given, before anything was deducted.</summary>
    private TimeSpan? WholeLimit { get; } = Options.TimeLimit;

    /// <summary>The job with less time, for work outside the search. That share of the whole limit is left in any case.</summary>
    public Job<TProblem> Deduct(TimeSpan time, double leastShareLeft) => (Options.TimeLimit - time, WholeLimit * leastShareLeft) is ({ } left, { } least)
        ? this with { Options = Options with { TimeLimit = left > least ? left : least } }
        : this;

    /// <summary>Why an infeasible answer is so, to be found in what is left of the time. Null for any other answer.</summary>
    public Lazy<Infeasibility>? Explain(Solution solution, TimeSpan spent) => solution.Status != SolveStatus.Infeasible ? null : new(() =>
    {
        SolveOptions options = Afterwards(spent, LongestExplanation);
        string message = $"The problem is proved infeasible. Looking for the reason, for up to {Figures.Duration(options.TimeLimit.GetValueOrDefault())}; Ctrl+C ends that.";
        using var announcement = new Timer(_ => Note(message), state: null, LongestSilence, Timeout.InfiniteTimeSpan);
        return Infeasibility.Explain(solution.Problem, options, Stop);
    });

    /// <summary>Options for work that follows the answer: what is left of the time limit, but no more than <paramref name="most"/>.</summary>
    public SolveOptions Afterwards(TimeSpan spent, TimeSpan most)
    {
        TimeSpan left = (Options.TimeLimit - spent) ?? most;
        return Options with { Top = 1, TimeLimit = TimeSpan.FromTicks(Math.Clamp(left.Ticks, 0, most.Ticks)) };
    }
}
