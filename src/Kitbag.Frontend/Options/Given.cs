using System.Numerics;

namespace Kitbag.Frontend.Options;

/// <summary>The text given for an option, and the ways to read it.</summary>
internal sealed record Given(string Option, string Text)
{
    public UsageException Refuse(string expected) => new($"{Option} takes {expected}, not '{(Text.Length > 60 ? Text[..60] + "…" : Text)}'.");

    public Rational Number() => Rational.TryParse(Text, out Rational number)
        ? number
        : throw Refuse($"a number such as 6000, 14.5 or 7/3, with no unit, no thousands mark and at most {Limits.Digits} digits");

    /// <summary>A number that may have been typed with a point between its thousands, which gets a note.</summary>
    public Rational Amount(Action<string> note)
    {
        Rational number = Number();
        if (Text is [not ('0' or '.'), ..] and [.., '.', _, _, _] and { Length: <= 7 } && Text.Replace(".", "") is var digits && digits.All(char.IsAsciiDigit))
        {
            note($"read {Text} in {Option} as {number}, since a point in an option is a decimal point. For {digits}, leave it out.");
        }

        return number;
    }

    public BigInteger Whole(int least) => Rational.TryParse(Text, out Rational number) && number.IsInteger && number >= least
        ? number.Numerator
        : throw Refuse($"a whole number of {least} or more");

    public long WholeUpTo(int least, long most) => Whole(least) is var whole && whole <= most ? (long)whole : throw Refuse($"a whole number from {least} to {most}");

    public int Count(int least, int most = int.MaxValue) => (int)WholeUpTo(least, most);

    public (BigInteger Min, BigInteger? Max) Range()
    {
        const string Expected = "a range of whole numbers such as 1..2, ..2, 1.. or 3";
        return Text.Split("..", StringSplitOptions.TrimEntries) switch
        {
            [string exactly] => (End(exactly), End(exactly)),
            ["", string max] => (0, End(max)),
            [string min, ""] => (End(min), null),
            [string min, string max] => (End(min), End(max)),
            _ => throw Refuse(Expected),
        };

        // In 1...5 the third point would start a fraction.
        BigInteger End(string text) => !text.StartsWith('.') && Rational.TryParse(text, out Rational end) && end is { IsInteger: true, Sign: >= 0 } ? end.Numerator : throw Refuse(Expected);
    }

    public T Choice<T>(params (string Name, T Value)[] choices)
    {
        int index = Array.FindIndex(choices, choice => choice.Name.Equals(Text, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? choices[index].Value : throw Refuse($"one of {string.Join(", ", choices.Select(choice => choice.Name))}");
    }

    /// <summary>Splits NAME=X at the last equals sign, since a name may hold one and a number may not.</summary>
    public (string? Name, Given Value) Named() => Text.LastIndexOf('=') switch
    {
        < 0 => (null, this),
        0 => throw Refuse("a name before the ="),
        int equals => (Text[..equals], this with { Text = Text[(equals + 1)..] }),
    };
}
