using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Kitbag.Web.Input;
using Kitbag.Web.Solving;

namespace Kitbag.Web.Tests.Support;

/// <summary>The page without a browser: a file, its form, and what the last reading said.</summary>
internal sealed partial class Bench : IWatcher
{
    private Bench(Func<IWatcher, Workbench> open)
    {
        Work = open(this);
        Reply = Work.Read();
        Form = Reply.Form!;
    }

    public Workbench Work { get; private set; }

    public FormReply Form { get; private set; }

    public Choices Choices => Form.Choices;

    public ReadReply Reply { get; private set; }

    public List<string> Standings { get; } = [];

    public Func<bool> Stops { get; set; } = () => false;

    public static Bench Of(string text, string name = "items.csv") => Of(Encoding.UTF8.GetBytes(text), name);

    public static Bench Of(byte[] content, string name) => new(watcher => new Workbench(new OpenFile(name, content), watcher));

    public static Bench OfFile(string path) => Of(File.ReadAllBytes(path), Path.GetFileName(path));

    public static Bench OfExample(string name) => new(watcher => Workbench.ForExample(name, watcher));

    /// <summary>The text of each element that has this class.</summary>
    public static string[] Marked(string html, string kind) =>
        [.. Element().Matches(html).Where(element => element.Groups["classes"].Value.Split(' ').Contains(kind)).Select(element => WebUtility.HtmlDecode(element.Groups["text"].Value).Trim())];

    public Bench Change(Func<Choices, Choices> change)
    {
        Choices typed = change(Choices);
        Reply = Work.Read(typed);
        Form = Reply.Form ?? Form with { Choices = typed };
        return this;
    }

    /// <summary>Opens a file in place of this one, with the form as it is.</summary>
    public Bench Reopen(string text)
    {
        Work = new Workbench(new OpenFile(Reply.FileName, Encoding.UTF8.GetBytes(text)), this);
        return Change(choices => choices);
    }

    public Bench Limit(string column, string atLeast = "", string atMost = "")
    {
        Assert.Contains(column, Choices.Limits.Select(limit => limit.Column));
        return Change(choices => choices with { Limits = [.. choices.Limits.Select(limit => limit.Column == column ? new LimitRow(column, atLeast, atMost) : limit)] });
    }

    public AnswerReply Solve()
    {
        Assert.Null(Reply.Obstacle);
        return Work.Solve();
    }

    /// <summary>Runs a command line that the page shows, in a shell beside the page's file, and asserts that it gives the same answer.</summary>
    public async Task AssertCommandAgrees(AnswerReply answer)
    {
        using var folder = new Scratch();
        await File.WriteAllBytesAsync(folder[Reply.FileName], Work.Download(DownloadKind.Input));
        Outcome outcome = await Programs.Shell(folder.Root, $"{answer.Command} --threads 1");
        Assert.True(answer.Headline == outcome.Output.Split('\n')[0], $"The page says {answer.Headline}\n{answer.Command}\n{outcome.Output}{outcome.Error}");
    }

    bool IWatcher.WantsStop() => Stops();

    void IWatcher.Show(string standing) => Standings.Add(standing);

    [GeneratedRegex("""<\w+ [^>]*?class="(?<classes>[^"]*)"[^>]*>(?<text>[^<]*)""")]
    private static partial Regex Element();
}
