using System.IO.Compression;
using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;
using static Kitbag.Formats.Tests.PackingSample;

namespace Kitbag.Formats.Tests;

public sealed class PackingJsonTests
{
    private const string Bar = """ "name": "bar", "capacity": {"length": 10} """;

    private static readonly PackingProblem EveryField = new(
        ["length", "weight (kg)"],
        [
            new ContainerType("bar", 2400, null) { Cost = 12.5m, Max = 10, MaxTypes = 2, MaxGroups = 1, Kerf = [new Rational(1, 3), 0] },
            new ContainerType("crate", 0, 90),
        ],
        [
            new Item("rail", 0, 1195, 2) { Min = 4, Max = 4, Group = "oak" },
            new Item("post", -3, 800, 0) { Excludes = ["rail"] },
        ])
    { Goal = Goal.Minimize };

    [Fact]
    public void TheSavedSampleStatesEveryField() => AssertSame(EveryField, PackingReader.Read(Samples.PathOf("Version1/containers.json")));

    [Fact]
    public void FieldsComeInAnyOrder()
    {
        JsonObject fields = JsonNode.Parse(Written(EveryField, FileFormat.Json))!.AsObject();
        var reversed = new JsonObject(fields.Reverse().Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone())));
        AssertSame(EveryField, Of(reversed.ToJsonString()).Problem);
    }

    [Theory]
    [InlineData(FileFormat.Json)]
    [InlineData(FileFormat.JsonLines)]
    public void WrittenProblemsReadBackAndMatchTheSchema(FileFormat format)
    {
        foreach (PackingProblem problem in Enumerable.Range(0, 40).Select(RandomProblem).Append(EveryField))
        {
            string json = Written(problem, format);
            AssertSame(problem, Of(json).Problem);
            Assert.True(JsonModelTests.Schema.Evaluate(JsonNode.Parse(json)).IsValid, json);
        }
    }

    [Fact]
    public async Task AsyncCallsGiveTheSameProblem()
    {
        using var stream = new MemoryStream();
        await ProblemWriter.WritePackingAsync(EveryField, stream, FileFormat.Json, CancellationToken.None);
        stream.Position = 0;
        AssertSame(EveryField, await PackingReader.ReadAsync(stream, "upload", cancellationToken: CancellationToken.None));
    }

    [Fact]
    public void PackedLinesMayHoldBothKinds()
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            zip.Write(Encoding.UTF8.GetBytes(Samples.Written(Samples.EveryField, FileFormat.JsonLines) + Written(EveryField, FileFormat.JsonLines)));
        }

        packed.Position = 0;
        ProblemEntry[] entries = [.. ProblemReader.ReadAll(packed, "input")];
        Assert.Equal([false, true], entries.Select(entry => entry.IsPacking()));
        Samples.AssertSame(Samples.EveryField, entries[0].Read());
        AssertSame(EveryField, entries[1].ReadPacking());
    }

    [Theory]
    [InlineData(""" "capacity": {} """, "at $.containers[0], the field 'name' is missing")]
    [InlineData(""" "name": "bar" """, "the field 'capacity' is missing")]
    [InlineData(""" "name": "bar", "capacity": 10 """, "an object belongs here, not '10'. Write it like {\"length\": 900}")]
    [InlineData(""" "name": "bar", "capacity": {"length": -1} """, "at $.containers[0].capacity.length, the capacity is negative")]
    [InlineData(Bar + """, "kerf": {"length": -1} """, "the kerf is negative")]
    [InlineData(Bar + """, "cost": -1 """, "the cost is negative")]
    [InlineData(Bar + """, "max": 1.5 """, "Use a whole number")]
    [InlineData(Bar + """, "min": 1 """, "a container has no field 'min'")]
    public void ReaderAndSchemaRefuseABadContainer(string fields, string message) => AssertBothRefuse(Model(container: fields), message);

    [Theory]
    [InlineData(""" "name": "bar", "capacity": {"lenght": 1} """, "at $.containers[0].capacity.lenght, there is no resource 'lenght'")]
    [InlineData(""" "name": "bar", "capacity": {"length": 1, "length": 2} """, "the capacity of 'length' is given twice")]
    [InlineData(Bar + "}, {" + Bar, "at $.containers[1], container 'bar' is also on line 1")]
    public void ReaderRefusesWhatASchemaCannot(string fields, string message) => Assert.Contains(message, Refusal(Model(container: fields)));

    [Theory]
    [InlineData(""", "capacity": 5""", "", "", "at $.resources[0], pack does not support a \"capacity\"")]
    [InlineData(""", "demand": 5""", "", "", "pack does not support a \"demand\"")]
    [InlineData("", """, "lot": 2""", "", "at $.items[0], pack does not support the \"lot\"")]
    [InlineData("", """, "requires": ["a"]""", "", "pack does not support the \"requires\"")]
    [InlineData("", """}, {"name": "b", "value": 0, "use": {"length": -1}""", "", "at $.items[1], pack does not support the negative amount of 'length'")]
    [InlineData("", "", """, "maxTypes": 2""", "at $.maxTypes, pack does not support \"maxTypes\"")]
    [InlineData("", "", """, "maxGroups": 2""", "pack does not support \"maxGroups\"")]
    [InlineData("", "", """, "nearest": 2""", "pack does not support \"nearest\"")]
    [InlineData("", "", """, "quotas": [{"name": "all", "max": 1}]""", "pack does not support \"quotas\"")]
    [InlineData("", "", """, "groups": [{"name": "g", "maxTypes": 1}]""", "pack does not support limits on \"groups\"")]
    public void RulesThatPackingLacksAreRefusedByName(string resource, string item, string problem, string message) =>
        AssertBothRefuse(Model(resource: resource, item: item, problem: problem), message);

    [Fact]
    public void FieldsThatStateNoRuleAreAccepted() =>
        Assert.Equal("a 5 3 0..2", Of(Model(item: """, "lot": 1, "requires": []""", problem: """, "quotas": [], "maxTypes": null, "version": 1""")).Items);

    [Fact]
    public void EachReaderPointsToTheOther()
    {
        Assert.Contains("Use 'kitbag pack', or PackingReader", Samples.Refusal(Model()));
        Assert.Contains("Use 'kitbag pack'", Samples.Refusal(Model(resource: """, "capacity": 5""")));
        Assert.Contains("--kerf is for a problem with containers", Samples.Refusal(Samples.Written(Samples.EveryField, FileFormat.Json), options: TableSample.ParseOptions("kerf 1")));
        Assert.Contains("has no containers. Add them", Refusal(Samples.Written(Samples.EveryField, FileFormat.Json)));
        Assert.Contains("Use 'kitbag solve'", Refusal(Samples.Written(Samples.EveryField, FileFormat.Lp)));
    }

    [Fact]
    public void OptionsChangeEveryContainer()
    {
        PackingProblem problem = Of(Written(EveryField, FileFormat.Json), "max-types 2; max-groups 1; kerf WEIGHT=1; maximize").Problem;
        Assert.Equal(Goal.Maximize, problem.Goal);
        Assert.Equal(["2 1 1/3,1", "2 1 0,1"], problem.Containers.Select(container => $"{container.MaxTypes} {container.MaxGroups} {string.Join(',', container.Kerf)}"));
    }

    [Theory]
    [InlineData("", "container Length=7", "length 7: 7 at 0")]
    [InlineData("", "container length=7; minimize", "length 7: 7 at 1")]
    [InlineData(""", "min": 2""", "container length=7", "length 7: 7 at 1")]
    public void GivenContainersReplaceTheFiles(string item, string options, string containers)
    {
        PackingSample sample = Of(Model(item: item), options);
        Assert.Equal(containers, sample.Containers);
        Assert.Contains("replace 'bar'", sample.Notes);
    }

    [Fact]
    public void AllPacksEachMaxAtTheLeastCost()
    {
        PackingSample sample = Of(Model(), "all");
        Assert.Equal((Goal.Minimize, "a 0 3 2..2", "bar: 10 at 1"), (sample.Problem.Goal, sample.Items, sample.Containers));
        Assert.Contains("'post' has none", Refusal(Written(EveryField, FileFormat.Json), "all"));
    }

    [Theory]
    [InlineData("capacity length=5", "does not support --capacity")]
    [InlineData("quantity n", "--quantity applies to CSV")]
    [InlineData("max-groups 1", "no item has a group")]
    [InlineData("container width=5", "names 'width', which is not a resource")]
    [InlineData("kerf -1", "negative kerf")]
    [InlineData("all; maximize", "cannot go with --maximize")]
    public void OptionsThatCannotApplyAreRefused(string options, string message) => Assert.Contains(message, Refusal(Model(), options));

    private static void AssertBothRefuse(string json, string message)
    {
        Assert.Contains(message, Refusal(json));
        Assert.False(JsonModelTests.Schema.Evaluate(JsonNode.Parse(json)).IsValid);
    }

    private static string Model(string container = Bar, string resource = "", string item = "", string problem = "") =>
        $$"""{"resources": [{"name": "length"{{resource}} }], "containers": [{ {{container}} }], "items": [{"name": "a", "value": 5, "use": {"length": 3}, "max": 2{{item}} }]{{problem}} }""";

    private static string Written(PackingProblem problem, FileFormat format)
    {
        using var stream = new MemoryStream();
        ProblemWriter.WritePacking(problem, stream, format);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static PackingProblem RandomProblem(int seed)
    {
        var random = new Random(seed);
        string[] resources = Names(random.Next(4));
        ContainerType[] containers = [.. Names(random.Next(4)).Select(name => new ContainerType(name, [.. resources.Select(_ => Sometimes(Amount()))])
        {
            Cost = Amount(),
            Max = Sometimes(new BigInteger(random.Next(5))),
            MaxTypes = Sometimes(random.Next(3)),
            MaxGroups = Sometimes(random.Next(3)),
            Kerf = random.Next(2) == 0 ? [] : [.. resources.Select(_ => Amount() + 1)],
        })];
        Item[] items = [.. Names(random.Next(5)).Select(name => new Item(name, Amount() - 9, [.. resources.Select(_ => Amount())]) { Min = random.Next(2) })];
        return new PackingProblem(resources, containers, items) { Goal = (Goal)random.Next(2) };

        string[] Names(int count) => [.. Samples.AwkwardNames.OrderBy(_ => random.Next()).Take(count)];

        Rational Amount() => new(random.Next(4) * BigInteger.Pow(10, random.Next(24)), random.Next(1, 9));

        T? Sometimes<T>(T value) where T : struct => random.Next(2) == 0 ? value : null;
    }
}
