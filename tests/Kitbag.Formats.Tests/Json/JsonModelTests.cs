using System.Numerics;
using System.Text.Json.Nodes;
using Json.Schema;
using static Kitbag.Formats.Tests.Samples;

namespace Kitbag.Formats.Tests;

public sealed class JsonModelTests
{
    internal static readonly JsonSchema Schema = JsonSchema.FromFile(PathOf("model.schema.json"));

    /// <summary>Fields of an item that both the reader and the schema refuse, and what the reader says.</summary>
    public static TheoryData<string, string> BadItems => new()
    {
        { """ "name": "a", "value": 1, "weight": 2 """, "at $.items[0].weight, an item has no field 'weight'" },
        { """ "value": 1 """, "at $.items[0], the field 'name' is missing" },
        { """ "name": "a" """, "the field 'value' is missing" },
        { """ "name": "", "value": 1 """, "at $.items[0].name, the text is empty" },
        { """ "name": 7, "value": 1 """, "text belongs here, not '7'" },
        { """ "name": "a", "value": null """, "a number belongs here, not 'null'" },
        { """ "name": "a", "value": "1,5" """, "'1,5' is not a number" },
        { """ "name": "a", "value": 1, "use": [2] """, "an object belongs here, not a list" },
        { """ "name": "a", "value": 1, "requires": "a" """, "at $.items[0].requires, a list belongs here, not the text 'a'" },
        { """ "name": "a", "value": 1, "excludes": [3] """, "at $.items[0].excludes[0], text belongs here" },
        { """ "name": "a", "value": 1, "excludes": [""] """, "the text is empty" },
        { """ "name": "a", "value": 1, "max": 1.5 """, "Use a whole number, 0 or more" },
        { """ "name": "a", "value": 1, "min": -1 """, "Use a whole number, 0 or more" },
        { """ "name": "a", "value": 1, "lot": 0 """, "Use a whole number, 1 or more" },
    };

    [Theory]
    [InlineData(""" "max": 1 """, "at $.quotas[0], the field 'name' is missing")]
    [InlineData(""" "name": "q", "min": -1 """, "at $.quotas[0].min, '-1' is not allowed here. Use a whole number, 0 or more")]
    [InlineData(""" "name": "q", "max": 1.5 """, "at $.quotas[0].max, '1.5' is not allowed")]
    [InlineData(""" "name": "q", "minTypes": -1 """, "at $.quotas[0].minTypes, '-1' is not allowed")]
    [InlineData(""" "name": "q", "maxTypes": -1 """, "at $.quotas[0].maxTypes, '-1' is not allowed")]
    [InlineData(""" "name": "q", "items": "a" """, "a list belongs here")]
    [InlineData(""" "name": "q", "count": 2 """, "a quota has no field 'count'")]
    public void ReaderAndSchemaRefuseABadQuota(string fields, string message)
    {
        string json = $$"""{"quotas": [{{{fields}}}], "resources": [], "items": [{"name": "a", "value": 1}]}""";
        Assert.Contains(message, Refusal(json));
        Assert.False(Schema.Evaluate(JsonNode.Parse(json)).IsValid);
    }

    [Fact]
    public void KeysMayComeInAnyOrder()
    {
        static JsonNode? Reversed(JsonNode? node) => node switch
        {
            JsonObject fields => new JsonObject(fields.Reverse().Select(field => KeyValuePair.Create(field.Key, Reversed(field.Value)))),
            JsonArray list => new JsonArray([.. list.Select(Reversed)]),
            _ => node?.DeepClone(),
        };

        AssertSame(EveryField, Parse(Reversed(JsonNode.Parse(File.ReadAllText(PathOf("Version1/every-field.json"))))!.ToJsonString()));
        AssertSame(EveryRule, Parse(Reversed(JsonNode.Parse(Written(EveryRule, FileFormat.Json)))!.ToJsonString()));
    }

    [Theory]
    [InlineData("0.1", "1", "10")]
    [InlineData("-2.5E+2", "-250", "1")]
    [InlineData("9007199254740993", "9007199254740993", "1")]
    [InlineData("9999999999999999999", "9999999999999999999", "1")]
    [InlineData("1.00000000000000000000000000000001", "100000000000000000000000000000001", "100000000000000000000000000000000")]
    [InlineData("\"14\\/6\"", "7", "3")]
    public void NumbersAreExact(string spelling, string numerator, string denominator) => Assert.Equal(
        new Rational(BigInteger.Parse(numerator, provider: null), BigInteger.Parse(denominator, provider: null)),
        Parse(WithItem($"\"name\": \"a\", \"value\": {spelling}")).Items[0].Value);

    [Fact]
    public void CommentsTrailingCommasAndNullsAreAccepted() => AssertSame(
        new Problem([new Resource("w", 9)], [new Item("a", 1, 0)]) { MaxTypes = int.MaxValue },
        Parse("""
            // A load.
            {"goal": null, "nearest": null, "quotas": null, "groups": null, "maxTypes": 1e30, "resources": [{"name": "w", "capacity": 9, "demand": null},],
             "items": [{"name": "a", "value": 1, "use": null, "min": null, "lot": null, "group": null, "requires": null, "excludes": null}]} /* End. */
            """));

    [Theory]
    [MemberData(nameof(BadItems))]
    public void ReaderAndSchemaRefuseABadItem(string fields, string message)
    {
        Assert.Contains(message, Refusal(WithItem(fields)));
        Assert.False(Schema.Evaluate(JsonNode.Parse(WithItem(fields))).IsValid);
    }

    [Theory]
    [InlineData(""" "name": "a", "value": 1, "value": 2 """, "the field 'value' is given twice")]
    [InlineData(""" "name": "a", "value": 1, "use": {"w": 1, "w": 1} """, "the use of 'w' is given twice")]
    [InlineData(""" "name": "a", "value": 1, "use": {"W": 1} """, "no resource 'W'. Add it to \"resources\", or use one of those there: 'w'")]
    [InlineData(""" "name": "a", "value": 1}, {"name": "a", "value": 2 """, "at $.items[1], item 'a' is also on line 1")]
    [InlineData(""" "name": "a", "value": 1, "requires": ["a", "b"] """, "at $.items[0].requires[1], there is no item 'b'. Remove it, or use one of the items' names: 'a'.")]
    [InlineData(""" "name": "a", "value": 1}, {"excludes": ["A "], "name": "b", "value": 1 """, "at $.items[1].excludes[0], there is no item 'A '. Write 'a',")]
    [InlineData(""" "excludes": ["a"], "name": "a", "value": 1 """, "at $.items[0].excludes[0], item 'a' excludes itself")]
    [InlineData(""" "name": "a", "value": 1e999999999 """, "needs more than 10000 digits")]
    [InlineData(""" "name": "a", "value": "1/0" """, "divides by zero")]
    [InlineData(""" "name": "a", "value": NaN """, "Use a finite number")]
    [InlineData(""" "name": "a" "value": 1 """, "missing comma")]
    [InlineData(""" "name": “a”, "value": 1 """, "straight double quotes")]
    [InlineData(""" "name": "\ud800", "value": 1 """, "half of a surrogate pair")]
    [InlineData(""" "name": "a", "\u001b[2J": 1 """, "no field '\\u001B[2J'")]
    public void ReaderRefusesWhatASchemaCannot(string fields, string message) => Assert.Contains(message, Refusal(WithItem(fields)));

    [Theory]
    [InlineData("""{"resources": []}""", "the field 'items' is missing")]
    [InlineData("""{"items": []}""", "the field 'resources' is missing")]
    [InlineData("""{"goal": "max"}""", "Use \"maximize\" or \"minimize\"")]
    [InlineData("""{"version": 2, "crates": []}""", "Update Kitbag")]
    [InlineData("""{"resources": [{"name": "w"}]}""", "resource 'w' has no limit")]
    [InlineData("""{"resources": [{"name": "w", "demand": 1}, {"name": "w", "demand": 2}]}""", "at $.resources[1], resource 'w' is also on line 1")]
    [InlineData("""{"groups": [{"name": "g"}], "resources": [], "items": [{"name": "a", "value": 1, "group": "G"}]}""", "no item is in group 'g'")]
    [InlineData("""{"resources": [], "items": [{"name": "a", "val""", "stops before its end")]
    [InlineData("""{"quotas": [{"name": "q"}, {"name": "q"}], "resources": [], "items": []}""", "at $.quotas[1], quota 'q' is also on line 1")]
    [InlineData("""{"quotas": [{"name": "p"}, {"name": "q", "items": ["a"]}], "items": [], "resources": []}""", "at $.quotas[1].items[0], there is no item 'a'")]
    [InlineData("""{"items": [{"name": "a", "value": 1, "requires": ["b"]}], "resources": []}""", "at $.items[0].requires[0], there is no item 'b'")]
    [InlineData("""{"nearest": "close", "resources": [], "items": []}""", "at $.nearest, 'close' is not a number")]
    [InlineData("""{"resources": [], "items": []} x""", "The problem has ended")]
    [InlineData("""[{"resources": [], "items": []}]""", ".jsonl")]
    public void BadProblemIsRefused(string json, string message) => Assert.Contains(message, Refusal(json));

    [Fact]
    public void FaultGivesFileLineColumnAndPath()
    {
        const string Json = "{\"items\": [\r\n{\"name\": \"a\", \"value\": 1},\r\n{\"name\": \"é\", \"value\": true}\r\n], \"resources\": []}";
        InputException fault = Assert.Throws<InputException>(() => Parse(Json, "load.json"));
        Assert.StartsWith("load.json, line 3, column 24: at $.items[1].value, ", fault.Message);
        Assert.Equal((3, 24), (fault.Line, fault.Column));
    }

    [Fact]
    public void GroupsThatLookAlikeGetANote()
    {
        List<string> notes = [];
        Parse(WithItem(""" "name": "a", "value": 1, "group": "oak"}, {"name": "b", "value": 1, "group": "Oak " """), options: new ReadOptions { OnNote = notes.Add });
        Assert.Contains("'oak', 'Oak ' are separate groups", Assert.Single(notes));
    }

    [Fact]
    public void ItemsOfQuotasCountAsAmounts()
    {
        const string Json = """{"resources": [], "items": [{"name": "a", "value": 1}, {"name": "b", "value": 1}], "quotas": [{"name": "p"}, {"name": "q", "items": ["a"]}]}""";
        Assert.Equal(2, Parse(Json, options: new ReadOptions { SparseLimits = new(9, 9, Amounts: 3) }).Quotas.Length);
        Assert.Contains("at $.quotas[1], each item of a quota counts as an amount", Refusal(Json, options: new ReadOptions { SparseLimits = new(9, 9, Amounts: 2) }));
    }

    [Fact]
    public void NestingIsLimited() => Assert.Contains("limit of 64 levels", Refusal("{\"items\": " + new string('[', 100_000)));

    [Theory]
    [InlineData(FileFormat.Json)]
    [InlineData(FileFormat.JsonLines)]
    public void WrittenProblemsReadBackAndMatchTheSchema(FileFormat format)
    {
        var awkward = new Problem([], AwkwardNames.Select(name => new Item(name, 1) { Group = name, Requires = [name] }))
        {
            Quotas = [.. AwkwardNames.Select(name => new Quota(name, [name]))],
        };
        IEnumerable<Problem> random = Enumerable.Range(0, 60).SelectMany(seed => new[] { Samples.Random(seed), RandomWithRules(seed) });
        IEnumerable<Problem> aimed = Enum.GetValues<Goal>().Select(goal => new Problem([], []) { Goal = goal, Nearest = new Rational(-7, 3) });
        foreach (Problem problem in random.Concat(aimed).Concat([EveryField, EveryRule, awkward]))
        {
            string json = Written(problem, format);
            AssertSame(problem, Parse(json, options: new ReadOptions { Format = format }));
            Assert.True(Schema.Evaluate(JsonNode.Parse(json)).IsValid, json);
        }
    }

    [Fact]
    public void SchemaAcceptsEveryField() => Assert.True(Schema.Evaluate(JsonNode.Parse(File.ReadAllText(PathOf("Version1/every-field.json")))).IsValid);

    [Fact]
    public void WriterKeepsWithinTheDigitsThatAreRead()
    {
        var longDecimal = new Problem([], [new Item("a", new Rational(1, BigInteger.Pow(2, Limits.Digits + 1)))]);
        AssertSame(longDecimal, Parse(Written(longDecimal, FileFormat.Json)));
        Assert.Throws<InputException>(() => Written(new Problem([], [new Item("a", BigInteger.Pow(10, Limits.Digits))]), FileFormat.Json));
    }

    private static string WithItem(string fields) => $$"""{"resources": [{"name": "w", "capacity": 9}], "items": [{{{fields}}}]}""";
}
