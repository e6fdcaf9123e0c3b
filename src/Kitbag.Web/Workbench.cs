using System.Text;
using Kitbag.Formats;
using Kitbag.Frontend;
using Kitbag.Frontend.Answering;
using Kitbag.Web.Form;
using Kitbag.Web.Input;
using Kitbag.Web.Solving;
using Kitbag.Web.Views;

namespace Kitbag.Web;

/// <summary>All that the page does with one file, from its reading to the downloads. It knows nothing of browsers.</summary>
/// <param name="file">The file.</param>
/// <param name="watcher">Who follows the searches.</param>
/// <param name="completeGuess">What an example adds to the first guess.</param>
internal sealed class Workbench(OpenFile file, IWatcher watcher, Func<Choices, Choices>? completeGuess = null)
{
    /// <summary>A chart that nobody asked for may not keep the page busy for long.</summary>
    private static readonly TimeSpan UnaskedChartTime = TimeSpan.FromSeconds(5);

    private readonly Readings _readings = new(file);
    private Survey? _survey;
    private Run? _run;

    private Run Run => _run ?? throw new InvalidOperationException("No problem has been read.");

    public static Workbench ForExample(string name, IWatcher watcher) => Examples.Named(name) is { } example
        ? new Workbench(example.Open(), watcher, guess => example.Complete(guess) with { IsGuessed = false })
        : throw new UsageException("There is no example of that name. Choose one of those above.");

    /// <summary>Reads the file as the form says.</summary>
    /// <param name="typed">The form, or null for a file that has just been opened.</param>
    public ReadReply Read(Choices? typed = null)
    {
        _run = null;
        FormReply? form = null;
        try
        {
            if (_survey is { Facts.HoldsSeveral: true } && typed?.Shape.Problem.Trim() is "")
            {
                throw new ChoiceException("shape/problem", "Type the number of the problem to solve.") { IsRequest = true };
            }

            if (typed is null || _survey is null || !_survey.Suits(typed))
            {
                _survey = Survey.Of(_readings, typed);
                typed = Fill(_survey, typed);
                form = new FormReply(_survey.Facts, typed);
            }

            return Reply(form, _readings.For(FormOptions.From(file.Path, typed, _survey.Stated)));
        }
        catch (ChoiceException unfinished)
        {
            // The file is shown all the same, since the form cannot be filled in blind.
            string html = _survey is null ? "" : ReadingView.Of(file, _survey.Reading, ReadingUse.StandIn);
            return new ReadReply(file.Name, form, html, [], new Obstacle(unfinished.Message, unfinished.Field, unfinished.IsRequest), Command: "");
        }
    }

    public AnswerReply Solve() => Answer(watch =>
    {
        try
        {
            Run.Solve(watch);
        }
        catch (MissingMaxException missing)
        {
            throw missing.At(file.Path);
        }
    });

    public AnswerReply Explain() => Answer(Run.Explain);

    public ChartReply Chart(bool isAsked)
    {
        using var watch = new Watch(watcher);
        return Run.Chart(watch, isAsked ? null : UnaskedChartTime);
    }

    public AnswerReply Choose(int maxTypes)
    {
        Run.Choose(maxTypes);
        return Run.Show();
    }

    public byte[] Download(DownloadKind kind) => kind switch
    {
        DownloadKind.Xlsx => Written(stream => Run.WritePlan(stream, FileFormat.Xlsx)),
        DownloadKind.Csv => Written(stream => Run.WritePlan(stream, FileFormat.Csv)),
        DownloadKind.Report => Encoding.UTF8.GetBytes(Run.Report()),
        DownloadKind.Model => Written(Run.WriteModel),
        _ => file.Content,
    };

    /// <summary>A message of the command, in the page's words.</summary>
    public string Reword(string message) => ControlWords.Of(file.WithoutName(message));

    private static byte[] Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    private Choices Fill(Survey survey, Choices? typed)
    {
        Choices guess = ColumnGuess.For(survey);
        return typed is null ? completeGuess?.Invoke(guess) ?? guess
            : typed.Basis.Fit == survey.Stated.Fit ? Carried.Over(typed, guess, survey.Facts.Sizes)
            : guess;
    }

    private AnswerReply Answer(Action<Watch> search)
    {
        using var watch = new Watch(watcher);
        search(watch);
        return Run.Show();
    }

    private ReadReply Reply(FormReply? form, FileReading reading)
    {
        _run = reading switch
        {
            { Source: { } source, Problem: { } problem } => new PlanRun(source, reading.Line, problem, reading.Asked),
            { Source: { } source, Packing: { } packing } => new PackingRun(source, reading.Line, packing, reading.Asked),
            _ => null,
        };
        Obstacle? obstacle = reading.Trace.LacksLimit
            ? new Obstacle("Type a limit for at least one column, such as a budget or the weight that fits.", "limits", IsRequest: true)
            : reading.Fault is { } fault ? new Obstacle(Reword(fault.Message)) : null;
        string html = ReadingView.Of(file, reading, reading.Trace.LacksLimit ? ReadingUse.Unfinished : ReadingUse.Whole);
        return new ReadReply(file.Name, form, html, [.. reading.Source?.Notes.Select(Reword) ?? []], obstacle, reading.Line.ToString());
    }
}
