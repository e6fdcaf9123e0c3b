using Kitbag.Solving;

namespace Kitbag.Frontiers;

/// <summary>Makes one stream of reports from those of every row's solve, and adds the rows proved in between.</summary>
internal sealed class FrontierProgress(Problem problem, IProgress<SolveProgress> progress, SolveContext context) : IProgress<SolveProgress>
{
    private readonly List<Solution> _proved = [];
    private TimeSpan _nextReport;

    /// <summary>Call it between solves. A solve's own reports come one at a time, so nothing here needs a lock.</summary>
    public void Announce(FrontierTable table)
    {
        foreach (FrontierRow row in table.Known.Where(row => !row.IsAnnounced && row.IsProved))
        {
            row.IsAnnounced = true;
            _proved.Add(row.ToSolution(problem));
        }

        if (_proved is [.., Solution last])
        {
            Report(new SolveProgress(last.Value, last.Bound, last.Problem.MaxTypes, context.Elapsed));
        }
    }

    public void Report(SolveProgress value)
    {
        if (value.Elapsed < _nextReport)
        {
            return;
        }

        _nextReport = value.Elapsed + ProgressMonitor.Interval;
        var report = new SolveProgress(value.Value, value.Bound, value.MaxTypes, value.Elapsed) { Proved = [.. _proved] };
        _proved.Clear();
        progress.Report(report);
    }
}
