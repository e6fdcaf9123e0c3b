using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kitbag.Frontend.Answering;

/// <summary>The runners-up for a frontier's answers, each of which holds only its best plan.</summary>
internal sealed class Rankings
{
    private readonly Dictionary<Solution, Solution> _ranked = [];

    /// <summary>Ranks each proved answer in what is left of the limits. A list is kept only once it is proved too.</summary>
    public Rankings(Job<Problem> job, Frontier frontier)
    {
        Asked = job.Options;
        long started = Stopwatch.GetTimestamp();
        long freeBytes = job.Options.MemoryLimit;
        IEnumerable<Solution> answers = job.Options.Top == 1 ? [] : frontier.Points.Select(point => point.Solution).Append(frontier.Unrestricted);
        foreach (Solution best in answers.Where(answer => answer.Status == SolveStatus.Optimal))
        {
            SolveOptions options = job.Afterwards(frontier.Elapsed + Stopwatch.GetElapsedTime(started), TimeSpan.MaxValue);
            StoppedBy = options.TimeLimit == TimeSpan.Zero ? StopReason.TimeLimit : freeBytes < job.Options.MemoryLimit / 2 ? StopReason.MemoryLimit : null;
            if (StoppedBy is not null)
            {
                return;
            }

            Solution ranked = Solver.Solve(best.Problem, options with { Top = job.Options.Top, Gap = 0, MemoryLimit = freeBytes }, job.Progress, job.Stop);
            if ((StoppedBy = ranked.StoppedBy) is not null)
            {
                return;
            }

            // A list takes no more than if each plan had a count for every item, beside its total for every resource.
            long planBytes = ((long)best.Problem.Items.Length * Unsafe.SizeOf<BigInteger>()) + ((long)best.Problem.Resources.Length * Unsafe.SizeOf<Rational>());
            freeBytes -= (ranked.Plans.Length + 1L) * planBytes;
            _ranked[best] = ranked;
        }
    }

    /// <summary>How many plans each list should have, and how they differ.</summary>
    public SolveOptions Asked { get; }

    /// <summary>What kept some proved answer from having its runners-up, if anything.</summary>
    public StopReason? StoppedBy { get; }

    /// <summary>The same answer with its runners-up, where it has them.</summary>
    public Solution Of(Solution best) => _ranked.GetValueOrDefault(best, best);
}
