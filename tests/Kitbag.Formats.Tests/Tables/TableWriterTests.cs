using System.Text;

namespace Kitbag.Formats.Tests;

public sealed class TableWriterTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EveryProblemComesBackExactly(bool hasRules)
    {
        var random = new Random(3);
        for (int round = 0; round < 3000; round++)
        {
            Problem problem = hasRules ? AwkwardProblems.NextWithRules(random) : AwkwardProblems.Next(random);
            byte[] csv = Write(problem);
            Exception? fault = Record.Exception(() =>
            {
                Problem read = new TableSample(csv, "t.csv", "").Problem;
                Assert.Equal<Resource>(problem.Resources, read.Resources);
                Assert.Equal<Item>(problem.Items, read.Items);
                Assert.Equal<GroupLimit>(problem.Groups, read.Groups);
                Assert.Equal((problem.Goal, problem.MaxTypes, problem.MaxGroups), (read.Goal, read.MaxTypes, read.MaxGroups));
                Assert.Equal<Quota>(problem.Quotas, read.Quotas);
                Assert.Equal(problem.Nearest, read.Nearest);
            });
            Assert.True(fault is null, $"{Encoding.UTF8.GetString(csv)}\n{fault}");
        }
    }

    [Fact]
    public void WritesTheDocumentedRows()
    {
        var problem = new Problem([new Resource("cost", 9, 2)], [new Item("=1+1", new Rational(7, 3), 0.5m) { Max = 2, Group = "x" }, new Item("Total", -1, 1)])
        {
            Goal = Goal.Minimize,
            MaxTypes = 2,
            MaxGroups = 1,
            Groups = [new GroupLimit("x", 1, 1)],
        };
        const string Expected = """
            name,value,'cost,max,group
            '=1+1,'7/3,0.5,2,x
            'Total,-1,1,,
            demand,,2,,
            capacity,,9,,
            goal,minimize,,,
            maxTypes,2,,,
            maxGroups,1,,,
            minTypes,1,,,x
            maxTypes,1,,,x

            """;
        Assert.Equal(Expected.ReplaceLineEndings("\r\n"), Encoding.UTF8.GetString(Write(problem)));
    }

    [Fact]
    public void WritesTheDocumentedRules()
    {
        var problem = new Problem([new Resource("w", -1)], [new Item("a;b", 1, -2) { Excludes = ["c"] }, new Item("c", 1, 1) { Requires = ["a;b", "c"] }])
        {
            Nearest = 2.5m,
            Quotas = [new Quota("all") { Min = 2, Max = 2 }, new Quota("north", ["c"]) { Min = 1, MaxTypes = 1 }],
        };
        const string Expected = """"
            name,value,w,requires,excludes,quota,quota items
            a;b,1,-2,,c,,
            c,1,1,"""a;b""; c",,,
            capacity,,-1,,,,
            goal,nearest 2.5,,,,,
            quota,count 2,,,,all,
            quota,count 1.. types ..1,,,,north,c

            """";
        Assert.Equal(Expected.ReplaceLineEndings("\r\n"), Encoding.UTF8.GetString(Write(problem)));
    }

    [Fact]
    public void ALongQuotaTakesSeveralRowsThatASpreadsheetHolds()
    {
        Item[] items = [.. Enumerable.Range(0, 9000).Select(number => new Item($"part {number}", 1, 1))];
        var problem = new Problem([new Resource("w", 1)], items) { Quotas = [new Quota("parts", items.Select(item => item.Name)) { Max = 3 }] };
        byte[] csv = Write(problem);
        Assert.InRange(Encoding.UTF8.GetString(csv).Split('\n').Max(line => line.Length), 1000, short.MaxValue);
        Assert.Equal<Quota>(problem.Quotas, new TableSample(csv, "t.csv", "").Problem.Quotas);
    }

    [Fact]
    public void MarksUtf8ForExcelOnlyWhereItMatters()
    {
        Assert.Equal("\uFEFFn"u8, Write(Named("Café")).AsSpan(0, 4));
        Assert.Equal("name"u8, Write(Named("Cafe")).AsSpan(0, 4));
    }

    [Theory]
    [InlineData('\r')]
    [InlineData('\0')]
    [InlineData(0xD800)]
    public void RefusesANameThatItCannotHold(int character) =>
        Assert.Contains("write JSON", Assert.Throws<InputException>(() => Write(Named($"a{(char)character}b"))).Message);

    private static Problem Named(string name) => new([new Resource("w", 1)], [new Item(name, 1, 1)]);

    private static byte[] Write(Problem problem)
    {
        var stream = new MemoryStream();
        ProblemWriter.Write(problem, stream, FileFormat.Csv);
        return stream.ToArray();
    }
}
