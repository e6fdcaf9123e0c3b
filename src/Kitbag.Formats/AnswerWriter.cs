using System.Numerics;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Kitbag.Formats;

/// <summary>Writes solutions as JSON answers, with every number exact.</summary>
public static partial class AnswerWriter
{
    private const int FlushBytes = 1 << 16;

    /// <summary>Leaves letters of every script readable, and escapes control characters and those that HTML reads.</summary>
    internal static JavaScriptEncoder Encoder { get; } = JavaScriptEncoder.Create(UnicodeRanges.All);

    /// <summary>Writes an answer as one line, and leaves the stream open.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="stream">Where to write it.</param>
    /// <param name="listPlans">Whether to add <c>plans</c>, the list of the best plans.</param>
    public static void Write(Solution solution, Stream stream, bool listPlans = false)
    {
        ArgumentNullException.ThrowIfNull(solution);
        WriteLine(stream, json => WriteFields(json, solution, listPlans));
    }

    /// <summary>Writes one JSON object on one line, with the fields that <paramref name="writeFields"/> gives it.</summary>
    public static void WriteLine(Stream stream, Action<Utf8JsonWriter> writeFields)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(writeFields);
        stream = new BlockingStream(stream);
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Encoder = Encoder }))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>
    /// Writes an answer's fields into an object that the caller has opened. A missing number is null, and without a plan
    /// the lists are empty. Only a problem with quotas has <c>quotas</c>, and only one with a target <c>nearest</c> and <c>distance</c>.
    /// </summary>
    public static void WriteFields(Utf8JsonWriter json, Solution solution, bool listPlans = false)
    {
        ArgumentNullException.ThrowIfNull(json);
        ArgumentNullException.ThrowIfNull(solution);
        WriteStanding(json, solution.Status, solution.Value, solution.Bound, solution.Gap);
        WriteDistance(json, solution.Problem, solution.Value);
        JsonItemLists.Write(json, solution.Problem, solution.Plans.FirstOrDefault());
        WriteUse(json, solution.Problem, solution.Plans.FirstOrDefault());
        WriteEnding(json, solution.Elapsed, solution.StoppedBy);
        if (listPlans)
        {
            json.WriteNumber("provedPlans", solution.ProvedPlans);
            WritePlans(json, solution);
        }
    }

    /// <summary>Writes a verdict's fields into an object that the caller has opened, as <c>verify --json</c> prints them.</summary>
    /// <param name="json">The writer.</param>
    /// <param name="problem">The problem that the plan was verified against.</param>
    /// <param name="verification">The verdict.</param>
    public static void WriteVerdict(Utf8JsonWriter json, Problem problem, Verification verification)
    {
        ArgumentNullException.ThrowIfNull(json);
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(verification);
        json.WriteBoolean("valid", verification.IsFeasible);
        WriteNumber(json, "value", verification.Plan.Value);
        WriteDistance(json, problem, verification.Plan.Value);
        WriteUse(json, problem, verification.Plan);
        WriteViolations(json, verification.Violations);
    }

    /// <summary>Writes a field with all its digits, or as a string <c>"p/q"</c> where no finite decimal exists, or as null.</summary>
    public static void WriteNumber(Utf8JsonWriter json, string name, Rational? number)
    {
        ArgumentNullException.ThrowIfNull(json);
        json.WritePropertyName(name);
        string? text = number?.ToString();
        if (text is null || text.Contains('/'))
        {
            json.WriteStringValue(text);
        }
        else
        {
            json.WriteRawValue(text, skipInputValidation: true);
        }
    }

    private static void WriteStanding(Utf8JsonWriter json, SolveStatus status, Rational? value, Rational? bound, Rational? gap)
    {
        json.WriteString("status", StatusName(status));
        WriteNumber(json, "value", value);
        WriteNumber(json, "bound", bound);
        WriteGap(json, gap);
    }

    private static void WriteEnding(Utf8JsonWriter json, TimeSpan elapsed, StopReason? stoppedBy)
    {
        json.WriteNumber("seconds", (decimal)elapsed.Ticks / TimeSpan.TicksPerSecond);
        if (stoppedBy is { } reason)
        {
            json.WriteString("stoppedBy", ReasonName(reason));
        }
    }

    private static void WriteViolations(Utf8JsonWriter json, IEnumerable<string> violations)
    {
        json.WriteStartArray("violations");
        foreach (string violation in violations)
        {
            json.WriteStringValue(violation);
        }

        json.WriteEndArray();
    }

    // The gap is for comparing with a threshold, so it is always a JSON number. It is 0 only where the proof is complete.
    private static void WriteGap(Utf8JsonWriter json, Rational? gap)
    {
        if (gap is { IsZero: false } open)
        {
            json.WriteNumber("gap", Math.Max((double)open, double.Epsilon));
        }
        else
        {
            WriteNumber(json, "gap", gap);
        }
    }

    private static void WriteDistance(Utf8JsonWriter json, Problem problem, Rational? value)
    {
        if (problem.Nearest is { } target)
        {
            WriteNumber(json, "nearest", target);
            WriteNumber(json, "distance", value is { } total ? Rational.Abs(total - target) : null);
        }
    }

    private static void WriteUse(Utf8JsonWriter json, Problem problem, Plan? plan)
    {
        json.WriteStartArray("resources");
        foreach ((Resource resource, Rational used) in problem.Resources.Zip(plan?.Used ?? []))
        {
            json.WriteStartObject();
            json.WriteString("name", resource.Name);
            WriteNumber(json, "used", used);
            json.WriteEndObject();
            FlushIfFull(json);
        }

        json.WriteEndArray();
        if (!problem.Quotas.IsEmpty)
        {
            WriteQuotas(json, problem, plan);
        }
    }

    private static void WriteQuotas(Utf8JsonWriter json, Problem problem, Plan? plan)
    {
        json.WriteStartArray("quotas");
        foreach ((Quota quota, (BigInteger count, int types)) in problem.Quotas.Zip(plan is null ? [] : problem.QuotaTotals(plan)))
        {
            json.WriteStartObject();
            json.WriteString("name", quota.Name);
            WriteNumber(json, "count", count);
            json.WriteNumber("types", types);
            json.WriteEndObject();
            FlushIfFull(json);
        }

        json.WriteEndArray();
    }

    private static void WritePlans(Utf8JsonWriter json, Solution solution)
    {
        json.WriteStartArray("plans");
        foreach (Plan plan in solution.Plans)
        {
            json.WriteStartObject();
            WriteNumber(json, "value", plan.Value);
            JsonItemLists.Write(json, solution.Problem, plan);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>Keeps a long list from piling up in the writer.</summary>
    internal static void FlushIfFull(Utf8JsonWriter json)
    {
        if (json.BytesPending > FlushBytes)
        {
            json.Flush();
        }
    }

    internal static string ReasonName(StopReason reason) => reason switch
    {
        StopReason.TimeLimit => "time-limit",
        StopReason.MemoryLimit => "memory-limit",
        StopReason.Gap => "gap",
        _ => "cancelled",
    };

    internal static string StatusName(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => "optimal",
        SolveStatus.Feasible => "feasible",
        SolveStatus.Infeasible => "infeasible",
        SolveStatus.Unbounded => "unbounded",
        _ => "unknown",
    };
}
