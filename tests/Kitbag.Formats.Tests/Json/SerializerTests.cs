using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Kitbag.Formats.Tests;

public partial class SerializerTests
{
    private const string Bag = """{"resources":[{"name":"w","capacity":10}],"items":[{"name":"a","value":2.5,"use":{"w":3}}]}""";

    private const string Ranked = $$"""
        {"status":"optimal","value":7.5,"bound":7.5,"items":[{"name":"a","count":3}],"seconds":0.25,"provedPlans":3,"later":[{"a":1}],"plans":[
        {"value":7.5,"items":[{"name":"a","count":3}]},{"value":5,"items":[{"name":"a","count":2}]},{"value":0,"items":[]}],"model":{{Bag}}}
        """;

    private static readonly JsonSerializerOptions Plain = new JsonSerializerOptions().AddKitbag();
    private static readonly JsonSerializerOptions Web = new JsonSerializerOptions(JsonSerializerDefaults.Web).AddKitbag();
    private static readonly JsonSerializerOptions WithoutReflection = new JsonSerializerOptions(JsonSerializerDefaults.Web) { TypeInfoResolver = Generated.Default }.AddKitbag();
    private static readonly JsonSerializerOptions Unusual = new JsonSerializerOptions
    {
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseUpper,
        ReferenceHandler = ReferenceHandler.Preserve,
        NumberHandling = JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString,
    }.AddKitbag();

    private static readonly JsonSerializerOptions[] Settings = [Plain, Web, WithoutReflection, Unusual];

    [Fact]
    public void ProblemsAndSolutionsComeBackInsideTheCallersTypes()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            Problem problem = Samples.Random(seed);
            var options = new SolveOptions { Top = 1 + (seed % 3), Gap = seed % 5 == 0 ? 0.5m : 0, TimeLimit = seed % 7 == 0 ? TimeSpan.Zero : null };
            Solution[] solutions = [Solver.Solve(problem, options), Approximation.Find(problem).Solution, .. Solver.SolveFrontier(problem, options).Points.Select(point => point.Solution)];
            Order copy = RoundTrip(new Order(problem, solutions, options, null), Settings[seed % Settings.Length]);
            Samples.AssertSame(problem, copy.Problem);
            Assert.Equal((options, null, solutions.Length), (copy.Options, copy.Earlier, copy.Solutions.Length));
            Assert.All(solutions.Zip(copy.Solutions), pair => AssertSame(pair.First, pair.Second));
        }
    }

    [Fact]
    public void SolutionsComeBackUnderEveryRuleAndWithATarget()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            Problem ruled = Samples.RandomWithRules(seed);
            Problem problem = seed % 2 == 0 ? ruled : new Problem(ruled.Resources, ruled.Items) { Goal = ruled.Goal, Quotas = ruled.Quotas, Nearest = seed % 30 };
            Solution solution = Solver.Solve(problem, new SolveOptions { Top = 4, Differ = seed % 3, TimeLimit = seed % 7 == 0 ? TimeSpan.Zero : null });
            AssertSame(solution, RoundTrip(solution, Settings[seed % Settings.Length]));
        }
    }

    [Theory]
    [InlineData("7", "7", null)]
    [InlineData("7", "6.75", null)]
    [InlineData("7", "6", "bound does not fit")]
    [InlineData("7", "8", "bound does not fit")]
    [InlineData("6", "6", "repeats or beats")]
    [InlineData("6.25", "6.25", "repeats or beats")]
    public void WithATargetPlansComeNearestFirstAndTheBoundIsNoFurther(string target, string bound, string? message)
    {
        string json = Ranked.Replace("\"optimal\"", "\"feasible\"").Replace("\"bound\":7.5", $"\"bound\":{bound}").Replace("{\"resources\"", $"{{\"nearest\":{target},\"resources\"");
        Exception? fault = Record.Exception(() => JsonSerializer.Deserialize<Solution>(json, Plain));
        Assert.True(message is null ? fault is null : fault is JsonException && fault.Message.Contains(message, StringComparison.Ordinal), fault?.Message);
    }

    [Fact]
    public void AConflictNamesBothItemsOfALink()
    {
        var problem = new Problem([], [new Item("a", 1) { Min = 1, Max = 1, Requires = ["b"] }, new Item("b", 1) { Max = 0 }]);
        JsonNode link = Assert.Single(JsonSerializer.SerializeToNode(Infeasibility.Explain(problem), Web)!["conflict"]!.AsArray(), limit => limit!["other"] is not null)!;
        Assert.Equal((LimitKind.Requires, "a", "b"), (link["kind"].Deserialize<LimitKind>(Web), (string?)link["name"], (string?)link["other"]));
    }

    [Fact]
    public void TheJsonIsThatOfFiles()
    {
        Solution solution = Solver.Solve(Samples.EveryField);
        using var answer = new MemoryStream();
        AnswerWriter.Write(solution, answer);
        JsonNode expected = JsonNode.Parse(answer.ToArray())!;
        expected["model"] = JsonNode.Parse(Samples.Written(Samples.EveryField, FileFormat.Json));
        Assert.True(JsonNode.DeepEquals(expected, JsonSerializer.SerializeToNode(solution, Unusual)));
        Assert.Equal(solution.Counts.ToArray(), PlanReader.Read(Samples.StreamOf(JsonSerializer.Serialize(solution, Web)), "answer", solution.Problem).ToArray());
        Samples.AssertSame(Samples.EveryField, JsonSerializer.Deserialize<Problem>(File.ReadAllText(Samples.PathOf("Version1/every-field.json")), Web)!);
    }

    [Fact]
    public async Task LargeSolutionsWithAwkwardNamesPassThroughStreams()
    {
        IEnumerable<string> names = Samples.AwkwardNames.Concat(Enumerable.Range(0, 5000).Select(number => $"item {number}"));
        Solution solution = Solver.Solve(new Problem([], names.Select(name => new Item(name, 1) { Max = BigInteger.Pow(10, 30) })));
        using var stream = new MemoryStream();
        await JsonSerializer.SerializeAsync<Solution[]>(stream, [solution, solution], Web);
        stream.Position = 0;
        AssertSame(solution, (await JsonSerializer.DeserializeAsync<Solution[]>(stream, Web))![1]);
    }

    [Fact]
    public void ATotalMayBeLongerThanAnyWrittenNumber()
    {
        BigInteger large = BigInteger.Pow(10, 6000);
        Solution solution = Solver.Solve(new Problem([], [new Item("a", large) { Max = large }]));
        AssertSame(solution, RoundTrip(solution, Plain));
    }

    [Fact]
    public void AStoppedListKeepsWhatItProved()
    {
        string json = Ranked.Replace("\"optimal\"", "\"feasible\",\"stoppedBy\":\"memory-limit\"").Replace("\"provedPlans\":3", "\"provedPlans\":2");
        Solution solution = RoundTrip(JsonSerializer.Deserialize<Solution>(json, Plain)!, Plain);
        Assert.Equal((SolveStatus.Feasible, StopReason.MemoryLimit, 2, 3), (solution.Status, solution.StoppedBy, solution.ProvedPlans, solution.Plans.Length));
        Assert.Equal(TimeSpan.FromMilliseconds(250), solution.Elapsed);
    }

    [Theory]
    [InlineData("\"count\":3}],\"s", "\"count\":4}],\"s", "above its capacity")]
    [InlineData("\"count\":2", "\"count\":-2", "below its min")]
    [InlineData("\"count\":2", "\"count\":1.5", "whole number")]
    [InlineData("\"a\",\"count\":2", "\"b\",\"count\":2", "no item 'b'")]
    [InlineData("\"value\":7.5,\"b", "\"value\":8,\"b", "worth '7.5'")]
    [InlineData("\"value\":5", "\"value\":6", "$.plans[1].value")]
    [InlineData("\"bound\":7.5", "\"bound\":8", "bound does not fit")]
    [InlineData("\"optimal\",\"value\":7.5,\"bound\":7.5", "\"feasible\",\"value\":7.5,\"bound\":7", "bound does not fit")]
    [InlineData("\"optimal\"", "\"infeasible\"", "there is no plan")]
    [InlineData("\"optimal\"", "\"best\"", "'best' is not known")]
    [InlineData("\"provedPlans\":3", "\"provedPlans\":4", "does not fit")]
    [InlineData("{\"value\":0,\"items\":[]}", "{\"value\":5,\"items\":[{\"name\":\"a\",\"count\":2}]}", "repeats or beats")]
    [InlineData("{\"value\":0,\"items\":[]}", "{\"value\":0,\"items\":[]},{\"value\":2.5,\"items\":[{\"name\":\"a\",\"count\":1}]}", "repeats or beats")]
    [InlineData("{\"value\":7.5,\"items\":[{\"name\":\"a\",\"count\":3}]},", "", "does not start with")]
    [InlineData("0.25", "1e30", "$.seconds")]
    [InlineData("\"later\"", "\"bound\"", "given twice")]
    [InlineData("\"model\"", "\"problem\"", "'model' is missing")]
    [InlineData("{\"w\":3}", "{\"x\":3}", "$.model.items[0].use.x")]
    public void AnAlteredSolutionIsRefused(string part, string altered, string message) =>
        Assert.Contains(message, Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Solution>(Ranked.Replace(part, altered), Plain)).Message);

    [Fact]
    public void DamageOfAnyKindIsAJsonException()
    {
        string[] pieces = ["null", "[]", "{}", "[1]", "-1", "1e40", "\"\"", "\"a\"", "\"\\ud800\"", "true"];
        Problem problem = Samples.EveryField;
        object[] things = [problem, Solver.Solve(problem, new SolveOptions { Top = 2 }), problem.Items[0], problem.Resources[1], problem.Groups[0], new SolveOptions { Differ = 1 }, Samples.EveryRule, Samples.EveryRule.Quotas[1]];
        foreach (object thing in things)
        {
            byte[] json = JsonSerializer.SerializeToUtf8Bytes(thing, Web);
            for (var reader = new Utf8JsonReader(json); reader.Read();)
            {
                Utf8JsonReader end = reader;
                end.Skip();
                foreach (byte[] piece in pieces.Select(Encoding.UTF8.GetBytes).Append([(byte)'"', 0xFF, (byte)'"']))
                {
                    byte[] damaged = [.. json[..(int)reader.TokenStartIndex], .. piece, .. json[(int)end.BytesConsumed..]];
                    Exception? fault = Record.Exception(() => JsonSerializer.Deserialize(damaged, thing.GetType(), Web));
                    Assert.True(fault is null or JsonException, $"{Encoding.UTF8.GetString(damaged)}\n{fault}");
                }
            }
        }
    }

    [Fact]
    public void LetterCaseMattersOnlyWhereTheOptionsSaySo()
    {
        string json = Bag.Replace("items", "Items").Replace("value", "VALUE");
        Assert.Equal(2.5m, JsonSerializer.Deserialize<Problem>(json, Web)!.Items[0].Value);
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Problem>(json, Plain));
    }

    [Fact]
    public void ThePartsOfAProblemComeBackByThemselves() => Assert.All(Settings, settings =>
    {
        Problem problem = Samples.EveryField;
        var options = new SolveOptions { TimeLimit = new TimeSpan(1, 2, 3, 4, 5), Gap = new Rational(1, 3), Threads = 2, MemoryLimit = long.MaxValue, Top = 7, Differ = 3 };
        Dictionary<BigInteger, BigInteger?> counts = new() { [BigInteger.Pow(10, 40)] = null, [-1] = BigInteger.Pow(7, 70) };
        Assert.All(Samples.EveryRule.Quotas, quota => Assert.Equal(quota, RoundTrip(quota, settings)));
        Assert.All(problem.Items.Concat(Samples.EveryRule.Items), item => Assert.Equal(item, RoundTrip(item, settings)));
        Assert.All(problem.Resources, resource => Assert.Equal(resource, RoundTrip(resource, settings)));
        Assert.Equal(problem.Groups[0], RoundTrip(problem.Groups[0], settings));
        Assert.Equal(options, RoundTrip(options, settings));
        Assert.Equal(counts, RoundTrip(counts, settings));
        Assert.Equal(new SolveOptions { Top = 3 }, JsonSerializer.Deserialize<SolveOptions>("""{"top": 3}""", settings));
        Assert.Equal(new Item("a", 1, 2), JsonSerializer.Deserialize<Item>("""{"name": "a", "value": 1, "use": [2]}""", settings));
    });

    [Theory]
    [InlineData(typeof(SolveOptions), """{"timeLimit": "30"}""")]
    [InlineData(typeof(SolveOptions), """{"timeLimit": "-00:00:30"}""")]
    [InlineData(typeof(SolveOptions), """{"top": 1e9}""")]
    [InlineData(typeof(Resource), """{"name": "w", "capcity": 1}""")]
    [InlineData(typeof(SolveOptions), """{"differ": -1}""")]
    [InlineData(typeof(Quota), """{"name": "q", "max": -1}""")]
    [InlineData(typeof(Item), """{"name": "a"}""")]
    [InlineData(typeof(ContainerType), """{"name": "van"}""")]
    [InlineData(typeof(ContainerType), """{"name": "van", "capacity": [-1]}""")]
    [InlineData(typeof(Load), """{"container": -1, "count": 1, "items": []}""")]
    [InlineData(typeof(Load), """{"container": 0, "count": 1, "items": [{"index": 0, "count": 0.5}]}""")]
    [InlineData(typeof(BigInteger), "1.5")]
    public void BadPartsAreRefused(Type type, string json) => Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, type, Web));

    [Fact]
    public void OtherResultsAreWrittenInFull() => Assert.All([Web, WithoutReflection], settings =>
    {
        Problem bag = Samples.Parse(Bag);
        JsonNode verdict = JsonSerializer.SerializeToNode(Verifier.Verify(bag, [4]), settings)!;
        JsonNode frontier = JsonSerializer.SerializeToNode(Solver.SolveFrontier(bag), settings)!;
        Assert.Equal(("[4]", "[12]", "10", "false"), (Text(verdict["plan"]!["counts"]), Text(verdict["plan"]!["used"]), Text(verdict["plan"]!["value"]), Text(verdict["isFeasible"])));
        Assert.Equal(("""[{"name":"a","count":3}]""", "1", "7.5"), (Text(frontier["points"]![0]!["items"]), Text(frontier["points"]![0]!["share"]), Text(frontier["unrestricted"]!["value"])));
        Samples.AssertSame(bag, frontier["model"].Deserialize<Problem>(settings)!);
        Assert.Equal("""{"resources":1,"items":2,"exact":"2/3"}""", JsonSerializer.Serialize(Guarantee.For(1, 2), settings));

        static string Text(JsonNode? node) => node!.ToJsonString();
    });

    [Theory]
    [InlineData(3, SolveStatus.Optimal)]
    [InlineData(30, SolveStatus.Infeasible)]
    public void PackingsAndTheirPartsComeBack(int size, SolveStatus status) => Assert.All(Settings, settings =>
    {
        var van = new ContainerType("van", 10, null) { Cost = new Rational(1, 3), Max = 9, MaxTypes = 2, MaxGroups = 1, Kerf = [0.5m, 0] };
        var problem = new PackingProblem(["w", "v"], [van], [new Item("a", 0, size, 1) { Min = 7, Max = 7 }]) { Goal = Goal.Minimize };
        PackingSolution solution = Solver.Pack(problem);
        PackingSolution copy = RoundTrip(solution, settings);
        Assert.Equal((status, solution.Value, solution.Bound, solution.Elapsed, solution.Reason), (copy.Status, copy.Value, copy.Bound, copy.Elapsed, copy.Reason));
        Assert.Equal(solution.Loads.Select(Parts), copy.Loads.Select(load => Parts(RoundTrip(load, settings))));
        Assert.Equal((van, van), (RoundTrip(van, settings), RoundTrip(copy.Problem, settings).Containers[0]));

        static (int, BigInteger, string) Parts(Load load) => (load.Container, load.Count, string.Join(' ', load.Items));
    });

    [Fact]
    public void OtherResultsOfPackingAreWrittenInFull() => Assert.All([Web, WithoutReflection], settings =>
    {
        var problem = new PackingProblem(["w"], [new ContainerType("van", 10) { Max = 1 }], [new Item("a", 2, 3)]);
        JsonNode verdict = JsonSerializer.SerializeToNode(Verifier.VerifyPacking(problem, [new Load(0, 1, [(0, 4)])]), settings)!;
        JsonNode frontier = JsonSerializer.SerializeToNode(Solver.PackFrontier(problem), settings)!;
        Assert.Equal(("[4]", 8, false), (verdict["counts"]!.ToJsonString(), (int)verdict["value"]!, (bool)verdict["isFeasible"]!));
        Assert.Equal((6, "van"), ((int)frontier["points"]![0]!["value"]!, (string?)frontier["model"]!["containers"]![0]!["name"]));
    });

    /// <summary>A type that is added to the library, other than an exception, fails here until it has a converter.</summary>
    [Fact]
    public void EveryOtherPublicTypeRefusesToBeRead()
    {
        Type[] readable =
        [
            typeof(Problem), typeof(Solution), typeof(Item), typeof(Resource), typeof(GroupLimit), typeof(Quota), typeof(SolveOptions), typeof(RationalJsonConverter),
            typeof(PackingProblem), typeof(PackingSolution), typeof(ContainerType), typeof(Load),
        ];
        Assert.All(typeof(Problem).Assembly.GetExportedTypes().Where(type => type is { IsClass: true, IsAbstract: false } && !type.IsSubclassOf(typeof(Exception))).Except(readable), type =>
            Assert.Contains($"{type.Name} as JSON, but cannot read it back", Assert.Throws<NotSupportedException>(() => JsonSerializer.Deserialize("{}", type, Web)).Message));
    }

    [Fact]
    public void AddingTwiceChangesNothing()
    {
        var options = new JsonSerializerOptions();
        Assert.Same(options, options.AddKitbag().AddKitbag());
        Assert.Single(options.Converters);
    }

    private static T RoundTrip<T>(T value, JsonSerializerOptions settings) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, settings), settings)!;

    private static void AssertSame(Solution expected, Solution actual)
    {
        Samples.AssertSame(expected.Problem, actual.Problem);
        Assert.Equal(
            (expected.Status, expected.Value, expected.Bound, expected.Elapsed, expected.ProvedPlans, expected.StoppedBy),
            (actual.Status, actual.Value, actual.Bound, actual.Elapsed, actual.ProvedPlans, actual.StoppedBy));
        Assert.Equal(expected.Used.ToArray(), actual.Used.ToArray());
        Assert.Equal(expected.Plans.Select(plan => plan.Counts.ToArray()), actual.Plans.Select(plan => plan.Counts.ToArray()));
    }

    private sealed record Order(Problem Problem, Solution[] Solutions, SolveOptions Options, Solution? Earlier);

    [JsonSerializable(typeof(Order))]
    [JsonSerializable(typeof(Frontier))]
    [JsonSerializable(typeof(PackingSolution))]
    [JsonSerializable(typeof(PackingFrontier))]
    [JsonSerializable(typeof(PackingVerification))]
    [JsonSerializable(typeof(Guarantee))]
    [JsonSerializable(typeof(Verification))]
    [JsonSerializable(typeof(Dictionary<BigInteger, BigInteger?>))]
    private sealed partial class Generated : JsonSerializerContext;
}
