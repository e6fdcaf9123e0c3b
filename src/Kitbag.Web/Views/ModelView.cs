using System.Collections.Immutable;
using System.Text;
using Kitbag.Formats;
using Kitbag.Frontend.Report;
using Kitbag.Frontend.Text;
using Column = Kitbag.Frontend.Text.Column;

namespace Kitbag.Web.Views;

/// <summary>A file that is no table: its items as they were read, or else the text around its fault.</summary>
internal static class ModelView
{
    private const int MostItems = 200;
    private const int MostResources = 20;
    private const int LinesBefore = 2;
    private const int BytesAround = 60;

    public static void AddItems(Html html, ImmutableArray<Item> items, IReadOnlyList<string> resources)
    {
        string[] shown = [.. resources.Take(MostResources)];
        var table = new Table(
            [new("Item", ColumnKind.Words), new("Value"), .. shown.Select(name => new Column(TableView.Shortened(name))), new("Least"), new("Most"), new("Group", ColumnKind.Words)],
            items.Take(MostItems).Select(item => (Cell[])
            [
                TableView.Shortened(item.Name),
                item.Value.ToString(),
                .. shown.Select((_, resource) => (Cell)item.UseOf(resource).ToString()),
                item.Min.IsZero ? "" : Figures.Whole(item.Min),
                item.Max is { } max ? Figures.Whole(max) : "",
                item.Group ?? "",
            ]));
        html.Add($"<div class=\"sheet\" role=\"region\" aria-label=\"The items\" tabindex=\"0\">").AddTable("items", table).Add($"</div>")
            .AddNotes([$"The model has {Figures.Count(items.Length, "item")} and {Figures.Count(resources.Count, "resource")}."
                + (items.Length > MostItems || resources.Count > MostResources ? " Only the first are shown here." : "")]);
    }

    /// <summary>Nothing where the fault has no line, or the file is not plain text.</summary>
    public static void AddExcerpt(Html html, ReadOnlySpan<byte> content, InputException fault)
    {
        if (fault.Line is not { } faultyLine || content[..Math.Min(content.Length, BytesAround)].Contains((byte)0))
        {
            return;
        }

        html.Add($"<div class=\"sheet\" role=\"region\" aria-label=\"The text at the fault\" tabindex=\"0\"><table class=\"lines\">");
        long line = 0;
        foreach (Range range in content.Split((byte)'\n'))
        {
            if (++line >= faultyLine - LinesBefore)
            {
                string text = Around(content[range].TrimEnd((byte)'\r'), line == faultyLine ? fault.Column ?? 0 : 0);
                html.Add($"<tr><th scope=\"row\">{line}</th><td class=\"{(line == faultyLine ? "bad" : "")}\">{text}</td></tr>");
            }

            if (line > faultyLine)
            {
                break;
            }
        }

        html.Add($"</table></div>");
    }

    private static string Around(ReadOnlySpan<byte> line, int column)
    {
        int start = Math.Clamp(column - BytesAround, 0, Math.Max(0, line.Length - (2 * BytesAround)));
        int end = Math.Min(line.Length, start + (2 * BytesAround));
        return $"{(start > 0 ? "…" : "")}{Encoding.UTF8.GetString(line[start..end]).Replace('\t', ' ')}{(end < line.Length ? "…" : "")}";
    }
}
