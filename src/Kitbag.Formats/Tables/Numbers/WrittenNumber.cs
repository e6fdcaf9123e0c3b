using System.Buffers;
using System.Globalization;

namespace Kitbag.Formats;

/// <summary>A number as people write it, such as (€1.234,50) or 23 5/8", split into parts that hold under either decimal mark.</summary>
internal ref struct WrittenNumber
{
    private const string Dashes = "-−–—";
    private const string VulgarFractions = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞";
    private const string VulgarValues = "1/4 1/2 3/4 1/7 1/9 1/10 1/3 2/3 1/5 2/5 3/5 4/5 1/6 5/6 1/8 3/8 5/8 7/8";

    private static readonly SearchValues<char> VulgarSigns = SearchValues.Create(VulgarFractions);

    // What is still to be split.
    private ReadOnlySpan<char> _rest;
    private ReadOnlySpan<char> _exponent;
    private Rational _fraction;
    private bool _isNegative;

    /// <summary>The digits with their decimal and thousands marks. Empty for a bare fraction.</summary>
    public ReadOnlySpan<char> Body { get; private set; }

    /// <summary>The currency in front.</summary>
    public ReadOnlySpan<char> Prefix { get; private set; }

    /// <summary>The unit or currency behind.</summary>
    public ReadOnlySpan<char> Suffix { get; private set; }

    /// <summary>The currency and the unit together, or null for a bare number.</summary>
    public readonly string? Unit => Prefix.IsEmpty ? Suffix.IsEmpty ? null : Suffix.ToString() : Suffix.IsEmpty ? Prefix.ToString() : $"{Prefix} {Suffix}";

    /// <summary>Whether a cell is empty, or has only the dashes that people put in an empty one.</summary>
    public static bool IsBlank(ReadOnlySpan<char> cell) => cell.IsEmpty || (!char.IsAsciiLetterOrDigit(cell[^1]) && !cell.ContainsAnyExcept(Dashes + ":"));

    public static int IndexOfFraction(ReadOnlySpan<char> text) => text.IndexOfAny(VulgarSigns);

    public static bool IsNumber(ReadOnlySpan<char> cell) => TrySplit(cell, out WrittenNumber number) && (number.Fits(DecimalMark.Point) || number.Fits(DecimalMark.Comma));

    public static bool TrySplit(ReadOnlySpan<char> cell, out WrittenNumber number)
    {
        number = default;

        // An apostrophe in front marks text in a spreadsheet, and stars behind point to a footnote.
        ReadOnlySpan<char> text = InAsciiDigits(TextGuard.Unwrap(cell).TrimStart('\'').TrimEnd("*†‡"));
        int start = text.IndexOfAnyInRange('0', '9');
        start = start >= 0 ? start : IndexOfFraction(text);
        if (start < 0)
        {
            // The accounting format shows zero as a currency sign and a dash.
            number.Prefix = text.Trim(Dashes).Trim();
            return number.Prefix.Length < text.Length && Units.IsCurrency(number.Prefix);
        }

        start -= start > 0 && text[start - 1] is '.' or ',' && (start == 1 || !char.IsLetter(text[start - 2])) ? 1 : 0;
        number._rest = text[start..];
        number.TakeBody();
        return number.TakePrefix(text[..start], out bool isBracketed) && number.TakeFraction() && number.TakeSuffix(isBracketed);
    }

    public readonly bool Fits(DecimalMark mark) =>
        Digits.Fit(Body, mark, allowGroups: _exponent.IsEmpty) && (_fraction.IsZero || !Body.Contains(Digits.Sign(mark)));

    /// <summary>The value under a mark that <see cref="Fits"/>, with percent as hundredths. Fails only past <see cref="Limits.Digits"/>.</summary>
    public readonly bool TryGetValue(DecimalMark mark, out Rational value)
    {
        value = default;
        if (!Body.IsEmpty && !Digits.TryRead(Body, _exponent, mark, out value))
        {
            return false;
        }

        value = _isNegative ? -(value + _fraction) : value + _fraction;
        value = Suffix.StartsWith('%') ? value / 100 : value;
        return true;
    }

    // Full-width forms, and the digits and marks of other scripts.
    private static ReadOnlySpan<char> InAsciiDigits(ReadOnlySpan<char> text)
    {
        char[]? changed = null;
        for (int index = 0; index < text.Length; index++)
        {
            char character = text[index];
            char plain = character switch
            {
                < '\u0660' => character,
                >= '！' and <= '～' => (char)(character - '！' + '!'),
                '٫' => '.',
                '٬' => '\'',
                '⁄' or '∕' => '/',
                _ => char.IsDigit(character) ? (char)('0' + CharUnicodeInfo.GetDecimalDigitValue(character)) : character,
            };
            if (plain != character)
            {
                (changed ??= text.ToArray())[index] = plain;
            }
        }

        return changed is null ? text : changed;
    }

    private void TakeBody()
    {
        int end = 0;
        while (end < _rest.Length && (char.IsAsciiDigit(_rest[end]) || (Digits.IsMark(_rest[end]) && end + 1 < _rest.Length && char.IsAsciiDigit(_rest[end + 1]))))
        {
            end++;
        }

        Body = _rest[..end];
        _rest = _rest[end..];
        int signs = _rest is [_, '+' or '-', ..] ? 2 : 1;
        if (_rest is ['e' or 'E', ..] && Digits.Leading(_rest[signs..]) is > 0 and int digits)
        {
            _exponent = _rest[..(signs + digits)];
            _rest = _rest[_exponent.Length..];
        }
        else if (_rest is ['.' or ',', ..] && (_rest.Length == 1 || Dashes.Contains(_rest[1])))
        {
            // A whole price: "12." or "12,–". The mark stays, as it tells which of the two is the decimal one.
            Body = string.Concat(Body, _rest[..1]);
            _rest = _rest[1..].TrimStart(Dashes);
        }
    }

    private bool TakePrefix(ReadOnlySpan<char> prefix, out bool isBracketed)
    {
        const string Signs = Dashes + "+( \u00A0\u202F";
        Prefix = prefix.Trim(Signs);
        int signs = 0;
        foreach (char character in prefix)
        {
            bool negates = character == '(' || Dashes.Contains(character);
            signs += negates || character == '+' ? 1 : 0;
            _isNegative |= negates;
        }

        isBracketed = prefix.Contains('(');
        return signs < 2 && (Prefix.IsEmpty || Units.IsCurrency(Prefix));
    }

    private bool TakeFraction()
    {
        ReadOnlySpan<char> next = _rest.TrimStart();
        if (next.IsEmpty || !_exponent.IsEmpty)
        {
            return true;
        }

        if (VulgarFractions.IndexOf(next[0]) is >= 0 and int vulgar)
        {
            _fraction = Rational.Parse(VulgarValues.Split(' ')[vulgar]);
            _rest = next[1..];
            return true;
        }

        // The numerator follows a hyphen (23-5/8), or is the body's last digits (23 5/8 and 5/8).
        int hyphenated = next[0] == '-' ? Digits.Leading(next[1..]) : 0;
        int last = Body.LastIndexOfAnyExceptInRange('0', '9');
        ReadOnlySpan<char> numerator = hyphenated > 0 ? next.Slice(1, hyphenated) : Body[(last + 1)..];
        ReadOnlySpan<char> whole = hyphenated > 0 ? Body : Body[..Math.Max(last, 0)];
        next = hyphenated > 0 ? next[(hyphenated + 1)..] : next;
        ReadOnlySpan<char> below = next.StartsWith('/') ? next[1..].TrimStart() : [];
        ReadOnlySpan<char> denominator = below[..Digits.Leading(below)];

        // In $5/100g, 0.35/100g and 5/250ml the slash starts a unit.
        bool isPackSize = denominator.Length > 2 && below[denominator.Length..].TrimStart() is "g" or "ml";
        bool isRate = isPackSize || (below.Length > denominator.Length && (!Prefix.IsEmpty || (hyphenated == 0 && last >= 0 && !Digits.IsSpace(Body[last]))));
        if (denominator.IsEmpty || isRate)
        {
            return true;
        }

        // A leading zero, as in 01/02, marks a date.
        bool isWellFormed = (hyphenated > 0 || last < 0 || Digits.IsSpace(Body[last])) && denominator[0] != '0' && numerator is not ['0', _, ..];
        Body = whole;
        _rest = below[denominator.Length..];
        return isWellFormed && Rational.TryParse($"{numerator}/{denominator}", out _fraction) && (whole.IsEmpty || _fraction < 1);
    }

    private bool TakeSuffix(bool isBracketed)
    {
        ReadOnlySpan<char> suffix = _rest.Trim();
        ReadOnlySpan<char> closers = isBracketed ? ")" : _isNegative ? "" : "-−";
        bool closesFirst = !suffix.IsEmpty && closers.Contains(suffix[0]) && (suffix.Length == 1 || isBracketed || Units.IsCurrency(suffix[1..].Trim()));
        bool closes = closesFirst || (!suffix.IsEmpty && closers.Contains(suffix[^1]) && suffix is not ['/', '-']);

        // Ledgers put the minus behind, and Indian prices end in "/-".
        Suffix = (closesFirst ? suffix[1..] : closes ? suffix[..^1] : suffix is ['/', '-'] ? [] : suffix).Trim();
        _isNegative |= closes;
        return (closes || !isBracketed) && (Suffix.IsEmpty || Units.IsUnit(Suffix));
    }
}
