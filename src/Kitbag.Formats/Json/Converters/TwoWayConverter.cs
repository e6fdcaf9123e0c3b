using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Kitbag.Formats;

/// <summary>Gives the serializer the code that reads and writes files, so both have the same checks and messages.</summary>
internal sealed class TwoWayConverter<T>(JsonCursor.ValueReader<T> read, Action<Utf8JsonWriter, T> write) : JsonConverter<T>
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var value = JsonDocument.ParseValue(ref reader);
        var text = new SourceText(JsonMarshal.GetRawUtf8Value(value.RootElement).ToArray(), typeof(T).Name);
        try
        {
            return Utf8.IsValid(text.Span)
                ? JsonCursor.ReadWhole(text, read, options.PropertyNameCaseInsensitive)
                : throw InputException.In(text.Name, "the JSON is not valid UTF-8. Send it in that encoding.");
        }
        catch (InputException fault)
        {
            throw new JsonException(fault.Message, fault);
        }
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value);
}
