using System.Text.Json;

namespace Kitbag.Formats;

/// <summary>Writes results for the serializer. Answers have the command's fields, and their problem once, as <c>model</c>.</summary>
internal static class JsonResultWriter
{
    public static void Write(Utf8JsonWriter json, Solution solution)
    {
        json.WriteStartObject();
        WriteAnswer(json, solution);
        WriteModel(json, solution.Problem);
        json.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter json, Frontier frontier)
    {
        json.WriteStartObject();
        json.WriteStartArray("points");
        foreach (FrontierPoint point in frontier.Points)
        {
            json.WriteStartObject();
            json.WriteNumber("maxTypes", point.MaxTypes);
            WriteAnswer(json, point.Solution);
            AnswerWriter.WriteNumber(json, "loss", point.Loss);
            AnswerWriter.WriteNumber(json, "share", point.Share);
            AnswerWriter.WriteNumber(json, "floor", point.Floor);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartObject("unrestricted");
        WriteAnswer(json, frontier.Unrestricted);
        json.WriteEndObject();
        json.WriteNumber("seconds", (decimal)frontier.Elapsed.Ticks / TimeSpan.TicksPerSecond);
        WriteModel(json, frontier.Unrestricted.Problem);
        json.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter json, PackingSolution solution)
    {
        json.WriteStartObject();
        AnswerWriter.WritePackingFields(json, solution);
        WriteModel(json, solution.Problem);
        json.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter json, PackingFrontier frontier)
    {
        json.WriteStartObject();
        AnswerWriter.WritePackingFrontierFields(json, frontier);
        WriteModel(json, frontier.Unrestricted.Problem);
        json.WriteEndObject();
    }

    /// <summary>Leaves out the two bounds, which follow from the rest and have bounds of their own without end.</summary>
    public static void Write(Utf8JsonWriter json, Guarantee guarantee)
    {
        json.WriteStartObject();
        AnswerWriter.WriteNumber(json, "resources", guarantee.Resources);
        AnswerWriter.WriteNumber(json, "items", guarantee.Items);
        AnswerWriter.WriteNumber(json, "exact", guarantee.Exact);
        json.WriteEndObject();
    }

    private static void WriteAnswer(Utf8JsonWriter json, Solution solution)
    {
        bool statusSaysWhatIsProved = solution.ProvedPlans == (solution.Status == SolveStatus.Optimal ? solution.Plans.Length : 0);
        AnswerWriter.WriteFields(json, solution, listPlans: solution.Plans.Length > 1 || !statusSaysWhatIsProved);
    }

    private static void WriteModel(Utf8JsonWriter json, Problem problem)
    {
        json.WritePropertyName("model");
        JsonProblemWriter.Write(json, problem);
    }

    private static void WriteModel(Utf8JsonWriter json, PackingProblem problem)
    {
        json.WritePropertyName("model");
        JsonProblemWriter.Write(json, problem);
    }
}
