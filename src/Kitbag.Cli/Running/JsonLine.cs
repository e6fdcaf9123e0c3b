using System.Numerics;
using System.Text.Json;
using Kitbag.Formats;
using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Running;

internal static class JsonLine
{
    private const int RatioPlaces = 15;

    /// <summary>One object and its line end, in one piece so that a reader never sees half of it.</summary>
    public static byte[] Of(Action<Utf8JsonWriter> writeFields)
    {
        using var line = new MemoryStream();
        AnswerWriter.WriteLine(line, writeFields);
        return line.ToArray();
    }

    /// <summary>The fields that explain an infeasible answer; none for any other.</summary>
    public static void WriteReason(this Utf8JsonWriter json, Infeasibility? why)
    {
        if (why is not null)
        {
            json.WriteString("reason", why.Status == SolveStatus.Infeasible ? string.Join('\n', ReasonView.Lines(why)) : null);
            AnswerWriter.WriteNumber(json, "fewestTypes", why.FewestTypes);
        }
    }

    /// <summary>A ratio is for comparing, so it is always a JSON number. It is rounded down, so that a guarantee stays true.</summary>
    public static void WriteRatio(this Utf8JsonWriter json, string name, Rational? ratio)
    {
        BigInteger scale = BigInteger.Pow(10, RatioPlaces);
        AnswerWriter.WriteNumber(json, name, ratio is { } exact ? new Rational((exact * scale).Floor(), scale) : null);
    }
}
