using System.Text.RegularExpressions;
using Markdig;
using Markdig.Syntax;

namespace Kitbag.Cli.Tests.Docs;

/// <summary>A fenced block of a page, with the comment just above it. docs/contributing.md gives the convention.</summary>
internal sealed partial record Snippet(string Place, string Language, string Code, string Comment)
{
    public bool IsExempt => Comment.StartsWith("not run:", StringComparison.Ordinal);

    public string? FileName => Comment.Split("file: ") is ["", string name] ? name : null;

    public static IEnumerable<Snippet> In(string page)
    {
        string text = File.ReadAllText(Path.Join(Repository.Root, page));
        string[] lines = text.Split('\n');
        return Markdown.Parse(text).Descendants<FencedCodeBlock>().Select(block => new Snippet(
            $"{page}, line {block.Line + 1}",
            block.Info ?? "",
            block.Lines.ToString(),
            HtmlComment().Match(lines.Take(block.Line).LastOrDefault(line => line.Trim().Length > 0) ?? "").Groups[1].Value));
    }

    /// <summary>Asserts that a program printed what the page shows. Times may differ, and <c>...</c> stands for any text.</summary>
    public void AssertShows(string shown, string printed)
    {
        string pattern = Regex.Escape(WithoutTimes(shown)).Replace(@"\.\.\.", ".*", StringComparison.Ordinal);
        Assert.True(Regex.IsMatch(WithoutTimes(printed), $"^{pattern}$", RegexOptions.Singleline), $"{Place} shows\n{shown}\nbut the output is\n{printed}");
    }

    private static string WithoutTimes(string text) => Time().Replace(NoteOfDelay().Replace(text.ReplaceLineEndings("\n"), "").Trim(), "TIME");

    /// <summary>Whether this note appears depends only on how fast the machine is.</summary>
    [GeneratedRegex(@"^note: .* Looking for the reason, for up to .*\n", RegexOptions.Multiline)]
    private static partial Regex NoteOfDelay();

    [GeneratedRegex(@"<!--\s*(.*?)\s*-->")]
    private static partial Regex HtmlComment();

    [GeneratedRegex(@"\d[\d.]* m?s\b|(?<=""seconds"":)\d[\d.]*")]
    private static partial Regex Time();
}
