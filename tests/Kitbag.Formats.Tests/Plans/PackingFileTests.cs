using System.Collections.Immutable;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Kitbag.Formats.Tests;

public sealed class PackingFileTests
{
    private const string Headings = "load,container,times,name,count\n";

    private static readonly JsonSerializerOptions Json = new JsonSerializerOptions().AddKitbag();

    private static readonly PackingProblem Bars = new(
        ["length"],
        [new ContainerType("bar", 2400) { Cost = 12, Kerf = [4] }, new ContainerType("long bar", 3000) { Cost = 14 }],
        [new Item("rail", 0, 1195) { Min = 4, Max = 4 }, new Item("post", 0, 800) { Max = 5 }, new Item("=brace", 0, new Rational(1000, 3))])
    { Goal = Goal.Minimize };

    private static readonly PackingSolution Cut = Proved(Bars, [new Load(0, 2, [(0, 2)]), new Load(1, 1, [(1, 3), (2, 1)])]);

    [Theory]
    [InlineData(FileFormat.Csv, 300)]
    [InlineData(FileFormat.Json, 100)]
    [InlineData(FileFormat.Xlsx, 100)]
    public void EveryPackingComesBackExactly(FileFormat format, int rounds)
    {
        var random = new Random(14);
        for (int round = 0; round < rounds; round++)
        {
            PackingSolution solution = Awkward(random);
            Assert.Equal(Spell(solution.Loads), Spell(PlanReader.ReadPacking(new MemoryStream(Write(solution, format)), "packing", solution.Problem)));
        }
    }

    [Fact]
    public void CsvHasARowForEachItemOfEachLoad() => Assert.Equal(
        "load,container,times,name,count,each length,waste length\r\n1,bar,2,rail,2,1195,6\r\n2,long bar,1,post,3,800,'800/3\r\n2,long bar,1,'=brace,1,'1000/3,\r\n",
        Encoding.UTF8.GetString(Write(Cut, FileFormat.Csv)));

    [Fact]
    public void JsonGivesEachLoadsWasteAndWhatIsUnpacked() => Assert.Equal(
        """{"status":"optimal","value":38,"bound":38,"gap":0,"loads":["""
        + """{"container":"bar","count":2,"items":[{"name":"rail","count":2}],"resources":[{"name":"length","used":2394,"waste":6}]},"""
        + """{"container":"long bar","count":1,"items":[{"name":"post","count":3},{"name":"=brace","count":1}],"resources":[{"name":"length","used":"8200/3","waste":"800/3"}]}"""
        + """],"unpacked":[{"name":"post","count":2}],"seconds":0}""" + "\n",
        Encoding.UTF8.GetString(Write(Cut, FileFormat.Json)));

    [Fact]
    public void TheWorkbookTotalsTheWaste()
    {
        var options = new ReadOptions { Table = new TableOptions { Sheet = "Summary" } };
        Grid summary = Workbook.Read(Write(Cut, FileFormat.Xlsx), "packing", options, _ => true);
        Assert.Equal(["optimal", "38", "38", "3", "836/3"], Enumerable.Range(0, summary.Width(1)).Select(column => summary[1, column].ToString()));
    }

    [Theory]
    [InlineData(Headings + "2,long bar,1,post,3\n1,bar,2,rail,2\n2,long bar,1,=brace,1", null)]
    [InlineData(Headings + "1,bar,2,rail,2\n2,Long  Bar,1,POST,1\n,,,post,2\n2,,,'=brace,1", null)]
    [InlineData(Headings + "1,bar,2,,\n,,,rail,2\n\n2,long bar,1\n,,,post,3\n,,,=brace,1", null)]
    [InlineData("Cut list\nPattern;Container;Times;Part;Qty\nA;bar;2;rail;2\nB;long bar;1;post;3\nB;long bar;1;=brace;1", "'A' is load 1")]
    [InlineData(Headings + "1,bar,2,rail,2\n2,long bar,1,post,3\n,,,=brace,1\nTotal,,3,,6", "line 5 ('Total'): a total")]
    [InlineData(Headings + "1,bar,2,rail,2\n2,long bar,1,post,3\n,,,=brace,1\nChecked by Jo", "line 5 ('Checked by Jo'): no item")]
    [InlineData(Headings + "1,bar,2,rail,2\n" + Headings + "2,long bar,1,post,3\n,,,=brace,1", "the headings again")]
    public void ReadsAPackingThatAPersonHasEdited(string text, string? note)
    {
        List<string> notes = [];
        Assert.Equal(Spell(Cut.Loads), Spell(Read(text, Bars, notes.Add)));
        Assert.Equal(note is null ? 0 : 1, notes.Count);
        Assert.All(notes, given => Assert.Contains(note!, given));
    }

    [Fact]
    public void OneKindOfContainerNeedsOnlyLoadsNamesAndCounts()
    {
        List<string> notes = [];
        var problem = new PackingProblem(Bars.Resources, [Bars.Containers[0]], Bars.Items);
        Assert.Equal("1 × 0: (0, 2); 1 × 0: (1, 1)", Spell(Read("load,name,count\n1,rail,2\n2\n,post,1", problem, notes.Add)));
        Assert.Contains("each load fills one container", Assert.Single(notes));
    }

    [Fact]
    public void AnAccentMayBeEncodedEitherWay()
    {
        var problem = new PackingProblem(["length"], [new ContainerType("bar", 9)], [new Item("caf\u00e9", 0, 1)]);
        Assert.Equal("1 × 0: (0, 2)", Spell(Read("load,name,count\n1,cafe\u0301,2", problem)));
    }

    [Theory]
    [InlineData("name,count\nrail,2", "line 1: a packing needs columns headed load, name and count")]
    [InlineData("load,name,count\n1,rail,2", "line 1: the problem has 2 kinds of container")]
    [InlineData("max types,status," + Headings + "1,optimal,1,bar,1,rail,2", "line 1: this is a frontier")]
    [InlineData(Headings + "1,rod,1,rail,2", "line 2, column 2: the problem has no container 'rod'. Its containers are 'bar', 'long bar'")]
    [InlineData(Headings + "1,bar,1,rial,2", "line 2, column 4: the problem has no item 'rial'")]
    [InlineData(Headings + "1,bar,1,,2", "line 2, column 4: the cell in column 'name' is empty")]
    [InlineData(Headings + "1,bar,1,rail,", "line 2, column 5: the cell in column 'count' is empty")]
    [InlineData(Headings + "1,bar,1,rail,1.5", "line 2, column 5: '1.5' in column 'count' is no count")]
    [InlineData(Headings + "1,bar,-1,rail,1", "line 2, column 3: '-1' in column 'times' is no count")]
    [InlineData(Headings + "1,bar,two,rail,1", "line 2, column 3: 'two' in column 'times' is not a number")]
    [InlineData(Headings + "1,bar,2,rail,1\n1,bar,3,post,1", "line 3, column 3: '3' in column 'times' differs from an earlier row of load '1', which starts at line 2")]
    [InlineData(Headings + "1,bar,2,rail,1\n1,long bar,2,post,1", "line 3, column 2: 'long bar' in column 'container' differs")]
    [InlineData(Headings + "1,bar,2,rail,1\n,bar,2,post,1", "line 3, column 1: the cell in column 'load' is empty")]
    [InlineData(Headings + "1,bar,,rail,1", "line 2, column 3: load '1' has nothing in column 'times'")]
    [InlineData(Headings + "1,,1,rail,1", "line 2, column 2: load '1' has nothing in column 'container'")]
    [InlineData(Headings + "1,bar,1,rail,1,000", "line 2: the row has more cells")]
    [InlineData("""{"status":"infeasible","loads":[]}""", "holds no packing")]
    [InlineData("""{"points":[]}""", "this is a frontier")]
    [InlineData("""{"items":[]}""", "no field 'loads'")]
    [InlineData("""{"loads":[],"loads":[]}""", "given twice")]
    [InlineData("""{"loads":[{"container":"bar","items":[]}]}""", "the field 'count' is missing")]
    [InlineData("""{"loads":[{"container":"rod","count":1,"items":[]}]}""", "loads[0].container")]
    [InlineData("""{"loads":[{"container":"bar","count":1,"items":[{"name":"rail","count":-2}]}]}""", "'-2' is no count")]
    [InlineData("""{"loads":[{"container":"bar",""", "cut short")]
    [InlineData("""{"loads":[]} {"loads":[]}""", "more follows")]
    public void RefusesABadPackingByItsPlace(string text, string message) => Assert.Contains(message, Assert.Throws<InputException>(() => Read(text, Bars)).Message);

    [Fact]
    public void NoTableIsWrittenWithoutAPackingOrInAnotherFormat()
    {
        var none = new PackingProblem(["length"], [new ContainerType("bar", 1)], [new Item("rail", 0, 2) { Min = 1 }]);
        Assert.Throws<ArgumentException>(() => Write(Solver.Pack(none), FileFormat.Csv));
        Assert.Contains("cannot be written as Lp", Assert.Throws<InputException>(() => Write(Cut, FileFormat.Lp)).Message);
    }

    [Theory]
    [InlineData(FileFormat.Json)]
    [InlineData(FileFormat.Csv)]
    [InlineData(FileFormat.Xlsx)]
    public async Task PackingsLeaveAServer(FileFormat format)
    {
        using var content = new StringContent("");
        (_, byte[] body) = await LoopbackServer.Post(content, (HttpResponse response) => PlanWriter.WritePackingAsync(Cut, response.Body, format));
        Assert.Equal(Spell(Cut.Loads), Spell(await PlanReader.ReadPackingAsync(new MemoryStream(body), "packing", Bars)));
    }

    [Fact]
    public async Task AFrontierHasEveryLimitsRows()
    {
        var problem = new PackingProblem(["w"], [new ContainerType("van", 5) { Cost = 1 }], [new Item("a", 0, 2) { Min = 1, Max = 1 }, new Item("b", 0, 3) { Min = 1, Max = 1 }])
        { Goal = Goal.Minimize };
        using var table = new MemoryStream();
        await PlanWriter.WritePackingFrontierAsync(Solver.PackFrontier(problem), table, FileFormat.Csv);
        string[] rows = Encoding.UTF8.GetString(table.ToArray()).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(["max types", "1", "1", "2", "2", "unlimited", "unlimited"], rows.Select(row => row.Split(',')[0]));
        Assert.Equal(["2,optimal,1,van,1,a,1,2,0", "2,optimal,1,van,1,b,1,3,"], rows[3..5]);
    }

    [Theory]
    [InlineData("\"value\":38", "\"value\":37", "total is '38'")]
    [InlineData("\"bound\":38", "\"bound\":37", "bound does not fit")]
    [InlineData("\"optimal\"", "\"feasible\"", "bound does not fit")]
    [InlineData("\"optimal\"", "\"infeasible\"", "there is no plan")]
    [InlineData("\"post\",\"count\":3", "\"post\",\"count\":4", "breaks a limit")]
    [InlineData("\"long bar\",\"count\":1", "\"long bar\",\"count\":0", "count of 0")]
    public void ASavedSolutionIsCheckedAgain(string part, string edited, string message)
    {
        string json = JsonSerializer.Serialize(Cut, Json).Replace(part, edited, StringComparison.Ordinal);
        Assert.Contains(message, Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<PackingSolution>(json, Json)).Message);
    }

    /// <summary>Awkward names and huge counts, in containers without limits.</summary>
    private static PackingSolution Awkward(Random random)
    {
        Problem names = AwkwardProblems.Next(random);
        string[] resources = [.. names.Resources.Select(resource => resource.Name)];
        Item[] items = [.. names.Items.Select(item => new Item(item.Name, 0, [.. item.Use.Select(Rational.Abs)]) { Group = item.Group })];
        ContainerType[] containers = [.. AwkwardProblems.Next(random).Items.Select(item => item.Name).DefaultIfEmpty("van").Select(name => new ContainerType(name, new Rational?[resources.Length]))];
        BigInteger Count() => random.Next(4) == 0 ? BigInteger.Pow(7, random.Next(40)) : random.Next(1, 4);
        IEnumerable<Load> loads = Enumerable.Range(0, items.Length == 0 ? 0 : random.Next(5))
            .Select(_ => new Load(random.Next(containers.Length), Count(), Enumerable.Range(0, random.Next(1, 4)).Select(_ => (random.Next(items.Length), Count()))));
        return Proved(new PackingProblem(resources, containers, items), [.. loads]);
    }

    /// <summary>The solution with just these loads, which no choice among ties can change.</summary>
    private static PackingSolution Proved(PackingProblem problem, Load[] loads)
    {
        string value = Verifier.VerifyPacking(problem, loads).Value.ToString();
        JsonNode answer = JsonSerializer.SerializeToNode(
            new
            {
                status = "optimal",
                value,
                bound = value,
                loads = loads.Select(load => new
                {
                    container = problem.Containers[load.Container].Name,
                    count = load.Count,
                    items = load.Items.Select(entry => new { name = problem.Items[entry.Index].Name, count = entry.Count }),
                }),
                model = problem,
            },
            Json)!;
        return answer.Deserialize<PackingSolution>(Json)!;
    }

    private static string Spell(IEnumerable<Load> loads) => string.Join("; ", loads.Select(load => $"{load.Count} × {load.Container}: {string.Join(' ', load.Items)}"));

    private static ImmutableArray<Load> Read(string text, PackingProblem problem, Action<string>? onNote = null) =>
        PlanReader.ReadPacking(new MemoryStream(Encoding.UTF8.GetBytes(text)), "packing", problem, new ReadOptions { OnNote = onNote });

    private static byte[] Write(PackingSolution solution, FileFormat format)
    {
        using var stream = new MemoryStream();
        PlanWriter.WritePacking(solution, stream, format);
        return stream.ToArray();
    }
}
