using static Kitbag.Formats.Tests.PackingSample;
using static Kitbag.Formats.Tests.WorkbookSample;

namespace Kitbag.Formats.Tests;

public sealed class PackingTableTests
{
    private const string Bar = "container length=10";
    private const string OneBar = "container length=10,max=1";
    private const string Priced = "name,price,length,qty\na,5,3,2\nb,7,4,1\n";
    private const string Order = "name,Weight (kg),Volume\na,3,1\n";

    [Theory]
    [InlineData("Part,Length,Quantity\na,3,2\n", "", "a 0 3 2..2")]
    [InlineData("Part;Length (in);QTY\na;23 5/8\";2 pcs\n", "", "a 0 23.625 2..2")]
    [InlineData("Part,Length,Count\na,3,2\nb,4,0\n", "", "a 0 3 2..2|b 0 4 0..0")]
    [InlineData("Copies,Length\n2,3\n", "", "item1 0 3 2..2")]
    [InlineData("Part,Length,Pieces,Qty\na,3,2,9\n", "quantity pieces", "a 0 3 2..2")]
    [InlineData("Part,Length\na,3\n", "", "a 0 3 1..1")]
    [InlineData("Part,Length,min,max\na,3,1,2\n", "", "a 0 3 2..2")]
    [InlineData("Part,Length,min\na,3,2\n", "quantity min", "a 0 3 2..2")]
    [InlineData("Part,Length,Qty\na,3,2\n", "max-each 1", "a 0 3 1..1")]
    [InlineData("Part,Length,Qty\na,3,\nb,4,1\n", "empty-as-zero", "a 0 3 0..0|b 0 4 1..1")]
    [InlineData("Part,Length,Qty\na,3,\nb,4,1\n", "skip-bad-rows", "b 0 4 1..1")]
    [InlineData("Part,Length,Qty,Wood\na,3,2,oak\nb,4,1,ash\n", "where wood=ash", "b 0 4 1..1")]
    [InlineData("Part,a,b\nLength,3,4\nQty,2,1\n", "transpose", "a 0 3 2..2|b 0 4 1..1")]
    [InlineData("Part,Length,Qty\na,3,2\na,4,1\n", "", "a #1 0 3 2..2|a #2 0 4 1..1")]
    [InlineData("Part,Length,Price,Cost\na,3,,tbd\n", "", "a 0 3 1..1")]
    public void EverythingIsPacked(string table, string options, string items)
    {
        PackingSample sample = Of(table, $"{Bar}; {options}");
        Assert.Equal((Goal.Minimize, items, "length 10: 10 at 1"), (sample.Problem.Goal, sample.Items, sample.Containers));
    }

    [Theory]
    [InlineData(Priced, "", "a 5 3 0..2|b 7 4 0..1")]
    [InlineData(Priced, "value length", "a 3 3 0..2|b 4 4 0..1")]
    [InlineData("name,length,count\na,3,2\n", "value count", "a 1 3 0..2")]
    [InlineData("name,value,length,qty\na,5,3,unlimited\n", "", "a 5 3 0..")]
    [InlineData("name,value,length,qty,min,max\na,5,3,9,1,4\nb,5,3,2,,4\n", "", "a 5 3 1..4|b 5 3 0..2")]
    [InlineData("name,value,length,max\na,5,3,\n", "", "a 5 3 0..")]
    public void TheMostValueIsLoadedWhereEveryContainerHasAMax(string table, string options, string items)
    {
        PackingSample sample = Of(table, $"{OneBar}; {options}");
        Assert.Equal((Goal.Maximize, items, "length 10: 10 at 0"), (sample.Problem.Goal, sample.Items, sample.Containers));
        Assert.Contains("give --all", sample.Notes);
    }

    [Theory]
    [InlineData($"{OneBar}; all", false)]
    [InlineData($"{OneBar}; container length=5", true)]
    public void OtherwiseValuesPlayNoPart(string options, bool isNoted)
    {
        PackingSample sample = Of(Priced, options);
        Assert.Equal((Goal.Minimize, "a 0 3 2..2|b 0 4 1..1", isNoted), (sample.Problem.Goal, sample.Items, sample.Notes.Contains("values play no part", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("Total,,3\n")]
    [InlineData("Total,7,3\n")]
    [InlineData("Total,10,3\n")]
    [InlineData("Door total,10,3\n")]
    [InlineData(",10,3\n")]
    public void TotalsMayCountEachUnit(string total)
    {
        PackingSample sample = Of($"Part,Length,Qty\na,3,2\nb,4,1\n{total}", Bar);
        Assert.Equal("a 0 3 2..2|b 0 4 1..1", sample.Items);
        Assert.Contains("a total, not an item", sample.Notes);
    }

    [Fact]
    public void AUnitMayBeInCapitals() => Assert.Equal("a 0 3 1..1", Of("name,volume (m³)\na,3\n", "container VOLUME (M3)=9").Items);

    [Fact]
    public void GroupsAndExclusionsAreKept()
    {
        PackingProblem problem = Of("name,length,group,avoid\na,3,oak,b\nb,4,ash,\n", $"{Bar}; excludes avoid; max-groups 1; kerf 1/8").Problem;
        Assert.Equal(new Item("a", 0, 3) { Min = 1, Max = 1, Group = "oak", Excludes = ["b"] }, problem.Items[0]);
        Assert.Equal(new ContainerType("length 10", 10) { Cost = 1, MaxGroups = 1, Kerf = [new Rational(1, 8)] }, problem.Containers[0]);
    }

    [Fact]
    public void AWorkbookIsReadFromTheSheetThatHasTheResources()
    {
        byte[] book = new WorkbookSample().Sheet("Notes", Row("Job", "Door")).Sheet("Cuts", Row("Part", "Length", "Qty") + Row("a", 3, 2)).ToBytes();
        Assert.Equal("a 0 3 2..2", new PackingSample(new MemoryStream(book), "t.xlsx", TableSample.ParseOptions(Bar)).Items);
    }

    [Theory]
    [InlineData("container weight=9; container WEIGHT (kg)=9", "weight 9: 9 at 1|weight 9 #2: 9 at 1", "the fewest are used")]
    [InlineData("container weight=9,cost=4; container weight=5", "weight 9: 9 at 4|weight 5: 5 at 1", "no cost is given for 'weight 5'")]
    [InlineData("container weight=9,Volume (l)=2; container weight=5", "weight 9, Volume (l) 2: 9,2 at 1|weight 5: 5, at 1", "no limit on 'Volume (l)' in 'weight 5'")]
    [InlineData("container weight=9", "weight 9: 9 at 1", "ignored column 'Volume'")]
    [InlineData("container weight=9", "weight 9: 9 at 1", "there is 1 of each item")]
    public void ChoicesAreNoted(string options, string containers, string note)
    {
        PackingSample sample = Of(Order, options);
        Assert.Equal(containers, sample.Containers);
        Assert.Contains(note, sample.Notes);
    }

    [Theory]
    [InlineData(Order, "", "no container is given. Give --container")]
    [InlineData(Order, "container mass=9", "names 'mass', but no column has that heading")]
    [InlineData(Order, "container weight (t)=9", "is in 'kg'. Units are never converted")]
    [InlineData(Order, "container weight（t）=9", "is in 'kg'. Units are never converted")]
    [InlineData("name,weight\na,300 g\n", "container weight (kg)=9", "is in 'g'. Units are never converted")]
    [InlineData(Order, "container volume (l)=9; container volume (m3)=1", "is in 'l'. Units are never converted")]
    [InlineData(Order, "container weight=9,volume=2; kerf 1", "Give --kerf NAME=X")]
    [InlineData(Order, "container weight=9; kerf volume=1", "--kerf names 'volume', which is not a resource")]
    [InlineData("name,length,qty\na,3,\n", Bar, "line 2, column 3: the cell in column 'qty' is empty")]
    [InlineData("name,value,length,qty\na,1,3,\n", OneBar, "line 2, column 4: the cell in column 'qty' is empty")]
    [InlineData("name,value,length,qty\na,,,2\nb,1,3,1\n", OneBar, "line 2, column 2: the cell in column 'value' is empty")]
    [InlineData("name,length,qty\na,3,1.5\n", Bar, "is not a whole number of 0 or more")]
    [InlineData("name,length,qty,count\na,3,1,2\n", Bar, "Choose one with --quantity")]
    [InlineData("name,length,qty\na,3,2\n,3,2\n", Bar, "line 3, column 1: the item has no name")]
    [InlineData("name,length,max\na,3,\n", Bar, "gives no quantity")]
    [InlineData("name,length,min\na,3,2\n", Bar, "or give --quantity min")]
    [InlineData("name,length,qty,max\na,3,5,4\n", Bar, "is less than the item's quantity of 5")]
    [InlineData(Priced, $"{Bar}; maximize", "--maximize does not apply")]
    [InlineData(Priced, $"{OneBar}; minimize", "--minimize does not apply")]
    [InlineData("name,value,length\na,5,3\ngoal,maximize,\n", Bar, "line 3: this goal does not apply")]
    public void WhatIsUnclearIsRefused(string table, string options, string message) => Assert.Contains(message, Refusal(table, options));

    [Theory]
    [InlineData("name,value,length\na,5,3\ncapacity,,9\n", "line 3: pack does not support the row 'capacity'")]
    [InlineData("name,value,length\na,5,3\ndemand,,9\n", "the row 'demand'")]
    [InlineData("name,value,length\na,5,3\nmaxTypes,1,\n", "the row 'maxTypes'")]
    [InlineData("name,value,length\na,5,3\nmaxGroups,1,\n", "the row 'maxGroups'")]
    [InlineData("name,value,length,group\na,5,3,g\nminTypes,1,,g\n", "the row 'minTypes'")]
    [InlineData("name,value,length\na,5,3\ngoal,nearest 4,\n", "the goal nearest")]
    [InlineData("name,value,length,quota,quota items\na,5,3,,\nquota,count 1..3,,all,\n", "the row 'quota'")]
    [InlineData("name,value,length,lot\na,5,3,2\n", "line 2, column 4: pack does not support a lot")]
    [InlineData("name,value,length,requires\na,5,3,\nb,5,3,a\n", "line 3, column 4: pack does not support an item that requires another")]
    [InlineData("name,value,length\na,5,-3\n", "line 2, column 3: pack does not support a negative amount")]
    public void RulesThatPackingLacksAreRefusedByName(string table, string message) =>
        Assert.All([Bar, OneBar, $"{Bar}; skip-bad-rows"], options => Assert.Contains(message, Refusal(table, options)));

    [Fact]
    public void AQuantityMeansNothingWithoutContainers()
    {
        var sample = TableSample.Csv(Priced, "capacity length=10");
        Assert.All(sample.Problem.Items, item => Assert.Null(item.Max));
        Assert.Contains("ignored column 'qty'", sample.Notes);
    }
}
