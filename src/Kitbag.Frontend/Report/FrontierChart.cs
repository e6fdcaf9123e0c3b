using System.Numerics;
using Kitbag.Frontend.Text;

namespace Kitbag.Frontend.Report;

/// <summary>
/// Value, or distance from a target, against number of types, as inline SVG. Positions are percentages, so the chart fits any width while its
/// text keeps its size. The scale is exact, so values that a double cannot tell apart are still drawn apart.
/// </summary>
internal static class FrontierChart
{
    private const int MostLabelsAcross = 10;
    private const int MostPoints = 200;
    private const int LongestLabel = 24;

    public static void Draw(Html html, Frontier frontier, bool offersChoice = false) => Draw(
        html,
        [.. frontier.Points.Select(point => new Point(point.MaxTypes, FrontierView.Measure(point.Solution), point.Solution.Status))],
        FrontierView.Measure(frontier.Unrestricted),
        FrontierView.MeasureName(frontier.Unrestricted.Problem),
        offersChoice);

    public static void Draw(Html html, PackingFrontier frontier, bool offersChoice = false) => Draw(
        html,
        [.. frontier.Points.Select((point, index) => new Point(index + 1, point.Value, point.Status))],
        frontier.Unrestricted.Value,
        PlanView.ValueName(frontier.Unrestricted.Problem),
        offersChoice);

    private static void Draw(Html html, Point[] all, Rational? free, string valueName, bool offersChoice)
    {
        Point[] planned = [.. all.Where(point => point.Measure is not null)];
        int skip = 1 + (planned.Length / MostPoints);
        Point[] points = [.. planned.Where((_, index) => index % skip == 0 || index == planned.Length - 1)];
        if (points.Length == 0)
        {
            return;
        }

        Rational[] values = [.. points.Select(point => point.Measure).Append(free).OfType<Rational>()];
        Rational[] ticks = Ticks(values.Min(), values.Max(), areWhole: values.All(value => value.IsInteger));
        string[] labels = [.. ticks.Select(Label)];
        int limits = all[^1].MaxTypes;

        double X(int types) => 100 * (types - 0.5) / limits;
        double Y(Rational value) => 100 * (double)((ticks[^1] - value) / (ticks[^1] - ticks[0]));

        html.Add($"<figure style=\"padding-left:{labels.Max(label => label.Length) + 1}ch\"><svg role=\"img\" aria-label=\"The best {valueName} for each limit on the number of types\">");
        foreach ((Rational tick, string label) in ticks.Zip(labels))
        {
            html.Add($"<line class=\"grid\" x2=\"100%\" y1=\"{Y(tick):0.##}%\" y2=\"{Y(tick):0.##}%\"/><text class=\"y\" dx=\"-6\" dy=\"4\" y=\"{Y(tick):0.##}%\">{label}</text>");
        }

        int stride = limits <= MostLabelsAcross ? 1 : (int)RoundStep(new Rational(limits, MostLabelsAcross / 2)).Ceiling();
        for (int types = stride; types <= limits; types += stride)
        {
            html.Add($"<text class=\"x\" x=\"{X(types):0.##}%\" y=\"100%\" dy=\"20\">{types}</text>");
        }

        html.Add($"<text class=\"x\" x=\"50%\" y=\"100%\" dy=\"40\">types, at most</text>");
        if (free is { } best)
        {
            html.Add($"<line class=\"free\" x2=\"100%\" y1=\"{Y(best):0.##}%\" y2=\"{Y(best):0.##}%\"/>");
        }

        (double X, double Y)[] spots = [.. points.Select(point => (X(point.MaxTypes), Y(point.Measure.GetValueOrDefault())))];
        foreach (((double X, double Y) from, (double X, double Y) to) in spots.Zip(spots.Skip(1)))
        {
            html.Add($"<line class=\"path\" x1=\"{from.X:0.##}%\" y1=\"{from.Y:0.##}%\" x2=\"{to.X:0.##}%\" y2=\"{to.Y:0.##}%\"/>");
        }

        foreach ((Point point, (double x, double y)) in points.Zip(spots))
        {
            html.Add($"<circle class=\"{(IsProved(point) ? "proved" : "open")}\" cx=\"{x:0.##}%\" cy=\"{y:0.##}%\" r=\"{(limits > 30 ? 2 : 5)}\"><title>{Figures.Count(point.MaxTypes, "type")}: {point.Measure}</title></circle>");
        }

        html.Add($"</svg>");
        if (offersChoice)
        {
            AddChoice(html, points.Zip(spots), width: 100.0 * skip / limits, valueName);
        }

        html.Add($"</figure>")
            .AddNotes(free is null ? [] : [$"The dashed line is the {valueName} with any number of types."])
            .AddNotes(points.All(IsProved) ? [] : ["Hollow points are not proved optimal."]);
    }

    /// <summary>A radio button over each point's whole column, which suits a finger and the arrow keys alike.</summary>
    private static void AddChoice(Html html, IEnumerable<(Point Point, (double X, double Y) Spot)> points, double width, string valueName)
    {
        html.Add($"<div class=\"points\" role=\"radiogroup\" aria-label=\"The most types\">");
        foreach ((Point point, (double x, double y)) in points)
        {
            string label = $"At most {Figures.Count(point.MaxTypes, "type")}: {valueName} {point.Measure}";
            html.Add($"<label title=\"{label}\" style=\"left:{x:0.##}%;width:{width:0.##}%\">")
                .Add($"<input type=\"radio\" name=\"point\" value=\"{point.MaxTypes}\" aria-label=\"{label}\"><i style=\"top:{y:0.##}%\"></i></label>");
        }

        html.Add($"</div>");
    }

    private static bool IsProved(Point point) => point.Status == SolveStatus.Optimal;

    private static string Label(Rational tick) => tick.ToString() is var text && text.Length > LongestLabel ? $"{text[..4]}…{text[^8..]}" : text;

    /// <summary>Two or more round numbers at equal steps, which enclose the range.</summary>
    private static Rational[] Ticks(Rational lowest, Rational highest, bool areWhole)
    {
        if (lowest == highest)
        {
            (lowest, highest) = lowest.Sign > 0 ? (Rational.Zero, highest) : (lowest, lowest.IsZero ? Rational.One : Rational.Zero);
        }

        Rational fifth = (highest - lowest) / 5;
        Rational step = RoundStep(areWhole && fifth < 1 ? 1 : fifth);
        BigInteger first = (lowest / step).Floor();
        return [.. Enumerable.Range(0, (int)((highest / step).Ceiling() - first) + 1).Select(index => step * (first + index))];
    }

    /// <summary>The smallest of 1, 2 or 5 times a power of ten that is not below a positive number.</summary>
    private static Rational RoundStep(Rational least)
    {
        int exponent = (int)Math.Floor(BigInteger.Log10(least.Numerator) - BigInteger.Log10(least.Denominator));
        Rational power = exponent >= 0 ? BigInteger.Pow(10, exponent) : new Rational(1, BigInteger.Pow(10, -exponent));
        return new[] { power, power * 2, power * 5, power * 10, power * 20 }.First(step => step >= least);
    }

    private sealed record Point(int MaxTypes, Rational? Measure, SolveStatus Status);
}
