using System.Buffers;
using System.Text;

namespace Kitbag.Formats;

internal enum LpToken
{
    EndOfFile,
    Name,
    Number,
    Plus,
    Minus,
    AtMost,
    AtLeast,
    Equal,
    Colon,
    Other,
}

internal enum LpSection
{
    Maximize,
    Minimize,
    Constraints,
    Bounds,
    Generals,
    Binaries,
    Semicontinuous,
    Unsupported,
    End,
}

internal enum LpDialect
{
    Cplex,
    LpSolve,
}

/// <summary>One token of an LP file. <see cref="Next"/> gives the one after it, so looking ahead changes nothing.</summary>
internal readonly record struct LpLexer(SourceText Text, LpDialect Dialect, LpToken Kind, int Start, int End, bool StartsLine)
{
    private static readonly SearchValues<byte> NameEnds = SearchValues.Create(" \t\n\r\f\v+-<>=:*^\\"u8);
    private static readonly SearchValues<byte> LpSolveNameEnds = SearchValues.Create(" \t\n\r\f\v+-<>=:*,;()"u8);

    /// <summary>Each section's first word. Those of "subject to" and "such that" are matched with their second.</summary>
    public static IReadOnlyDictionary<string, LpSection> Keywords { get; } = new (LpSection Section, string Words)[]
    {
        (LpSection.Maximize, "maximize maximise maximum max"),
        (LpSection.Minimize, "minimize minimise minimum min"),
        (LpSection.Constraints, "st s.t. st."),
        (LpSection.Bounds, "bounds bound"),
        (LpSection.Generals, "generals general gen integers integer int"),
        (LpSection.Binaries, "binaries binary bin"),
        (LpSection.Semicontinuous, "semis semi"),
        (LpSection.Unsupported, "sos pwl pwlobj"),
        (LpSection.End, "end"),
    }.SelectMany(entry => entry.Words.Split(' '), (entry, word) => KeyValuePair.Create(word, entry.Section)).ToDictionary(StringComparer.OrdinalIgnoreCase);

    public ReadOnlySpan<byte> Span => Text.Span[Start..End];

    public bool IsSense => Kind is LpToken.AtMost or LpToken.AtLeast or LpToken.Equal;

    public bool IsSign => Kind is LpToken.Plus or LpToken.Minus;

    public bool IsInfinity => Is("inf") || Is("infinity");

    public bool IsIndented => Start > 0 && Text.Span[Start - 1] != '\n';

    public static LpLexer First(SourceText text, LpDialect dialect) => new LpLexer(text, dialect, LpToken.Other, 0, 0, StartsLine: true).Next();

    public bool Is(string word) => Kind == LpToken.Name && Ascii.EqualsIgnoreCase(Span, word);

    public bool Is(char mark) => Kind == LpToken.Other && Span is [byte only] && only == mark;

    public string Word() => Encoding.UTF8.GetString(Span);

    public InputException Unexpected(string expected, string cure) =>
        Text.Fault(Start, $"{expected} belongs here, not {(Kind == LpToken.EndOfFile ? "the file's end" : Wording.Quote(Span))}. {cure}");

    public LpLexer Next()
    {
        ReadOnlySpan<byte> text = Text.Span;
        (int start, bool startsLine) = (End, End == 0);
        for (int skipped; start < text.Length && (skipped = text[start] <= ' ' ? 1 : CommentLength(text[start..])) > 0; start += skipped)
        {
            startsLine |= text[start] == '\n';
        }

        (LpToken kind, int length) = Measure(text[start..]);
        return new LpLexer(Text, Dialect, kind, start, start + length, startsLine);
    }

    /// <summary>The section whose heading starts here, with the token after that heading; null where this is no heading.</summary>
    public (LpSection Section, LpLexer After)? Heading()
    {
        if (Kind != LpToken.Name)
        {
            return null;
        }

        LpLexer next = Next();
        return this switch
        {
            _ when !next.StartsLine && (next.Kind == LpToken.Colon || next.IsSense) => null,
            _ when (Is("subject") && next.Is("to")) || (Is("such") && next.Is("that")) => (LpSection.Constraints, SkipColon(next.Next())),
            _ when Is("semi") && next.Kind == LpToken.Minus && next.Next().Is("continuous") => (LpSection.Semicontinuous, next.Next().Next()),
            _ when !next.StartsLine && (next.Is("constraints") || next.Is("cuts")) => (LpSection.Unsupported, next),
            _ => Keywords.TryGetValue(Word(), out LpSection section) ? (section, next) : null,
        };
    }

    private static LpLexer SkipColon(LpLexer token) => token.Kind == LpToken.Colon ? token.Next() : token;

    private static int LengthBefore(ReadOnlySpan<byte> text, int found) => found < 0 ? text.Length : found;

    private int CommentLength(ReadOnlySpan<byte> text) => (Dialect, Mark: text[0]) switch
    {
        (LpDialect.Cplex, (byte)'\\') => LengthBefore(text, text.IndexOf((byte)'\n')),
        (LpDialect.LpSolve, (byte)'/') when text.StartsWith("//"u8) => LengthBefore(text, text.IndexOf((byte)'\n')),
        (LpDialect.LpSolve, (byte)'/') when text.StartsWith("/*"u8) && text[2..].IndexOf("*/"u8) is >= 0 and int inside => inside + "/**/".Length,
        _ => 0,
    };

    private (LpToken Kind, int Length) Measure(ReadOnlySpan<byte> text) => text switch
    {
        [] => (LpToken.EndOfFile, 0),
        [(byte)'-', (byte)'>', ..] => (LpToken.Other, 2),
        [(byte)'<', (byte)'=', ..] or [(byte)'=', (byte)'<', ..] => (LpToken.AtMost, 2),
        [(byte)'>', (byte)'=', ..] or [(byte)'=', (byte)'>', ..] => (LpToken.AtLeast, 2),
        [(byte)'=', (byte)'=', ..] => (LpToken.Equal, 2),
        [(byte)'<', ..] => (LpToken.AtMost, 1),
        [(byte)'>', ..] => (LpToken.AtLeast, 1),
        [(byte)'=', ..] => (LpToken.Equal, 1),
        [(byte)'+', ..] => (LpToken.Plus, 1),
        [(byte)'-', ..] => (LpToken.Minus, 1),
        [(byte)':', ..] => (LpToken.Colon, 1),
        [(byte)'*' or (byte)'^' or (byte)'[' or (byte)'/' or (byte)',' or (byte)';', ..] => (LpToken.Other, 1),
        [(>= (byte)'0' and <= (byte)'9') or (byte)'.', ..] => (LpToken.Number, NumberLength(text)),
        [(byte)'(' or (byte)')', ..] when Dialect == LpDialect.LpSolve => (LpToken.Other, 1),
        _ => (LpToken.Name, LengthBefore(text, text.IndexOfAny(Dialect == LpDialect.Cplex ? NameEnds : LpSolveNameEnds))),
    };

    private static int NumberLength(ReadOnlySpan<byte> text)
    {
        int length = text.Length - text.TrimStart("0123456789."u8).Length;
        int mark = text[length..] switch
        {
            [(byte)'e' or (byte)'E', >= (byte)'0' and <= (byte)'9', ..] => 1,
            [(byte)'e' or (byte)'E', (byte)'+' or (byte)'-', >= (byte)'0' and <= (byte)'9', ..] => 2,
            _ => 0,
        };
        return mark == 0 ? length : text.Length - text[(length + mark)..].TrimStart("0123456789"u8).Length;
    }
}
