using System.Globalization;
using System.Numerics;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Model;

public class RationalFormatTests
{
    private static readonly CultureInfo German = CultureInfo.GetCultureInfo("de-DE");
    private static readonly CultureInfo[] Cultures = CultureInfo.GetCultures(CultureTypes.AllCultures);

    public static TheoryData<string> Formats =>
    [
        "C", "c0", "C3", "E", "e0", "E2", "E30", "F", "f0", "F2", "F35", "G1", "g3", "G20", "N", "n0", "N4", "P", "p0", "P1",
        "0", "#", "0.00", ".##", "#,##0.##", "000,000.0", "0,,.0", "#,0,", "0.0%", "0.#‰", "0.00E+00", "##0.0e-0", "0E0", "00-00 'no. 0;'", "\\#0\\.0.0",
        "0.0;(0.00)", "+0.0;-0.0;nil", "#;;zero", "0.0 \"kg\"", "0.0.0", "0 .0", "0, kg", ",0.0", "0.0,0", "E+x0.0", "0.0 'open",
    ];

    [Theory]
    [MemberData(nameof(Formats))]
    public void FormatsAsADecimalDoes(string format)
    {
        foreach (int seed in Seeds.From(0, 1500))
        {
            CultureInfo culture = Cultures[seed % Cultures.Length];
            decimal number = RandomDecimal(new Random(seed));
            Assert.Equal(number.ToString(format, culture), ((Rational)number).ToString(format, culture));
        }
    }

    [Fact]
    public void EveryLayoutOfSignsIsThatOfADecimal()
    {
        for (int layout = 0; layout < 17; layout++)
        {
            var culture = new NumberFormatInfo
            {
                NumberNegativePattern = layout % 5,
                CurrencyNegativePattern = layout,
                CurrencyPositivePattern = layout % 4,
                PercentNegativePattern = layout % 12,
                PercentPositivePattern = layout % 4,
                NumberGroupSizes = [2, 0],
                PercentGroupSizes = [],
            };
            foreach (string format in (string[])["N", "C", "P"])
            {
                Assert.Equal(12345.678m.ToString(format, culture), ((Rational)12345.678m).ToString(format, culture));
                Assert.Equal((-12345.678m).ToString(format, culture), ((Rational)(-12345.678m)).ToString(format, culture));
            }
        }
    }

    [Theory]
    [InlineData("2/3", "F40", "0,6666666666666666666666666666666666666667")]
    [InlineData("1e35/3", "N2", "33.333.333.333.333.333.333.333.333.333.333.333,33")]
    [InlineData("1e35/3", "#,##0.##", "33.333.333.333.333.333.333.333.333.333.333.333,33")]
    [InlineData("0.4999999999999999999999999999999999999999", "0", "0")]
    [InlineData("-2e-4000/3", "E2", "-6,67E-4001")]
    [InlineData("-2e-4000/3", "0.00E+0", "-6,67E-4001")]
    [InlineData("9.996e400", "G3", "1E+401")]
    [InlineData("-7/3", "R", "-7/3")]
    [InlineData("1e-9", "G", "0,000000001")]
    [InlineData("410.5", null, "410,5")]
    public void AnySizeIsRoundedOnceAndRightly(string number, string? format, string text) => Assert.Equal(text, Rational.Parse(number).ToString(format, German));

    [Theory]
    [InlineData("D")]
    [InlineData("X2")]
    [InlineData("F1000000000")]
    public void OtherStandardFormatsAreRefused(string format) => Assert.Throws<FormatException>(() => Rational.One.ToString(format, German));

    [Fact]
    public void OnlyAFormatBringsInTheCurrentCulture()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = German;
        try
        {
            Rational number = -1410.5m;
            using var writer = new StringWriter(German);
            writer.Write(number);
            string[] texts = [number.ToString(), $"{number}", $"{(Rational?)number}", string.Format(German, "{0}", number), string.Join("", [number]), writer.ToString()];
            Assert.All(texts, text => Assert.Equal("-1410.5", text));
            Assert.Equal(" -1.410,50", $"{number,10:N2}");
            Assert.Equal(number, Rational.Parse("-1410.5"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void TextThatDoesNotFitIsNotCutShort()
    {
        Assert.False(Rational.One.TryFormat(new char[3], out int written, "F2", German));
        Assert.Equal(0, written);
        Assert.Equal("1" + new string('0', 1000), $"{(Rational)BigInteger.Pow(10, 1000)}");
    }

    [Fact]
    public void EveryCultureReadsWhatItWrites()
    {
        foreach ((int seed, CultureInfo culture) in Cultures.Index())
        {
            decimal number = RandomDecimal(new Random(seed));
            Rational fraction = (Rational)number / 7;
            Assert.Equal(number, Rational.Parse(number.ToString("N28", culture), culture));
            Assert.Equal(number, Rational.Parse(number.ToString("E28", culture), culture));
            Assert.Equal(fraction, Rational.Parse(fraction.ToString("R", culture), culture));
        }
    }

    [Theory]
    [InlineData("de-DE", " -1.234,5 ", "-1234.5")]
    [InlineData("de-DE", "1,5 / 4,5", "1/3")]
    [InlineData("fr-FR", "1 234,5", "1234.5")]
    [InlineData("sv-SE", "-2,5", "-2.5")]
    [InlineData("en-IN", "12,34,567.5", "1234567.5")]
    [InlineData("de-DE", "410.5", null)]
    [InlineData("de-DE", "0.125", null)]
    [InlineData("de-DE", "1,234.5", null)]
    [InlineData("fr-FR", "1.5", null)]
    [InlineData("en-US", "1,5", null)]
    [InlineData("en-US", "", null)]
    public void MarksAreReadOnlyInTheirPlaces(string culture, string text, string? exact) =>
        Assert.Equal(exact, Rational.TryParse(text, CultureInfo.GetCultureInfo(culture), out Rational number) ? number.ToString() : null);

    [Fact]
    public void ARefusalShowsTheCulturesOwnMarks() => Assert.Contains("-1.234,5", Assert.Throws<FormatException>(() => Rational.Parse("410.5", German)).Message);

    /// <summary>Short runs of digits that are rich in halves and carries, and long ones.</summary>
    private static decimal RandomDecimal(Random random)
    {
        string digits = new(random.GetItems<char>("00455999127", random.Next(2) == 0 ? random.Next(1, 6) : random.Next(1, 28)));
        decimal unit = new(1, 0, 0, random.Next(2) == 0, (byte)random.Next(random.Next(2) == 0 ? 6 : 28));
        return decimal.Parse(digits, CultureInfo.InvariantCulture) * unit;
    }
}
