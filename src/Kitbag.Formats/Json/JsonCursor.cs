using System.Numerics;
using System.Text;
using System.Text.Json;

namespace Kitbag.Formats;

/// <summary>Reads typed values from JSON. Its faults give the line, the column and the JSON path.</summary>
/// <param name="text">The JSON.</param>
/// <param name="ignoresCase">Whether a field's name may be in any letter case.</param>
internal ref struct JsonCursor(SourceText text, bool ignoresCase = false)
{
    private Utf8JsonReader _reader = new(text.Span, JsonFaults.ReaderOptions);

    /// <summary>Reads the value at a cursor, and leaves the cursor at the value's last token.</summary>
    public delegate T ValueReader<out T>(ref JsonCursor json);

    /// <summary>Where the current token starts.</summary>
    public readonly int Offset => (int)_reader.TokenStartIndex;

    public readonly bool IsNull => _reader.TokenType == JsonTokenType.Null;

    public readonly bool IsText => _reader.TokenType == JsonTokenType.String;

    public readonly bool IsEmptyList
    {
        get
        {
            JsonCursor ahead = this;
            return _reader.TokenType == JsonTokenType.StartArray && !ahead.NextElement();
        }
    }

    /// <summary>Reads valid UTF-8 that holds one value and nothing else.</summary>
    public static T ReadWhole<T>(SourceText text, ValueReader<T> read, bool ignoresCase = false)
    {
        var json = new JsonCursor(text, ignoresCase);
        try
        {
            json.Advance();
            T value = read(ref json);

            // Throws if anything follows the value.
            json.Advance();
            return value;
        }
        catch (JsonException fault)
        {
            throw JsonFaults.Malformed(text, fault);
        }
        catch (InvalidOperationException)
        {
            // The bytes are valid UTF-8 and token types are checked first, which leaves this one cause.
            throw text.Fault(json.Offset, "the text has half of a surrogate pair as a \\u escape. Write the whole character.");
        }
    }

    public readonly long LineOf(int offset) => text.LineOf(offset);

    public bool Advance() => _reader.Read();

    public void Skip() => _reader.Skip();

    public readonly InputException Fault(string faultAndCure) => JsonFaults.At(text, Offset, faultAndCure);

    public readonly InputException FaultAt(int offset, string faultAndCure) => JsonFaults.At(text, offset, faultAndCure);

    /// <summary>The fault of the object at the offset, which lacks a field.</summary>
    public readonly InputException Missing(int offset, string field, string example) =>
        FaultAt(offset, $"the field '{field}' is missing. Add it, like \"{field}\": {example}.");

    public readonly void ExpectObject(string example) => Expect(JsonTokenType.StartObject, "an object", example);

    public readonly void ExpectList(string example) => Expect(JsonTokenType.StartArray, "a list", example);

    /// <summary>Moves to a list's next element; false at its end.</summary>
    public bool NextElement() => _reader.Read() && _reader.TokenType != JsonTokenType.EndArray;

    /// <summary>Moves to an object's next key; false at its end.</summary>
    public bool NextKey() => _reader.Read() && _reader.TokenType != JsonTokenType.EndObject;

    public readonly bool KeyIs(ReadOnlySpan<byte> utf8) => _reader.ValueTextEquals(utf8);

    public readonly string Key() => _reader.GetString()!;

    /// <summary>Moves to the value of an object's next field and returns its name; null at the object's end.</summary>
    /// <param name="fields">The fields that the object may have.</param>
    /// <param name="seen">A bit for each of them that it has had so far.</param>
    public string? NextField(JsonFields fields, ref int seen)
    {
        while (NextKey())
        {
            if (Find(fields) is not { } field)
            {
                PassOverUnknown(fields);
                continue;
            }

            if ((seen & (1 << field)) != 0)
            {
                throw Fault($"the field '{fields.Names[field]}' is given twice. Keep one.");
            }

            seen |= 1 << field;
            _reader.Read();
            return fields.Names[field];
        }

        return null;
    }

    /// <summary>Looks through the object at this cursor, which does not move, for a field that is not null.</summary>
    public readonly bool Has(JsonFields fields, string name, out JsonCursor value)
    {
        JsonCursor scan = this;
        (bool isGiven, int seen) = (false, 0);
        value = default;
        while (scan.NextField(fields, ref seen) is { } field)
        {
            if (field == name && !scan.IsNull)
            {
                value = scan;
                isGiven = true;
            }

            scan.Skip();
        }

        return isGiven;
    }

    /// <summary>A cursor at a field of the object at this cursor, which does not move.</summary>
    public readonly JsonCursor Required(JsonFields fields, string name, string example) =>
        Has(fields, name, out JsonCursor value) ? value : throw Missing(Offset, name, example);

    /// <summary>A cursor that stays at the current value, while this one moves past it.</summary>
    public JsonCursor SetAside()
    {
        JsonCursor here = this;
        Skip();
        return here;
    }

    public readonly string Text()
    {
        Expect(JsonTokenType.String, "text", "\"tiles\", in double quotes");
        return _reader.GetString() is { Length: > 0 } value ? value : throw Fault("the text is empty. Fill it in.");
    }

    public readonly Rational Number()
    {
        if (_reader.TokenType != JsonTokenType.String)
        {
            Expect(JsonTokenType.Number, "a number", "12, 0.5 or \"7/3\"");
        }

        ReadOnlySpan<byte> spelling = _reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(_reader.GetString()!) : _reader.ValueSpan;
        return NumberText.TryParse(spelling, out Rational number) ? number : throw Fault(NumberText.Fault(spelling));
    }

    /// <summary>The number. Where it is spelled just as <paramref name="likely"/> is, it needs no parsing, and so has no limit on its digits.</summary>
    public readonly Rational Number(Rational likely) => _reader.ValueSpan.SequenceEqual(Encoding.UTF8.GetBytes(likely.ToString())) ? likely : Number();

    public readonly Rational? OptionalNumber() => IsNull ? null : Number();

    public readonly BigInteger Count(int least = 0) => Number() is { IsInteger: true } count && count >= least
        ? count.Numerator
        : throw Fault($"{Wording.Quote(_reader.ValueSpan)} is not allowed here. Use a whole number, {least} or more, or leave the field out.");

    public readonly BigInteger? OptionalCount(int least = 0) => IsNull ? null : Count(least);

    /// <summary>A limit on types or groups. No problem has int.MaxValue items, so larger limits mean the same as that.</summary>
    public readonly int? OptionalLimit() => OptionalCount() is { } limit ? int.CreateSaturating(limit) : null;

    private readonly int? Find(JsonFields fields)
    {
        for (int field = 0; field < fields.Names.Length; field++)
        {
            if (KeyIs(fields.Utf8Names[field]) || (ignoresCase && Ascii.EqualsIgnoreCase(_reader.ValueSpan, fields.Utf8Names[field])))
            {
                return field;
            }
        }

        return null;
    }

    private void PassOverUnknown(JsonFields fields)
    {
        if (!fields.AllowsOthers)
        {
            throw Fault($"{fields.Owner} has no field {Wording.Quote(Key())}. Remove it, or use one of {Wording.List(fields.Names)}.");
        }

        Skip();
    }

    private readonly void Expect(JsonTokenType type, string kind, string example)
    {
        if (_reader.TokenType != type)
        {
            string found = _reader.TokenType switch
            {
                JsonTokenType.StartObject => "an object",
                JsonTokenType.StartArray => "a list",
                JsonTokenType.String => $"the text {Wording.Quote(_reader.ValueSpan)}",
                _ => Wording.Quote(_reader.ValueSpan),
            };
            throw Fault($"{kind} belongs here, not {found}. Write it like {example}.");
        }
    }
}
