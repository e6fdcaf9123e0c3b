using System.Text.Json;

namespace Kitbag.Formats;

/// <summary>Streams JSON Lines. It holds one line at a time, and each entry owns a copy of its line.</summary>
internal static class JsonLinesReader
{
    public static IEnumerable<UnreadModel> Split(InputBuffer input, string name, ReadOptions options)
    {
        for (long number = 1; input.TakeLine() is { } line; number++)
        {
            long lineNumber = number;
            if (!Content(line).IsEmpty)
            {
                yield return UnreadModel.OfJson(new(() => new SourceText(TextDecoder.NarrowToUtf8(line, name, options, lineNumber), name, lineNumber)), options);
            }
        }
    }

    /// <summary>
    /// Whether the first line is a whole object and more follows, or else the next lines are whole objects, which no single
    /// JSON value allows. Nothing is taken from the input.
    /// </summary>
    /// <param name="input">The input.</param>
    /// <param name="namedJson">Whether the file's name says JSON. Then only two whole objects at its start overrule it.</param>
    public static bool Recognises(InputBuffer input, bool namedJson)
    {
        Range first = NextLine(input, 0);
        Range second = NextLine(input, first.End.Value);
        if (Content(input.Pending[second]) is [] or [(byte)'/', ..])
        {
            return false;
        }

        if (IsWholeObject(input.Pending[first]))
        {
            return !namedJson || Content(input.Pending[second]).StartsWith((byte)'{');
        }

        if (namedJson || !IsWholeObject(input.Pending[second]))
        {
            return false;
        }

        Range third = NextLine(input, second.End.Value);
        return IsWholeObject(input.Pending[third]) || (Content(input.Pending[third]).IsEmpty && Content(input.Pending[first]) is [(byte)'{', ..]);
    }

    /// <summary>Empty for a blank line and for a comment.</summary>
    private static ReadOnlySpan<byte> Content(ReadOnlySpan<byte> line) =>
        Scanner.Trim(TextDecoder.SkipMarks(line)) is var content and not ([(byte)'#', ..] or [(byte)'/', (byte)'/', ..]) ? content : [];

    private static Range NextLine(InputBuffer input, int start)
    {
        int end = input.FindLineEnd(start);
        while (end < input.Pending.Length && Content(input.Pending[start..end]).IsEmpty)
        {
            start = end + 1;
            end = input.FindLineEnd(start);
        }

        return start..end;
    }

    private static bool IsWholeObject(ReadOnlySpan<byte> line)
    {
        var reader = new Utf8JsonReader(Content(line), JsonFaults.ReaderOptions);
        try
        {
            return Content(line) is [(byte)'{', .., (byte)'}'] && reader.Read() && reader.TrySkip() && !reader.Read();
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
