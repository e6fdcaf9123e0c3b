using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Kitbag;

// There is no ToString(IFormatProvider), and no Parse of a span with a provider. With those, the analyzer rule CA1305
// would flag every call of ToString() and Parse(text), which depend on no culture.
public readonly partial struct Rational : ISpanFormattable, IParsable<Rational>
{
    /// <summary>
    /// Reads a number or a fraction with a culture's signs and marks, such as <c>-1.234,5</c> in German. Group separators
    /// must stand where the culture puts them, so German refuses <c>410.5</c> and does not take it for 4105.
    /// </summary>
    /// <param name="s">The text.</param>
    /// <param name="provider">The culture; null for the current one.</param>
    /// <exception cref="FormatException">The text is no number in that culture, or needs more than <see cref="Limits.Digits"/> digits.</exception>
    public static Rational Parse(string s, IFormatProvider? provider)
    {
        ArgumentNullException.ThrowIfNull(s);
        return Read(s, provider, out Rational value) is { } fault ? throw Unreadable(s, fault) : value;
    }

    /// <summary>As <see cref="Parse(string, IFormatProvider)"/>, but returns false where that throws.</summary>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Rational result) => Read(s ?? "", provider, out result) is null;

    /// <summary>As <see cref="ToString(string, IFormatProvider)"/>, in the current culture.</summary>
    public string ToString([StringSyntax(StringSyntaxAttribute.NumericFormat)] string? format) => ToString(format, null);

    /// <summary>Formats the value as a <see cref="decimal"/> would be, at any size. It is rounded once, with halves away from zero.</summary>
    /// <param name="format">
    /// <c>C</c>, <c>E</c>, <c>F</c>, <c>G</c>, <c>N</c> or <c>P</c> with an optional precision, or a custom pattern such as
    /// <c>#,##0.##</c>. <c>R</c>, plain <c>G</c> and null give the exact value, which may be <c>p/q</c>.
    /// </param>
    /// <param name="formatProvider">The culture; null for the current one. With no format either, the text is that of <see cref="ToString()"/>.</param>
    /// <exception cref="FormatException">The format is another standard one, such as <c>D</c> or <c>X</c>.</exception>
    public string ToString([StringSyntax(StringSyntaxAttribute.NumericFormat)] string? format, IFormatProvider? formatProvider)
    {
        if (string.IsNullOrEmpty(format) && formatProvider is null)
        {
            return ToString();
        }

        var culture = NumberFormatInfo.GetInstance(formatProvider);
        format = string.IsNullOrEmpty(format) ? "G" : format;
        return StandardFormat.Recognises(format) ? StandardFormat.Apply(this, format, culture) : CustomFormat.Apply(this, format, culture);
    }

    /// <summary>Writes what <see cref="ToString(string, IFormatProvider)"/> gives, or returns false where that does not fit.</summary>
    public bool TryFormat(
        Span<char> destination, out int charsWritten, [StringSyntax(StringSyntaxAttribute.NumericFormat)] ReadOnlySpan<char> format = default, IFormatProvider? provider = null)
    {
        string text = ToString(format.ToString(), provider);
        bool fits = text.TryCopyTo(destination);
        charsWritten = fits ? text.Length : 0;
        return fits;
    }

    // Console.WriteLine and the like pass a culture that nobody asked for. With no format, their text stays invariant.
    string IFormattable.ToString(string? format, IFormatProvider? formatProvider) => ToString(format, string.IsNullOrEmpty(format) ? null : formatProvider);

    bool ISpanFormattable.TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        TryFormat(destination, out charsWritten, format, format.IsEmpty ? null : provider);

    private static string? Read(string text, IFormatProvider? provider, out Rational value)
    {
        var culture = NumberFormatInfo.GetInstance(provider);
        value = default;
        string? fault = CulturalText.ToInvariant(text, culture) is { } invariant ? Read(invariant, out value) : NotANumber;
        return fault == NotANumber ? $"is not a number in this culture. Write it like 12, {(-1234.5m).ToString("#,0.0", culture)}, 1e6 or 7/3." : fault;
    }
}
