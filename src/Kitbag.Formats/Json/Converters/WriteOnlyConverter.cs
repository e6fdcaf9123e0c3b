using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Kitbag.Formats;

/// <summary>Writes a result that only Kitbag can make, and says so to whoever tries to read one.</summary>
/// <param name="write">Null to write the public properties, as the serializer does by itself.</param>
internal sealed class WriteOnlyConverter<T>(Action<Utf8JsonWriter, T>? write = null) : JsonConverter<T>
{
    private readonly ConditionalWeakTable<JsonSerializerOptions, JsonTypeInfo<T>> _contracts = [];

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => throw new NotSupportedException(
        $"Kitbag writes its {typeof(T).Name} as JSON, but cannot read it back. Save the Problem or the Solution, or read the JSON into a type of your own.");

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        if (write is null)
        {
            JsonSerializer.Serialize(writer, value, _contracts.GetValue(options, PropertyContract));
        }
        else
        {
            write(writer, value);
        }
    }

    private static JsonTypeInfo<T> PropertyContract(JsonSerializerOptions options)
    {
        // A nested call would number its references from 1 again, and results hold no cycles.
        var others = new JsonSerializerOptions(options) { ReferenceHandler = null };
        others.Converters[others.Converters.IndexOf(others.Converters.OfType<KitbagConverters>().First())] = new KitbagConverters(excluded: typeof(T));
        others.MakeReadOnly();
        return (JsonTypeInfo<T>)others.GetTypeInfo(typeof(T));
    }
}
