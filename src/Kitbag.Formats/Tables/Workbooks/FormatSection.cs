using System.Buffers;
using System.Globalization;
using System.Text;

namespace Kitbag.Formats;

/// <summary>One of the parts between semicolons of a number format (ECMA-376, part 1, 18.8.31).</summary>
internal sealed class FormatSection
{
    // Year, month or minute, day, hour and second; then the era, Buddhist year and weekday of Asian calendars; then the Thai letters.
    private static readonly SearchValues<char> DateLetters = SearchValues.Create("ymdhsYMDHSegbaEGBAวดปชนท");

    // What the format's language calls General.
    private static readonly string[] GeneralWords = ["General", "Standard", "G/通用格式", "G/標準", "G/표준"];

    private readonly StringBuilder _label = new();
    private bool _hasDigits;
    private bool _hasDateLetters;
    private bool _isSystemDate;

    /// <summary>Programs write units without quotes too, so the m of "0.0 m" is no month.</summary>
    public bool IsDate => IsDuration || _isSystemDate || (_hasDateLetters && !_hasDigits);

    public bool IsDuration { get; private set; }

    /// <summary>The text that is shown beside the number, as in 0.0 "kg", 0\ \g and [$€-407] #,##0.</summary>
    public string Label => _label.ToString();

    /// <summary>There is at least one section.</summary>
    public static List<FormatSection> Split(ReadOnlySpan<char> code)
    {
        List<FormatSection> sections = [new()];
        while (!code.IsEmpty)
        {
            if (code[0] == ';')
            {
                sections.Add(new FormatSection());
            }

            code = code[sections[^1].Take(code)..];
        }

        return sections;
    }

    private static ReadOnlySpan<char> Before(char close, ReadOnlySpan<char> text) => text.IndexOf(close) is >= 0 and int end ? text[..end] : text;

    /// <summary>Reads the first token, and returns its length.</summary>
    private int Take(ReadOnlySpan<char> code)
    {
        foreach (string word in GeneralWords)
        {
            if (code.StartsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                _hasDigits = true;
                return word.Length;
            }
        }

        switch (code)
        {
            case ['"', .. var rest]:
                _label.Append(Before('"', rest));
                return Math.Min(code.Length, Before('"', rest).Length + 2);
            case ['[', .. var rest]:
                TakeBracket(Before(']', rest));
                return Math.Min(code.Length, Before(']', rest).Length + 2);
            case ['\\', var literal, ..]:
                _label.Append(literal);
                return 2;
            case ['_' or '*', _, ..]:
                _label.Append(' ');
                return 2;
            case ['E' or 'e', '+' or '-', ..] when _hasDigits:
                return 2;
            case ['.' or ',', '0', ..] when _hasDateLetters && !_hasDigits:
                // Fractions of a second.
                return code.Length - code[1..].TrimStart('0').Length;
            default:
                TakeCharacter(code[0]);
                return 1;
        }
    }

    private void TakeCharacter(char sign)
    {
        _hasDigits |= sign is '0' or '#' or '?';
        _hasDateLetters |= DateLetters.Contains(sign);
        if (sign == '%' || char.IsLetter(sign) || char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol)
        {
            _label.Append(sign);
        }
    }

    /// <summary>Brackets hold a currency and its language, elapsed time such as [h], or a colour or condition.</summary>
    private void TakeBracket(ReadOnlySpan<char> inner)
    {
        if (inner is ['$', .. var currencyAndLanguage])
        {
            ReadOnlySpan<char> currency = Before('-', currencyAndLanguage);
            _label.Append(currency);
            _isSystemDate |= currencyAndLanguage[currency.Length..].ToString().ToUpperInvariant() is "-F800" or "-F400" or "-X-SYSDATE" or "-X-SYSTIME";
        }
        else
        {
            IsDuration |= !inner.IsEmpty && inner.TrimStart("hmsHMS").IsEmpty;
        }
    }
}
