using System.Text.RegularExpressions;

namespace Kitbag.Web.Tests;

/// <summary>The file as the page shows it.</summary>
public sealed partial class TableViewTests
{
    private const string BadCells = "Kit list\n\nname,value,weight\nRope,about 7,2\nTent,30,5\nLamp,4,sold out\ncapacity,,9";

    public static TheoryData<string> Samples => [.. Directory.GetFiles(Repository.Table("")).Concat(Directory.GetFiles(Repository.Case("people"), "*.csv")).Select(path => Path.GetRelativePath(Repository.Root, path))];

    [Theory]
    [InlineData(false, "Line 4, column 2: ")]
    [InlineData(true, "Sheet 'Kit', cell B4: ")]
    public void EveryBadCellIsMarked(bool isWorkbook, string place)
    {
        Bench bench = isWorkbook ? Bench.Of(Workbooks.Of(("Kit", BadCells)), "kit.xlsx") : Bench.Of(BadCells);
        Assert.StartsWith($"{place}'about 7'", bench.Reply.Obstacle!.Message);
        Assert.Equal(["about 7", "sold out"], Bench.Marked(bench.Reply.Html, "bad"));

        Assert.Equal("Optimal: value 30 with 1 type.", bench.Change(choices => choices with { SkipBadRows = true }).Solve().Headline);
        Assert.Equal(["about 7", "sold out"], Bench.Marked(bench.Reply.Html, "bad"));
    }

    [Fact]
    public void ABadCellIsFoundInATransposedTableAndFarDownALongOne()
    {
        Assert.Equal(["n/a"], Bench.Marked(Bench.Of("name,A,B,capacity\nvalue,3,4,\nweight,2,n/a,9").Reply.Html, "bad"));

        string rows = string.Concat(Enumerable.Range(0, 3000).Select(row => $"i{row},{(row == 1500 ? "?" : "5")},{row + 1}\n"));
        string html = Bench.Of($"name,value,weight\n{rows}capacity,,9").Reply.Html;
        Assert.Equal(["?"], Bench.Marked(html, "bad"));
        Assert.Contains("Of the 3002 rows, 211 are shown here. All are read.", Bench.Marked(html, "note"));
    }

    [Fact]
    public void EachRowAndColumnSaysWhatBecameOfIt()
    {
        string html = Bench.Of("Kit list\nname,value,weight,colour\nRope,7,2,red\nTent,30,5,green\nTotal,37,7,\ncapacity,,9,").Reply.Html;
        Assert.Equal(["left out", "names", "goal", "limited", "not used", "left out", "at most"], Remark().Matches(html).Select(remark => remark.Groups[1].Value));
    }

    [Fact]
    public void AModelsFaultShowsItsLine()
    {
        var bench = Bench.Of("{\n\"resources\": [],\n\"items\": [{\"name\": \"<b>\", \"value\": many}]\n}", "model.json");
        Assert.StartsWith("Line 3", bench.Reply.Obstacle!.Message);
        Assert.Equal(["\"items\": [{\"name\": \"<b>\", \"value\": many}]"], Bench.Marked(bench.Reply.Html, "bad"));
        Assert.DoesNotContain("<b>", bench.Reply.Html);
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void ASampleOpensWithNoWordOfOptions(string path)
    {
        ReadReply reply = Bench.OfFile(Path.Join(Repository.Root, path)).Reply;
        Assert.True(reply.Html.Length > 0 || reply.Obstacle is not null);
        Assert.All([reply.Html, reply.Obstacle?.Message ?? "", .. reply.Notes], words => Assert.DoesNotMatch("--[a-z]", words));
    }

    [GeneratedRegex("<small>([^<]+)</small>")]
    private static partial Regex Remark();
}
