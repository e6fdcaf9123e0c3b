using Kitbag.Formats;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Report;
using Kitbag.Frontend.Text;
using Kitbag.Web.Form;
using Kitbag.Web.Views;

namespace Kitbag.Web.Solving;

/// <summary>One problem's answer, its chart, and the point of that chart which is on show.</summary>
internal abstract class Run(ProblemSource source, CommandLine line)
{
    protected ProblemSource Source => source;

    /// <summary>The limit on types of the point on show, or null for the answer itself.</summary>
    protected int? Point { get; private set; }

    protected abstract Standing Standing { get; }

    protected abstract string Headline { get; }

    /// <summary>Whether the answer has a chart that is worth finding unasked.</summary>
    protected abstract bool DeservesChart { get; }

    /// <summary>Whether the answer has enough types for any chart.</summary>
    protected abstract bool MayHaveChart { get; }

    protected virtual bool NeedsReason => false;

    /// <summary>The chart's answers, for at most 1, 2, 3, … types. Empty until it is found.</summary>
    protected abstract IReadOnlyList<Standing> Points { get; }

    public abstract void Solve(Watch watch);

    /// <summary>Finds why there is no plan, where the answer does not say.</summary>
    public virtual void Explain(Watch watch)
    {
    }

    /// <summary>Finds the chart, for no longer than the limit.</summary>
    public ChartReply Chart(Watch watch, TimeSpan? timeLimit)
    {
        Point = null;
        FindPoints(watch, timeLimit);
        bool isWhole = Points.Count > 0 && Points.All(point => point.StoppedBy is null);

        // One point compares nothing, as with a squad, which needs all of its players.
        Html html = NewHtml();
        if (Points.Count(point => point.Value is not null) > 1)
        {
            AddChart(html);
        }

        int? own = Points.Count > 0 && Points[^1].Reaches(Standing) ? Points.Count : null;
        return new ChartReply(html.ToString(), isWhole, own);
    }

    /// <summary>Puts a point of the chart on show. The last one stands for the answer itself, where it is as good.</summary>
    public void Choose(int maxTypes)
    {
        Point = null;
        Point = maxTypes == Points.Count && Points[^1].Reaches(Standing) ? null : maxTypes;
    }

    public AnswerReply Show()
    {
        Html html = NewHtml();
        AddAnswer(html);
        CommandLine shown = Point is { } types ? line.Without("--top", "--differ").With("--max-types", Figures.Whole(types)) : line;
        return new AnswerReply(Headline, html.ToString(), shown.ToString())
        {
            Status = Standing.Status,
            HasPlan = Standing.Value is not null,
            NeedsReason = NeedsReason,
            DeservesChart = MayHaveChart && DeservesChart && Standing.StoppedBy is null,
            MayHaveChart = MayHaveChart,
        };
    }

    public abstract void WritePlan(Stream stream, FileFormat format);

    public abstract void WriteModel(Stream stream);

    public abstract string Report();

    protected abstract void FindPoints(Watch watch, TimeSpan? timeLimit);

    protected abstract void AddAnswer(Html html);

    protected abstract void AddChart(Html html);

    /// <summary>What the point on show gives up, against the total with any number of types.</summary>
    protected IEnumerable<string> Sacrifice(string valueName, Rational? free) => Point is not null && free is { } best && Standing.Value is { } own && own != best
        ? [$"With any number of types, the {valueName} is {Figures.WithDecimal(best)}. Against that, this is {FrontierWords.Comparison(Standing.Goal, own, best)}."]
        : [];

    protected IEnumerable<string> Terms() => PageWords.Terms(Standing.Status, Standing.Noun);

    private static Html NewHtml() => new() { Wording = ControlWords.Of };
}
