using Kitbag.Frontend.Input;

namespace Kitbag.Frontend.Report;

/// <summary>The start and end of a report: one HTML file that loads nothing and runs nothing, so that it can be mailed, printed or archived.</summary>
internal static class PageFrame
{
    public static Html Begin(ProblemSource source, string headline, IEnumerable<string> proof, params string[] styles) => new Html()
        .Add($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{source.Title} · Kitbag</title>
            """)
        .AddStyles(styles)
        .Add($"""
            </head>
            <body>
            <main>
            <p class="source">{source.Title}</p>
            <h1>{headline.TrimEnd('.')}</h1>
            """)
        .AddParagraphs("proof", proof);

    public static string End(Html html, ProblemSource source, string noun) => (source.Notes.Any() ? html.Add($"<h2>How the file was read</h2>") : html)
        .AddNotes(source.Notes)
        .Add($"<footer>Made by Kitbag. Every {noun} here was checked against every limit in exact arithmetic.</footer>\n</main>\n</body>\n</html>")
        .ToString();
}
