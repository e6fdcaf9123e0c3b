using System.Numerics;
using System.Text.Json;

namespace Kitbag.Formats;

/// <summary>A container or a load that stands outside a problem. With no names to refer to, amounts are lists and items are indexes.</summary>
internal static class JsonPackingParts
{
    private const string ContainerExample = """{"name": "van", "capacity": [900, 2]}""";
    private const string EntryExample = """{"index": 0, "count": 4}""";
    private const string LoadExample = $$"""{"container": 0, "count": 2, "items": [{{EntryExample}}]}""";

    private static readonly JsonFields LoadFields = new("a load", "container", "count", "items");
    private static readonly JsonFields EntryFields = new("an entry", "index", "count");

    public static ContainerType ReadContainer(ref JsonCursor json) => JsonContainerReader.Read(ref json, ContainerExample, ReadAmounts);

    public static Load ReadLoad(ref JsonCursor json)
    {
        json.ExpectObject(LoadExample);
        JsonCursor load = json.SetAside();
        JsonCursor list = load.Required(LoadFields, "items", $"[{EntryExample}]");
        list.ExpectList($"[{EntryExample}]");
        List<(int Index, BigInteger Count)> items = [];
        while (list.NextElement())
        {
            list.ExpectObject(EntryExample);
            items.Add((ReadIndex(list.Required(EntryFields, "index", "0")), JsonPacking.ReadCount(list.Required(EntryFields, "count", "4"))));
            list.Skip();
        }

        return new Load(ReadIndex(load.Required(LoadFields, "container", "0")), JsonPacking.ReadCount(load.Required(LoadFields, "count", "2")), items);
    }

    public static void Write(Utf8JsonWriter json, Load load)
    {
        json.WriteStartObject();
        json.WriteNumber("container", load.Container);
        AnswerWriter.WriteNumber(json, "count", load.Count);
        json.WriteStartArray("items");
        foreach ((int index, BigInteger count) in load.Items)
        {
            json.WriteStartObject();
            json.WriteNumber("index", index);
            AnswerWriter.WriteNumber(json, "count", count);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static int ReadIndex(in JsonCursor json) => json.Number() is { IsInteger: true, Sign: >= 0 } index && index <= int.MaxValue
        ? (int)index.Numerator
        : throw json.Fault("this is no index. Give a place in the problem's list, from 0.");

    private static Rational?[] ReadAmounts(ref JsonCursor json, string field)
    {
        json.ExpectList($"[900, 2], with a {field} for each resource");
        List<Rational?> amounts = [];
        while (json.NextElement())
        {
            amounts.Add(JsonContainerReader.ReadAmount(json, field));
        }

        return [.. amounts];
    }
}
