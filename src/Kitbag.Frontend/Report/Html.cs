using System.Globalization;
using System.Net;
using System.Text;
using Kitbag.Frontend.Text;

namespace Kitbag.Frontend.Report;

/// <summary>Builds markup from templates. Whatever fills a hole is escaped, so users' text cannot become markup.</summary>
internal sealed class Html
{
    private readonly StringBuilder _markup = new();

    /// <summary>Rewrites the command's messages for whoever reads this markup.</summary>
    public Func<string, string> Wording { get; init; } = ReaderWords.WithoutAdvice;

    public Html Add(FormattableString template)
    {
        object?[] escaped = [.. template.GetArguments().Select(hole => hole is double ? hole : WebUtility.HtmlEncode(SafeText.Of(Convert.ToString(hole, CultureInfo.InvariantCulture) ?? "")))];
        _markup.AppendFormat(CultureInfo.InvariantCulture, template.Format, escaped).Append('\n');
        return this;
    }

    public Html AddStyles(IEnumerable<string> resources)
    {
        foreach (string resource in resources)
        {
            using var style = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(resource)!);
            _markup.Append("<style>\n").Append(style.ReadToEnd()).Append("</style>\n");
        }

        return this;
    }

    public Html AddNotes(IEnumerable<string> notes) => AddParagraphs("note", notes);

    public Html AddParagraphs(string kind, IEnumerable<string> lines) =>
        lines.Aggregate(this, (html, line) => html.Add($"<p class=\"{kind}\">{Wording(line)}</p>"));

    public Html AddTable(string name, Table table, int mostRows = int.MaxValue)
    {
        if (table.Rows.Count == 0)
        {
            return this;
        }

        Add($"<div class=\"scroll\"><table class=\"{name}\"><thead><tr>");
        foreach (int column in table.Shown)
        {
            Add($"<th scope=\"col\" class=\"{ClassOf(table.Columns[column])}\">{table.Columns[column].Heading}</th>");
        }

        Add($"</tr></thead><tbody>");
        foreach (Cell[] row in table.Rows.Take(mostRows))
        {
            Add($"<tr>");
            foreach (int column in table.Shown)
            {
                _ = row[column].Fill is { } fill
                    ? Add($"<td class=\"bar\"><div><div style=\"width:{fill * 100:0.##}%\"></div></div></td>")
                    : Add($"<td class=\"{ClassOf(table.Columns[column])}\">{row[column].Text}</td>");
            }

            Add($"</tr>");
        }

        return Add($"</tbody></table></div>")
            .AddNotes(table.Rows.Count > mostRows ? [$"These are the first {Figures.Whole(mostRows)} of {Figures.Whole(table.Rows.Count)} rows."] : []);
    }

    public override string ToString() => _markup.ToString();

    private static string ClassOf(Column column) => column.Kind switch
    {
        ColumnKind.Number => "number",
        ColumnKind.Bar => "bar",
        _ => column.Heading.Length == 0 ? "remark" : "words",
    };
}
