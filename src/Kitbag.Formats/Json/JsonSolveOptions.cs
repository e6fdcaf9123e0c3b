using System.Globalization;
using System.Text.Json;

namespace Kitbag.Formats;

/// <summary>Reads and writes <see cref="SolveOptions"/>. A field that is absent or null keeps its default.</summary>
internal static class JsonSolveOptions
{
    private const string TimeFormat = "c";

    private static readonly JsonFields Fields = new("a set of options", "timeLimit", "gap", "threads", "memoryLimit", "top", "differ");

    public static SolveOptions Read(ref JsonCursor json)
    {
        json.ExpectObject("""{"timeLimit": "00:00:30", "top": 3}""");
        (SolveOptions options, int seen) = (new(), 0);
        while (json.NextField(Fields, ref seen) is { } field)
        {
            try
            {
                options = json.IsNull ? options : With(options, field, json);
            }
            catch (ArgumentOutOfRangeException fault)
            {
                throw json.Fault(fault.Message);
            }
        }

        return options;
    }

    public static void Write(Utf8JsonWriter json, SolveOptions options)
    {
        json.WriteStartObject();
        json.WriteString("timeLimit", options.TimeLimit?.ToString(TimeFormat, CultureInfo.InvariantCulture));
        AnswerWriter.WriteNumber(json, "gap", options.Gap);
        AnswerWriter.WriteNumber(json, "threads", options.Threads);
        json.WriteNumber("memoryLimit", options.MemoryLimit);
        json.WriteNumber("top", options.Top);

        // Earlier releases refuse a field that they do not know, so options that they can follow stay readable to them.
        if (options.Differ > 0)
        {
            json.WriteNumber("differ", options.Differ);
        }

        json.WriteEndObject();
    }

    private static SolveOptions With(SolveOptions options, string field, in JsonCursor json) => field switch
    {
        "timeLimit" => options with { TimeLimit = ReadTime(json) },
        "gap" => options with { Gap = json.Number() },
        "threads" => options with { Threads = int.CreateSaturating(json.Count(least: 1)) },
        "memoryLimit" => options with { MemoryLimit = long.CreateSaturating(json.Count(least: 1)) },
        "differ" => options with { Differ = int.CreateSaturating(json.Count()) },
        _ => options with { Top = int.CreateSaturating(json.Count(least: 1)) },
    };

    // TimeSpan would take "30" for 30 days, and "1:30" for an hour and a half.
    private static TimeSpan ReadTime(in JsonCursor json) =>
        json.IsText && json.Text().AsSpan().Count(':') == 2 && TimeSpan.TryParseExact(json.Text(), TimeFormat, CultureInfo.InvariantCulture, out TimeSpan time)
            ? time
            : throw json.Fault("a time belongs here. Write hours, minutes and seconds, like \"00:00:30\".");
}
