using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kitbag;

/// <summary>
/// Writes a <see cref="Rational"/> as a JSON number with all its digits, or as a string <c>"p/q"</c> where no finite decimal
/// exists, and reads both exactly. It applies by itself, and is public so that source-generated contexts can make it.
/// </summary>
public sealed class RationalJsonConverter : JsonConverter<Rational>
{
    private const int DigitsInDecimal = 28;

    /// <inheritdoc/>
    public override Rational Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.TokenType switch
    {
        JsonTokenType.Number when reader.TryGetInt64(out long whole) => whole,
        JsonTokenType.Number => Parse(Encoding.UTF8.GetString(reader.HasValueSequence ? reader.ValueSequence.ToArray() : reader.ValueSpan)),
        JsonTokenType.String => Parse(reader.GetString()),
        _ => throw new JsonException("A number belongs here. Write it like 12, 0.5 or \"7/3\"."),
    };

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Rational value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(options);
        string text = Spell(value);
        if (text.Contains('/') || options.NumberHandling.HasFlag(JsonNumberHandling.WriteAsString))
        {
            writer.WriteStringValue(text);
        }
        else if (text.Length <= DigitsInDecimal)
        {
            writer.WriteNumberValue(decimal.Parse(text, CultureInfo.InvariantCulture));
        }
        else
        {
            // WriteRawValue would not be indented.
            JsonElement.Parse(text).WriteTo(writer);
        }
    }

    /// <inheritdoc/>
    public override Rational ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => Parse(reader.GetString());

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, Rational value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WritePropertyName(Spell(value));
    }

    private static Rational Parse(string? text)
    {
        try
        {
            return Rational.Parse(text);
        }
        catch (FormatException fault)
        {
            throw new JsonException(fault.Message, fault);
        }
    }

    // 1/2^k has k decimal places, but fewer than k/3 digits as a fraction, which may keep it within the limit for reading.
    private static string Spell(Rational value)
    {
        string text = value.ToString();
        return text.Length <= Rational.MostDigits || value.IsInteger || Rational.TryParse(text, out _)
            ? text
            : string.Create(CultureInfo.InvariantCulture, $"{value.Numerator}/{value.Denominator}");
    }
}
