using System.Buffers;
using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Kitbag.Formats;

/// <summary>Writes the <c>items</c> of plans. From a writer's second large plan on, it reuses the text of the one before.</summary>
internal sealed class JsonItemLists
{
    private const int FewestTypesToReuse = 100;

    /// <summary>Callers pass only the writer from one plan to the next, so the text is kept beside it.</summary>
    private static readonly ConditionalWeakTable<Utf8JsonWriter, JsonItemLists> OfWriter = [];

    private readonly ImmutableArray<Item> _items;
    private readonly JsonWriterOptions _options;
    private RenderedPlans<byte[]>? _rendered;

    private JsonItemLists(ImmutableArray<Item> items, JsonWriterOptions options) => (_items, _options) = (items, options);

    public static void Write(Utf8JsonWriter json, Problem problem, Plan? plan)
    {
        json.WriteStartArray("items");
        if (plan is { Types: >= FewestTypesToReuse } && FindEarlier(json, problem) is { } lists)
        {
            lists.WriteReusing(json, plan);
        }
        else
        {
            WriteEach(json, problem.Items, plan?.Taken() ?? []);
        }

        json.WriteEndArray();
    }

    /// <summary>Only our own lines reuse text: another writer may indent, or be pooled and so keep a problem alive.</summary>
    private static JsonItemLists? FindEarlier(Utf8JsonWriter json, Problem problem)
    {
        if (OfWriter.TryGetValue(json, out JsonItemLists? earlier) && earlier._items == problem.Items)
        {
            return earlier;
        }

        if (json.Options is { Indented: false } options && options.Encoder == AnswerWriter.Encoder)
        {
            OfWriter.AddOrUpdate(json, new JsonItemLists(problem.Items, options));
        }

        return null;
    }

    private static void WriteEach(Utf8JsonWriter json, ImmutableArray<Item> items, IEnumerable<(int Index, BigInteger Count)> taken)
    {
        foreach ((int index, BigInteger count) in taken)
        {
            json.WriteStartObject();
            json.WriteString("name", items[index].Name);
            AnswerWriter.WriteNumber(json, "count", count);
            json.WriteEndObject();
            AnswerWriter.FlushIfFull(json);
        }
    }

    private void WriteReusing(Utf8JsonWriter json, Plan plan)
    {
        _rendered ??= new RenderedPlans<byte[]>(_items.Length, Render);
        foreach (byte[]? piece in _rendered.Of(plan))
        {
            if (piece is not null)
            {
                json.WriteRawValue(piece, skipInputValidation: true);
                AnswerWriter.FlushIfFull(json);
            }
        }
    }

    /// <summary>The objects with their commas, and without the list's brackets.</summary>
    private byte[] Render(IEnumerable<(int Index, BigInteger Count)> taken)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(text, _options))
        {
            json.WriteStartArray();
            WriteEach(json, _items, taken);
            json.WriteEndArray();
        }

        return text.WrittenSpan[1..^1].ToArray();
    }
}
