using System.Text;
using System.Text.Json;
using static Kitbag.Formats.Tests.Samples;

namespace Kitbag.Formats.Tests;

public sealed class SparseModelTests
{
    /// <summary>Past a table's limits on resources and on items × resources.</summary>
    private static readonly Problem Large = Seeded(items: 10_000, resources: 12_000);

    private static readonly JsonSerializerOptions Serializing = new JsonSerializerOptions().AddKitbag();

    [Theory]
    [InlineData(FileFormat.Json)]
    [InlineData(FileFormat.JsonLines)]
    [InlineData(FileFormat.Lp)]
    [InlineData(FileFormat.Mps)]
    public void ALargeModelIsReadAsItWasWritten(FileFormat format) => AssertSame(Large, Parse(Written(Large, format)));

    [Fact]
    public void ALargeModelPassesThroughTheSerializer()
    {
        AssertSame(Large, JsonSerializer.Deserialize<Problem>(JsonSerializer.Serialize(Large, Serializing), Serializing)!);
        Assert.Equal(Large.Items[0], JsonSerializer.Deserialize<Item>(JsonSerializer.Serialize(Large.Items[0], Serializing), Serializing));
    }

    [Fact]
    public void ALargeModelIsReadFromLpSolveWithItsConstantAndAnOption()
    {
        const int Size = 12_000;
        IEnumerable<int> all = Enumerable.Range(0, Size);
        string rows = string.Concat(all.Select(at => $"r{at}: 2 x{at} + 3 x{(at + 1) % Size} <= 7;\n"));
        string file = $"max: 5{string.Concat(all.Select(at => $" + x{at}"))};\n{rows}int {string.Join(',', all.Select(at => $"x{at}"))};\n";
        Problem problem = Parse(file, options: new ReadOptions { Capacities = new Dictionary<string, Rational> { ["R11999"] = 9 } });
        Assert.Equal([(0, 2), (Size - 1, 3)], problem.Items[0].NonZeroUse());
        Assert.Equal(Item.Sparse("constant", 5, Size, []) with { Min = 1, Max = 1 }, problem.Items[Size]);
        Assert.Equal(new Resource("r11999", 9), problem.Resources[^1]);
    }

    [Fact]
    public void ScaledRowsAreNotedBriefly()
    {
        List<string> notes = [];
        var problem = new Problem(Enumerable.Range(0, 500).Select(at => new Resource($"r {at}", new Rational(7, 3))), []);
        Written(problem, FileFormat.Lp, notes.Add);
        Assert.Equal(21, notes.Count);
        Assert.StartsWith("the row of 'r 0' is multiplied by 3", notes[0]);
        Assert.StartsWith("500 rows are multiplied in all", notes[^1]);
    }

    [Fact]
    public void APlanTableSpellsOutEveryZero()
    {
        Item[] items =
        [
            Item.Sparse("ends", 1, 30, [(0, 1), (29, new Rational(1, 3))]) with { Max = 2 },
            Item.Sparse("a, b", 1, 30, [(4, 5), (5, 6)]) with { Max = 1 },
            Item.Sparse("none", 1, 30, []) with { Max = 1 },
        ];
        using var stream = new MemoryStream();
        PlanWriter.Write(Solver.Solve(new Problem(Capacities(30), items)), stream, FileFormat.Csv);
        string[] rows = Encoding.UTF8.GetString(stream.ToArray()).ReplaceLineEndings("\n").Split('\n');
        Assert.Equal([$"ends,2,2,2{Zeros(28)},'2/3", $"\"a, b\",1,1{Zeros(4)},5,6{Zeros(24)}", $"none,1,1{Zeros(30)}", ""], rows[1..]);

        static string Zeros(int count) => string.Concat(Enumerable.Repeat(",0", count));
    }

    [Fact]
    public void TheWidestSheetIsWrittenAndRead()
    {
        Solution solution = TakingAll(items: 2, resources: 16_379);
        using var stream = new MemoryStream();
        PlanWriter.Write(solution, stream, FileFormat.Xlsx);
        stream.Position = 0;
        Assert.Equal([1, 1], PlanReader.Read(stream, "plan.xlsx", solution.Problem).Select(count => (int)count));
    }

    [Fact]
    public void AWiderSheetIsRefused() => Assert.Contains(
        "needs 16385 columns, past the limit of 16384 for XLSX. Write JSON",
        Assert.Throws<InputException>(() => PlanWriter.Write(TakingAll(items: 2, resources: 16_380), Stream.Null, FileFormat.Xlsx)).Message);

    [Theory]
    [InlineData(2, 999_997, "needs 1000001 columns, past the limit of 1000000 for CSV. Write JSON")]
    [InlineData(10_000, 10_000, "past a table's limit of 100000000 types × resources. Write JSON")]
    public void APlanInCsvMayReachEachLimitAndNotPassIt(int types, int resources, string message)
    {
        new PlanSize(types, resources, resources + 3).RequireRoomIn(FileFormat.Csv);
        Assert.Contains(message, Assert.Throws<InputException>(() => new PlanSize(types, resources + 1, resources + 4).RequireRoomIn(FileFormat.Csv)).Message);
    }

    private static IEnumerable<Resource> Capacities(int count) => Enumerable.Range(0, count).Select(at => new Resource($"r{at}", 1000));

    /// <summary>Made without a search, so that its size costs nothing.</summary>
    private static Solution TakingAll(int items, int resources)
    {
        var problem = new Problem(Capacities(resources), Enumerable.Range(0, items).Select(at => Item.Sparse($"i{at}", 1, resources, []) with { Max = 1 }));
        string counts = string.Join(',', problem.Items.Select(item => $$"""{"name": "{{item.Name}}", "count": 1}"""));
        string answer = $$"""{"status": "optimal", "value": {{items}}, "bound": {{items}}, "items": [{{counts}}], "model": {{Written(problem, FileFormat.Json)}}}""";
        return JsonSerializer.Deserialize<Solution>(answer, Serializing)!;
    }

    private static Problem Seeded(int items, int resources)
    {
        var random = new Random(1);
        return new Problem(
            Enumerable.Range(0, resources).Select(at => new Resource($"r{at}", random.Next(1000, 2000), at % 7 == 0 ? 1 : null)),
            Enumerable.Range(0, items).Select(at => Item.Sparse($"i{at}", random.Next(1, 100), resources, Use()) with { Min = at % 50 == 0 ? 1 : 0, Max = 3, Lot = 1 + (at % 2) }))
        {
            MaxTypes = items / 2,
        };

        IEnumerable<(int, Rational)> Use() =>
            Enumerable.Range(0, 3).Select(_ => random.Next(resources)).Distinct().Select(resource => (resource, new Rational(random.Next(1, 50), random.Next(1, 4))));
    }
}
