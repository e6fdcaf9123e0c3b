using System.Numerics;
using Kitbag.Frontend.Text;

namespace Kitbag.Frontend.Report;

/// <summary>One resource of a load as a strip to scale: the pieces in their order, the kerf between them, and the waste.</summary>
internal sealed class LoadDrawing
{
    /// <summary>Pieces narrower than this share of the strip cannot be told apart, so a run of them is one block.</summary>
    private static readonly Rational NarrowestPiece = new(1, 80);

    /// <summary>A label needs this share of the strip. The table under it names every piece.</summary>
    private static readonly Rational NarrowestLabel = new(1, 25);

    private readonly Html _html;
    private readonly Rational _capacity;
    private Rational _position;

    private LoadDrawing(Html html, Rational capacity) => (_html, _capacity) = (html, capacity);

    /// <param name="html">The page.</param>
    /// <param name="load">The load.</param>
    /// <param name="fill">The resource. Without a capacity there is nothing to draw it against.</param>
    /// <param name="largest">The capacity that takes the page's whole width.</param>
    public static void Draw(Html html, LoadView load, Fill fill, Rational largest)
    {
        if (fill.Capacity is not { Sign: > 0 } capacity)
        {
            return;
        }

        html.Add($"<div class=\"strip\" aria-hidden=\"true\" style=\"width:{Percent(capacity / largest):0.###}%\">");
        var drawing = new LoadDrawing(html, capacity);
        Rational kerf = load.KerfOf(fill.Resource);
        foreach ((int index, (string name, BigInteger count, Rational size, string sizeText)) in load.Runs(fill.Resource).Index())
        {
            drawing.AddUnlabelled("kerf", index == 0 ? 0 : kerf);
            drawing.AddRun(name, count, size, sizeText, kerf);
        }

        drawing.AddUnlabelled("waste", capacity - fill.Used);
        html.Add($"</div>");
    }

    private static double Percent(Rational share) => 100 * (double)share;

    private void AddRun(string name, BigInteger count, Rational size, string sizeText, Rational kerf)
    {
        if (count > 1 && size < NarrowestPiece * _capacity)
        {
            AddPiece("run", size * count, $"{Figures.Whole(count)} × {name}", $"{sizeText} each");
            AddUnlabelled("kerf", kerf * (count - 1));
            return;
        }

        for (int unit = 0; unit < count; unit++)
        {
            AddUnlabelled("kerf", unit == 0 ? 0 : kerf);
            AddPiece("piece", size, name, sizeText);
        }
    }

    private void AddPiece(string kind, Rational size, string name, string sizeText)
    {
        if (size < NarrowestLabel * _capacity)
        {
            AddUnlabelled(kind, size);
            return;
        }

        (double left, double width) = Advance(size);
        _html.Add($"<div class=\"{kind}\" style=\"left:{left:0.###}%;width:{width:0.###}%\"><span>{name}</span><span>{sizeText}</span></div>");
    }

    private void AddUnlabelled(string kind, Rational size)
    {
        if (!size.IsZero)
        {
            (double left, double width) = Advance(size);
            _html.Add($"<div class=\"{kind}\" style=\"left:{left:0.###}%;width:{width:0.###}%\"></div>");
        }
    }

    private (double Left, double Width) Advance(Rational size)
    {
        double left = Percent(_position / _capacity);
        _position += size;
        return (left, Percent(size / _capacity));
    }
}
