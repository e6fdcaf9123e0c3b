using System.Globalization;
using System.Net;
using System.Text;
using Kitbag.Frontend.Text;

namespace Kitbag.Frontend.Report;

/// <summary>Builds markup from templates. Whatever fills a hole is escaped, so users' text cannot become markup.</summary>
internal sealed class Html
{
    private readonly StringBuilder _markup = new();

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
        lines.Aggregate(this, (html, line) => html.Add($"<p class=\"{kind}\">{ReaderWords.WithoutAdvice(line)}</p>"));

    public Html AddTable(string name, Table table)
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
        foreach (Cell[] row in table.Rows)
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

        return Add($"</tbody></table></div>");
    }

    public override string ToString() => _markup.ToString();

    private static string ClassOf(Column column) => column.Kind switch
    {
        ColumnKind.Number => "number",
        ColumnKind.Bar => "bar",
        _ => column.Heading.Length == 0 ? "remark" : "words",
    };
}
