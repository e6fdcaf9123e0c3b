using System.Collections.Immutable;
using System.Numerics;
using System.Text.Json;

namespace Kitbag.Formats;

/// <summary>Reads the counts of a JSON answer. Other fields are passed over, since answers gain fields and the totals are worked out afresh.</summary>
internal static class JsonPlan
{
    public const string Entry = """{"name": "tiles", "count": 20}""";

    /// <summary>Whether an object or a list of them comes first, after any comments. A table's title may start with slashes or a bracket too.</summary>
    public static bool Recognises(ReadOnlySpan<byte> text)
    {
        text = SkipComments(text);
        return (text is [(byte)'[', .. var inner] ? SkipComments(inner) : text).StartsWith((byte)'{');
    }

    /// <summary>Reads a file that holds one answer, which comments may precede.</summary>
    public static T ReadWhole<T>(SourceText text, JsonCursor.ValueReader<T> read)
    {
        int start = text.OffsetOf(SkipComments(text.Span));
        text = new SourceText(text.Memory[start..], text.Name, text.LineOf(start));
        var json = new JsonCursor(text);
        bool isComplete = false;
        try
        {
            json.Advance();
            T answer = read(ref json);
            isComplete = true;
            json.Advance();
            return answer;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw InputException.At(text.Name, (fault as JsonException)?.LineNumber + text.LineOf(0) ?? text.LineOf(json.Offset), isComplete
                ? "more follows the answer. Keep only the answer to this problem."
                : "this is not valid JSON, or it is cut short. Save the answer again with --output.");
        }
    }

    public static ImmutableArray<BigInteger> Read(ref JsonCursor json, Problem problem)
    {
        var counts = new PlanCounts(problem);
        json.ExpectObject($$"""{"items": [{{Entry}}]}""");
        bool hasItems = false;
        while (json.NextKey())
        {
            string key = json.Key();
            json.Advance();
            if (key == "status" && json.Text() is "infeasible" or "unbounded" or "unknown")
            {
                throw json.Fault($"the answer's status is {json.Text()}, so it holds no plan. Give an answer that has one.");
            }

            if (key != "items")
            {
                json.Skip();
                continue;
            }

            hasItems = true;
            json.ExpectList($"[{Entry}]");
            while (json.NextElement())
            {
                ReadEntry(ref json, counts);
            }
        }

        if (!hasItems)
        {
            throw json.Fault($$"""this object has no field 'items', so it is no plan. Give one answer of solve, such as {"items": [{{Entry}}]}.""");
        }

        return counts.ToImmutable();
    }

    /// <summary>Skips the comments of the JSON model, and those of JSON Lines, which may start with #.</summary>
    private static ReadOnlySpan<byte> SkipComments(ReadOnlySpan<byte> text)
    {
        for (text = Scanner.Trim(text); text is [(byte)'#', ..] or [(byte)'/', (byte)'/' or (byte)'*', ..]; text = Scanner.Trim(text))
        {
            bool isBlock = text.StartsWith("/*"u8);
            ReadOnlySpan<byte> close = isBlock ? "*/"u8 : "\n"u8;
            ReadOnlySpan<byte> rest = text[(isBlock ? 2 : 1)..];
            text = rest.IndexOf(close) is >= 0 and int end ? rest[(end + close.Length)..] : [];
        }

        return text;
    }

    private static void ReadEntry(ref JsonCursor json, PlanCounts counts)
    {
        json.ExpectObject(Entry);
        string? name = null;
        Rational? count = null;
        while (json.NextKey())
        {
            string key = json.Key();
            json.Advance();
            switch (key)
            {
                case "name" when name is null:
                    name = json.Text();
                    break;
                case "count" when count is null:
                    count = json.Number();
                    break;
                case "name" or "count":
                    throw json.Fault($"the field '{key}' is given twice. Keep one.");
                default:
                    json.Skip();
                    break;
            }
        }

        if ((name is null || count is null ? $"an entry of a plan needs a name and a count. Write it like {Entry}." : counts.Add(counts.Names.Find(name), name, count.Value)) is { } fault)
        {
            throw json.Fault(fault);
        }
    }
}
