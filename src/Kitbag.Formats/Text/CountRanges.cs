using System.Numerics;

namespace Kitbag.Formats;

/// <summary>A range of counts as text: 3, 1..2, ..2 or 1...</summary>
internal static class CountRanges
{
    public static string Write(BigInteger min, BigInteger? max) => min == max ? $"{min}" : min.IsZero && max is not null ? $"..{max}" : $"{min}..{max}";

    public static (BigInteger Min, BigInteger? Max)? Read(string text) => text.Split("..") switch
    {
        [var only] when Whole(only) is { } count => (count, count),
        ["", var upper] when Whole(upper) is { } max => (0, max),
        [var lower, ""] when Whole(lower) is { } min => (min, null),
        [var lower, var upper] when (Whole(lower), Whole(upper)) is ({ } min, { } max) => (min, max),
        _ => null,
    };

    private static BigInteger? Whole(string text) => Rational.TryParse(text, out Rational number) && number is { IsInteger: true, Sign: >= 0 } ? number.Numerator : null;
}
