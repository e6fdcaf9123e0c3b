using System.Numerics;
using System.Text.Json;

namespace Kitbag.Formats;

public static partial class AnswerWriter
{
    /// <summary>Writes the fields of <c>pack --json</c> into an object that the caller has opened. A missing number is null, and without a packing the lists are empty.</summary>
    public static void WritePackingFields(Utf8JsonWriter json, PackingSolution solution)
    {
        ArgumentNullException.ThrowIfNull(json);
        ArgumentNullException.ThrowIfNull(solution);
        WriteStanding(json, solution.Status, solution.Value, solution.Bound, solution.Gap);
        json.WriteStartArray("loads");
        foreach (Load load in solution.Loads)
        {
            WriteLoad(json, solution.Problem, load);
        }

        json.WriteEndArray();
        WriteCounts(json, "unpacked", solution.Problem, Unpacked(solution));
        WriteEnding(json, solution.Elapsed, solution.StoppedBy);
        if (solution.Reason is { } reason)
        {
            json.WriteString("reason", reason);
        }
    }

    /// <summary>Writes the fields of <c>pack --frontier --json</c> into an object that the caller has opened.</summary>
    public static void WritePackingFrontierFields(Utf8JsonWriter json, PackingFrontier frontier)
    {
        ArgumentNullException.ThrowIfNull(json);
        ArgumentNullException.ThrowIfNull(frontier);
        json.WriteStartArray("points");
        foreach ((int index, PackingSolution point) in frontier.Points.Index())
        {
            json.WriteStartObject();
            json.WriteNumber("maxTypes", index + 1);
            WritePackingFields(json, point);
            WriteNumber(json, "loss", frontier.Unrestricted.Value - point.Value is { } difference ? Rational.Abs(difference) : null);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartObject("unrestricted");
        WritePackingFields(json, frontier.Unrestricted);
        json.WriteEndObject();
        WriteEnding(json, frontier.Elapsed, stoppedBy: null);
    }

    /// <summary>Writes the fields of a verdict on a packing into an object that the caller has opened, as <c>verify --json</c> prints them.</summary>
    public static void WritePackingVerdict(Utf8JsonWriter json, PackingVerification verification)
    {
        ArgumentNullException.ThrowIfNull(json);
        ArgumentNullException.ThrowIfNull(verification);
        json.WriteBoolean("valid", verification.IsFeasible);
        WriteNumber(json, "value", verification.Value);
        WriteViolations(json, verification.Violations);
    }

    private static void WriteLoad(Utf8JsonWriter json, PackingProblem problem, Load load)
    {
        ContainerType container = problem.Containers[load.Container];
        json.WriteStartObject();
        json.WriteString("container", container.Name);
        WriteNumber(json, "count", load.Count);
        WriteCounts(json, "items", problem, load.Items);
        json.WriteStartArray("resources");
        foreach ((int resource, Rational used) in problem.UsedBy(load).Index())
        {
            json.WriteStartObject();
            json.WriteString("name", problem.Resources[resource]);
            WriteNumber(json, "used", used);
            WriteNumber(json, "waste", container.Capacity[resource] - used);
            json.WriteEndObject();
            FlushIfFull(json);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static IEnumerable<(int Index, BigInteger Count)> Unpacked(PackingSolution solution) => solution.Counts
        .Select((packed, index) => (Index: index, Count: (solution.Problem.Items[index].Max - packed).GetValueOrDefault()))
        .Where(entry => entry.Count.Sign > 0);

    private static void WriteCounts(Utf8JsonWriter json, string field, PackingProblem problem, IEnumerable<(int Index, BigInteger Count)> counts)
    {
        json.WriteStartArray(field);
        foreach ((int item, BigInteger count) in counts)
        {
            json.WriteStartObject();
            json.WriteString("name", problem.Items[item].Name);
            WriteNumber(json, "count", count);
            json.WriteEndObject();
            FlushIfFull(json);
        }

        json.WriteEndArray();
    }
}
