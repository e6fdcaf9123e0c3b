using System.IO.Compression;
using System.Numerics;
using System.Text;
using System.Xml.Linq;

namespace Kitbag.Formats.Tests;

public sealed class PlanFileTests
{
    private static readonly Problem Crates = new([new Resource("weight", 10)], [new Item("tiles", 5.5m, 4), new Item("Foam, rolled", 2, 2), new Item("007", 0, 20)]);

    [Theory]
    [InlineData(FileFormat.Csv, 1000)]
    [InlineData(FileFormat.Json, 200)]
    [InlineData(FileFormat.Xlsx, 200)]
    public void EveryPlanComesBackExactly(FileFormat format, int rounds)
    {
        var random = new Random(5);
        for (int round = 0; round < rounds; round++)
        {
            Problem source = AwkwardProblems.Next(random);
            BigInteger[] counts = [.. source.Items.Select(_ => random.Next(4) == 0 ? BigInteger.Pow(7, random.Next(40)) : random.Next(3))];
            Solution solution = Forced(source.Resources.Select(resource => resource.Name), source.Items.Zip(counts));
            Assert.Equal(counts, PlanReader.Read(new MemoryStream(Write(solution, format)), "plan", solution.Problem));
        }
    }

    [Fact]
    public void CsvHasARowForEachItemTaken() =>
        Assert.Equal("name,count,total value,total weight\r\ntiles,2,11,8\r\n\"Foam, rolled\",1,2,2\r\n", Encoding.UTF8.GetString(Write(Solver.Solve(Crates), FileFormat.Csv)));

    [Fact]
    public void SpreadsheetsGetTextAsTextAndNoRoundedNumber()
    {
        Solution solution = Forced([], [(new Item("=1+1", new Rational(1, 3)), 1), (new Item("007", 0.5m), 3), (new Item("a\r\nb", 0), 1234567890123456)]);
        Assert.StartsWith("name,count,total value\r\n'=1+1,1,'1/3\r\n'007,3,1.5\r\n", Encoding.UTF8.GetString(Write(solution, FileFormat.Csv)));

        using var zip = new ZipArchive(new MemoryStream(Write(solution, FileFormat.Xlsx)));
        IEnumerable<string> cells = XDocument.Load(zip.GetEntry("xl/worksheets/sheet1.xml")!.Open()).Descendants()
            .Where(element => element.Name.LocalName == "c").Skip(3).Select(cell => $"{cell.Elements().Single().Name.LocalName} {cell.Value}");
        Assert.Equal(["is =1+1", "v 1", "is 1/3", "is 007", "v 3", "v 1.5", "is a_x000D_\nb", "is 1234567890123456", "v 0"], cells);
        Assert.All([FileFormat.Csv, FileFormat.Xlsx], format =>
            Assert.Equal<BigInteger>(solution.Counts, PlanReader.Read(new MemoryStream(Write(solution, format)), "plan", solution.Problem)));
    }

    [Theory]
    [InlineData(FileFormat.Csv)]
    [InlineData(FileFormat.Xlsx)]
    [InlineData(FileFormat.Json)]
    public void OfSeveralPlansTheBestIsReadBack(FileFormat format) =>
        Assert.Equal<BigInteger>([2, 1, 0], PlanReader.Read(new MemoryStream(Write(Solver.Solve(Crates, new SolveOptions { Top = 3 }), format)), "plan", Crates));

    [Fact]
    public void OnlyTheBestPlanIsCalledOptimal() =>
        Assert.Equal(["status", "optimal", "runner-up", null], new PlanTable(Solver.Solve(Crates, new SolveOptions { Top = 2 })).Summary().Select(row => row[1].Text));

    [Fact]
    public void AFrontierIsOneTable()
    {
        var stream = new MemoryStream();
        PlanWriter.Write(Solver.SolveFrontier(Crates), stream, FileFormat.Csv);
        string csv = Encoding.UTF8.GetString(stream.ToArray());
        Assert.StartsWith("max types,status,name,count,total value,total weight\r\n1,optimal,tiles,2,11,8\r\n2,optimal,tiles,2,11,8\r\n", csv);
        Assert.EndsWith("unlimited,optimal,\"Foam, rolled\",1,2,2\r\n", csv);
        Assert.Contains("this is a frontier", Assert.Throws<InputException>(() => Read(csv)).Message);
    }

    [Fact]
    public void NoPlanIsNeverWrittenAsAnEmptyOne()
    {
        Solution infeasible = Solver.Solve(new Problem([new Resource("w", 1, 1)], [new Item("a", 1, 2)]));
        Assert.Throws<ArgumentException>(() => Write(infeasible, FileFormat.Csv));
        Assert.Contains("holds no plan", Assert.Throws<InputException>(() => Read(Encoding.UTF8.GetString(Write(infeasible, FileFormat.Json)))).Message);
    }

    [Theory]
    [InlineData("Order\n\nProduct;Qty\nTILES;2,0\nFoam,  rolled;1 \n007;\nTotal;3")]
    [InlineData("count,item\n1,\"Foam, rolled\"\n2,tiles\n0,'007")]
    [InlineData("""{"later":{"items":1},"items":[{"count":"2","name":"tiles","note":[]},{"name":"Foam, rolled","count":1.0}]}""")]
    [InlineData("# Week 3\n// Monday\r\n/* {name,count} */ {\"items\":[{\"name\":\"tiles\",\"count\":2},{\"name\":\"Foam, rolled\",\"count\":1},]}")]
    [InlineData("// Monday\nname,count\ntiles,2\n\"Foam, rolled\",1")]
    [InlineData("[Monday]\nname,count\ntiles,2\n\"Foam, rolled\",1")]
    public void ReadsPlansThatPeopleWrite(string text) => Assert.Equal([2, 1, 0], Read(text));

    [Theory]
    [InlineData("name,count\ntile,2", "line 2: the problem has no item 'tile'. Its items are 'tiles'")]
    [InlineData("name,count\ntiles,2\ntiles,1", "line 3: 'tiles' is listed twice")]
    [InlineData("name,count\ntiles,2.5", "whole number")]
    [InlineData("name,count\ntiles,1,000", "more cells")]
    [InlineData("name,count\ntiles,2 dozen", "must count whole units")]
    [InlineData("name,count\ntiles,two", "line 2, column 2")]
    [InlineData("name,value\ntiles,2", "one headed count")]
    [InlineData("", "nothing in it")]
    [InlineData("""{"items":[{"name":"tiles","value":1}]}""", "needs a name and a count")]
    [InlineData("""{"items":[{"name":"tile","count":1}]}""", "no item 'tile'")]
    [InlineData("""[{"name":"tiles","count":1}]""", "an object")]
    [InlineData("""{"points":[]}""", "no field 'items'")]
    [InlineData("{\"items\":[]}\n{\"items\":[]}", "line 2: more follows")]
    [InlineData("// One.\n# Two.\n{\"items\":\n[}", "line 4: this is not valid JSON")]
    [InlineData("// One.\n{\"items\":[{\"name\":\"tile\",\"count\":1}]}", "line 2")]
    [InlineData("""{"items":[{"name":"til""", "cut short")]
    public void RefusesWithPlaceAndCause(string text, string message) => Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);

    private static BigInteger[] Read(string text) => [.. PlanReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "plan", Crates)];

    /// <summary>The solution of a problem whose only plan has these counts.</summary>
    private static Solution Forced(IEnumerable<string> resources, IEnumerable<(Item Item, BigInteger Count)> plan) => Solver.Solve(new Problem(
        resources.Select(name => new Resource(name, demand: 0)),
        plan.Select(entry => entry.Item with { Min = entry.Count, Max = entry.Count, Lot = 1 })));

    private static byte[] Write(Solution solution, FileFormat format)
    {
        var stream = new MemoryStream();
        PlanWriter.Write(solution, stream, format);
        return stream.ToArray();
    }
}
