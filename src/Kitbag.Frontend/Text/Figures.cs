using System.Globalization;
using System.Numerics;

namespace Kitbag.Frontend.Text;

/// <summary>Numbers as a person reads them.</summary>
internal static class Figures
{
    private const int MostNames = 3;

    public static string Whole(BigInteger number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Count(BigInteger count, string noun) => $"{Whole(count)} {noun}{(count.IsOne ? "" : "s")}";

    /// <summary>The first few names, and a count of the rest.</summary>
    public static string Names(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MostNames).Select(name => $"'{name}'")) + (names.Count > MostNames ? $" and {Whole(names.Count - MostNames)} more" : "");

    /// <summary>The exact number, and after a fraction the decimal that it is near.</summary>
    public static string WithDecimal(Rational number)
    {
        string exact = number.ToString();
        return exact.Contains('/') ? $"{exact} (about {Rough(number)})" : exact;
    }

    /// <summary>Ten significant digits at most, for places where room is short.</summary>
    public static string Rough(Rational number) => ((double)number).ToString("G10", CultureInfo.InvariantCulture);

    /// <summary>A share rounded down, so that 100% means all of it and a guarantee stays true.</summary>
    public static string PercentDown(Rational share) => Percent(share, roundUp: false);

    /// <summary>A share rounded up, so that 0% means none and a gap stays true.</summary>
    public static string PercentUp(Rational share) => Percent(share, roundUp: true);

    public static string Duration(TimeSpan time) => time.TotalSeconds switch
    {
        < 0.01 => string.Create(CultureInfo.InvariantCulture, $"{time.TotalMilliseconds:0.0#} ms"),
        < 1 => string.Create(CultureInfo.InvariantCulture, $"{time.TotalMilliseconds:0} ms"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds:0.0} s"),
    };

    private static string Percent(Rational share, bool roundUp)
    {
        // Close to 0% or 100%, more places keep the difference in sight.
        Rational distance = Rational.Abs(share) < Rational.Abs(share - 1) ? Rational.Abs(share) : Rational.Abs(share - 1);
        (int places, long scale) = (1, 1000);
        while (!distance.IsZero && distance * scale < 1 && places < 8)
        {
            (places, scale) = (places + 1, scale * 10);
        }

        BigInteger rounded = roundUp ? (share * scale).Ceiling() : (share * scale).Floor();
        return new Rational(rounded * 100, scale).ToString(places) + "%";
    }
}
