namespace Kitbag.Web.Tests;

/// <summary>What the form holds when a file has just been opened.</summary>
public sealed class GuessTests
{
    [Theory]
    [InlineData("player,club,price,points\nA,Reds,5,100\nB,Blues,6,120", "Choose Highest points Once", "limits")]
    [InlineData("id,project,cost,NPV (k€)\n1,Road,5,100\n2,Rail,6,120", "Choose Highest NPV (k€) Once", "limits")]
    [InlineData("product,weight,unit margin\nA,5,100\nB,6,120", "Choose Highest unit margin AsInFile", "limits")]
    [InlineData("name,priority,value,weight\nA,1,5,100\nB,2,6,120", "Choose Highest value AsInFile", "limits")]
    [InlineData("name,score,cost,weight\nA,1,5,100\ngoal,,maximize,", "Choose Highest cost AsInFile", "limits")]
    [InlineData("server,cost,cpus\nA,5,100\nB,6,120", "Choose Lowest cost AsInFile", "limits")]
    [InlineData("Document,Date,Amount\nA-1,2026-01-02,5.10\nA-2,2026-01-03,7.25", "Choose Exactly Amount Once", "target")]
    [InlineData("12.50\n7.25\n3.10\n9.00\n1.05\n", "Choose Exactly 1 Once", "target")]
    [InlineData("part,length,qty\nA,500,2\nB,600,3", "Pack Highest length AsInFile", "containers/0/sizes/0/size")]
    [InlineData("food,Oats,Milk\ncost,0.2,0.3\nenergy,200,120", "Choose Lowest cost AsInFile", "limits")]
    public void HeadingsSuggestTheJobAndThePageAsksForWhatIsMissing(string table, string guess, string asked)
    {
        var bench = Bench.Of(table, "pasted.txt");
        Assert.Equal(guess, $"{bench.Choices.Job} {bench.Choices.Aim} {bench.Choices.ValueColumn} {bench.Choices.Each}");
        Assert.Equal((asked, true), (bench.Reply.Obstacle?.Field, bench.Reply.Obstacle?.IsRequest));
        Assert.NotEmpty(Bench.Marked(bench.Reply.Html, "headings"));
    }

    [Theory]
    [InlineData("name,cost,weight\nA,5,2\ncapacity,,7")]
    [InlineData("name,price,points,max\nA,5,2,1\ndemand,,1,")]
    [InlineData("name,value,max\nA,5,2")]
    public void AWholeProblemIsLeftAsItIs(string table) => Assert.Equal("kitbag solve items.csv", Bench.Of(table).Solve().Command);

    [Fact]
    public void NeedsAreMetAtTheLowestPriceAndTheFormSaysThatThisIsAGuess()
    {
        var bench = Bench.Of("food,Price per serving,kcal\nOats,2,100\nEggs,5,100\nMinimum,,200\nMaximum,,300");
        Assert.Equal(("Optimal: cost 4 with 1 type.", true), (bench.Solve().Headline, bench.Choices.IsGuessed));
    }

    [Fact]
    public void ColumnsOfConflictsAreGuessed() =>
        Assert.StartsWith("Optimal: value 250 ", Bench.OfFile(Repository.Case("people/projects-conflicts.csv")).Limit("cost", atMost: "130").Solve().Headline);

    [Fact]
    public void APaymentWithSeveralMatchesSaysSo()
    {
        AnswerReply answer = Bench.OfFile(Repository.Case("people/payment-with-credit-notes.csv")).Change(choices => choices with { Target = "1375.30" }).Solve();
        Assert.Contains("This plan is not the only one: 4 of those listed below have the same total.", Bench.Marked(answer.Html, "proof"));
    }

    [Fact]
    public void TheFilesOwnRulesShowThoughARowIsBad()
    {
        Choices choices = Bench.Of("name,value,weight\nA,5,2\nB,soon,3\ndemand,,7\ngoal,minimize,\nmaxTypes,1,").Choices;
        Assert.Equal((Aim.Lowest, "1", false), (choices.Aim, choices.MostTypes, choices.SkipBadRows));
        Assert.Contains(new LimitRow("weight", AtLeast: "7"), choices.Limits);
    }

    [Fact]
    public void TheFilesOwnLimitsShowThoughEveryRowHasAnEmptyCell() =>
        Assert.Contains(new LimitRow("iron", AtLeast: "4"), Bench.Of("name,cost,iron,salt\nA,5,2,\nB,3,,1\ndemand,,4,2").Choices.Limits);

    [Fact]
    public void AMendedFileKeepsWhatWasTypedAndBringsWhatItNowStates()
    {
        const string Works = "name,value,spend,staff,requires\nA,5,2,1,\nB,9,3,1,LINK\ncapacity,,10,,";
        Bench bench = Bench.Of(Works.Replace("LINK", "Z")).Limit("staff", atMost: "2");
        Assert.NotNull(bench.Reply.Obstacle);

        Assert.Equal("Optimal: value 14 with 2 types.", bench.Reopen(Works.Replace("LINK", "A")).Solve().Headline);
        Assert.Equal([new("spend", AtMost: "10"), new("staff", AtMost: "2"), new LimitRow("value")], bench.Choices.Limits);
        Assert.Equal("Optimal: value 10 with 1 type.", bench.Reopen(Works.Replace("LINK", "A").Replace("10", "4")).Solve().Headline);
    }

    [Fact]
    public void AnyColumnOfAmountsCanHaveALimitAndNoWordIsOfferedThatAColumnWouldTake()
    {
        var bench = Bench.Of("Order ID,name,profit,Number of staff,Count (pcs)\n1,A,5,2,1\n2,B,6,3,1");
        Assert.Equal(["Number of staff", "Count (pcs)", "profit"], bench.Choices.Limits.Select(limit => limit.Column));
        Assert.Equal(["profit", "Number of staff", "Count (pcs)"], bench.Form.Facts.Values.Select(entry => entry.Value));
    }

    [Fact]
    public void RulesThatNoControlShowsAreNamed()
    {
        var bench = Bench.OfExample("projects");
        bench.Solve();
        Assert.Equal(["3 quotas", "prerequisites", "items that clash"], Bench.Of(bench.Work.Download(DownloadKind.Model), "model.json").Form.Facts.OtherRules);
    }

    [Fact]
    public void TheFilesGoalHoldsOnceItsDecimalMarkIsChosen()
    {
        var bench = Bench.Of("name;value;weight\nA;1.500;2\nB;2.000;3\ndemand;;6\ngoal;minimize;");
        Assert.Contains("“Decimal mark”", bench.Reply.Obstacle!.Message);
        Assert.Equal("Optimal: cost 4000 with 1 type.", bench.Change(choices => choices with { DecimalMark = "comma" }).Solve().Headline);
    }

    [Fact]
    public void AGuessThatIsUndoneStaysUndone()
    {
        var bench = Bench.Of("food,Oats,Milk\ncost,0.2,0.3\nenergy,200,120");
        Assert.True(bench.Choices.Shape.Transpose);
        Assert.False(bench.Change(choices => choices with { Shape = new Shape() }).Choices.Shape.Transpose);
        Assert.DoesNotContain("energy", bench.Choices.Limits.Select(limit => limit.Column));
    }

    [Fact]
    public void RulesOutliveAChangeThatLeavesTheColumnsAlone()
    {
        var bench = Bench.Of([.. "name,value,weight\n"u8, 0xC4, 0xE0, .. ",5,2\n"u8], "items.csv").Limit("weight", atMost: "6");
        AnswerReply answer = bench.Change(choices => choices with { Shape = new Shape(Encoding: "windows-1251") }).Solve();
        Assert.Equal("Optimal: value 15 with 1 type.", answer.Headline);
        Assert.Contains("Да", Bench.Marked(answer.Html, "words"));
    }

    [Fact]
    public void OfSeveralProblemsTheFirstOpensAndAnyCanBeChosen()
    {
        const string Line = """{"resources":[{"name":"w","capacity":ROOM}],"items":[{"name":"a","value":3,"use":{"w":2}}]}""";
        var bench = Bench.Of($"{Line.Replace("ROOM", "4")}\n{Line.Replace("ROOM", "8")}\n", "two.jsonl");
        Assert.StartsWith("Optimal: value 6 ", bench.Solve().Headline);
        Assert.StartsWith("Optimal: value 12 ", bench.Change(choices => choices with { Shape = new Shape(Problem: "2") }).Solve().Headline);
        Assert.Equal("shape/problem", bench.Change(choices => choices with { Shape = new Shape() }).Reply.Obstacle!.Field);
        Assert.Contains("no problem 3", bench.Change(choices => choices with { Shape = new Shape(Problem: "3") }).Reply.Obstacle!.Message);
    }

    [Fact]
    public void OfSheetsThatCouldEachBeTheTableTheLargestOpens()
    {
        var bench = Bench.Of(Workbooks.Of(("Old", "name,value,w\nA,1,1\ncapacity,,5"), ("New", "name,value,w\nA,2,1\nB,3,1\ncapacity,,5")), "book.xlsx");
        Assert.Equal(["Old", "New"], bench.Form.Facts.Sheets);
        Assert.Equal(("Optimal: value 15 with 1 type.", "kitbag solve book.xlsx --sheet New"), (bench.Solve().Headline, bench.Reply.Command));
        Assert.StartsWith("Optimal: value 5 ", bench.Change(choices => choices with { Shape = new Shape("Old") }).Solve().Headline);
    }
}
