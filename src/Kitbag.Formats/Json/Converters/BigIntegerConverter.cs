using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kitbag.Formats;

/// <summary>Counts as JSON numbers. Left to itself, the serializer writes a BigInteger's flags and reads it as 0.</summary>
internal sealed class BigIntegerConverter : JsonConverter<BigInteger>
{
    private readonly RationalJsonConverter _numbers = new();

    public override BigInteger Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Whole(_numbers.Read(ref reader, typeof(Rational), options));

    public override void Write(Utf8JsonWriter writer, BigInteger value, JsonSerializerOptions options) => _numbers.Write(writer, value, options);

    public override BigInteger ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Whole(_numbers.ReadAsPropertyName(ref reader, typeof(Rational), options));

    public override void WriteAsPropertyName(Utf8JsonWriter writer, BigInteger value, JsonSerializerOptions options) => _numbers.WriteAsPropertyName(writer, value, options);

    private static BigInteger Whole(Rational number) =>
        number.IsInteger ? number.Numerator : throw new JsonException($"A whole number belongs here, not {Wording.Quote(number.ToString())}.");
}
