namespace Kitbag.Web.Tests;

/// <summary>The form states what the user chose, and its command line does the same in a shell.</summary>
public sealed class CommandLineTests
{
    [UnixTheory]
    [InlineData("truck", "value 8655 with 4 types")]
    [InlineData("fleet", "cost 68.028 with 3 types (limit 3)")]
    [InlineData("squad", "value 2190 with 15 types")]
    [InlineData("projects", "value 2710 with 7 types")]
    [InlineData("invoices", "value 2338.7 with 4 types")]
    [InlineData("diet", "cost 2.03 with 6 types")]
    [InlineData("cuts", "cost 48 with 4 containers")]
    [InlineData("order", "cost 6 with 6 containers")]
    public async Task AnExampleGivesItsRecipesAnswer(string name, string totals)
    {
        var bench = Bench.OfExample(name);
        AnswerReply answer = bench.Solve();
        Assert.Equal($"Optimal: {totals}.", answer.Headline);
        await bench.AssertCommandAgrees(answer);
    }

    [Fact]
    public void WhatTheFileSaysNeedsNoOption()
    {
        var bench = Bench.OfExample("truck");
        Assert.Equal("kitbag solve truck.csv", bench.Solve().Command);
        Assert.Equal("kitbag solve truck.csv --capacity \"volume (m3)=40\"", bench.Limit("volume (m3)", atMost: "40").Solve().Command);
        Assert.Equal("kitbag solve truck.csv", bench.Limit("volume (m3)", atMost: "").Solve().Command);
    }

    [Fact]
    public void SeededFormsGiveTheOptimumOfEnumeration()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            (int Value, int Weight, string Kind)[] items = [.. Enumerable.Range(0, 5).Select(item => (random.Next(1, 30), random.Next(1, 12), item < 2 || (item > 2 && random.Next(2) == 0) ? "a" : "b"))];
            (int least, int most, int each, int units, int types, int perKind) = (random.Next(15), random.Next(15, 40), random.Next(1, 4), random.Next(2, 7), random.Next(1, 5), random.Next(1, 4));
            bool minimises = random.Next(2) == 0;
            int[] totals = [.. Plans(items.Length, each).Where(plan => Total(plan, item => item.Weight) is var weight && weight >= least && weight <= most
                && plan.Sum() <= units && plan.Count(count => count > 0) <= types
                && Total(plan, item => item.Kind == "a" ? 1 : 0) <= perKind && Total(plan, item => item.Kind == "b" ? 1 : 0) <= perKind).Select(plan => Total(plan, item => item.Value))];

            AnswerReply answer = Bench.Of($"name,kind,gain,weight\n{string.Concat(items.Select((item, index) => $"n{index},{item.Kind},{item.Value},{item.Weight}\n"))}")
                .Limit("weight", $"{least}", $"{most}")
                .Change(choices => choices with
                {
                    Aim = minimises ? Aim.Lowest : Aim.Highest,
                    Each = EachLimit.UpTo,
                    EachMost = $"{each}",
                    MostUnits = $"{units}",
                    MostTypes = $"{types}",
                    Quotas = [new QuotaRow("kind", AtMost: $"{perKind}")],
                }).Solve();

            Assert.StartsWith(totals.Length == 0 ? "Infeasible" : minimises ? $"Optimal: cost {totals.Min()} " : $"Optimal: value {totals.Max()} ", answer.Headline);

            int Total(int[] plan, Func<(int Value, int Weight, string Kind), int> of) => plan.Zip(items, (count, item) => count * of(item)).Sum();
        }

        static IEnumerable<int[]> Plans(int items, int each) => items == 0 ? [[]] : Plans(items - 1, each).SelectMany(plan => Enumerable.Range(0, each + 1).Select(count => (int[])[.. plan, count]));
    }

    [UnixTheory]
    [InlineData("Length, net", "-parts.csv")]
    [InlineData("a=b: c", "my parts (1).csv")]
    [InlineData("--json", "solve")]
    [InlineData("it's $HOME `id` \"x\"!", "@list.csv")]
    [InlineData("name of 100%; a\\b", "pack")]
    public async Task AwkwardHeadingsAndNamesPassThroughTheShell(string heading, string file)
    {
        var bench = Bench.Of($"item,profit,\"{heading.Replace("\"", "\"\"")}\",qty\nA,5,4,3\nB,3,3,3\n", file);
        AnswerReply chosen = bench.Limit(heading, atMost: "10").Solve();
        Assert.Equal("Optimal: value 11 with 2 types.", chosen.Headline);
        await bench.AssertCommandAgrees(chosen);

        AnswerReply packed = bench.Change(choices => choices with { Job = JobKind.Pack, Containers = [new ContainerRow([new SizeRow(heading, "7")], Name: heading, Available: "9")] }).Solve();
        Assert.Equal("Optimal: cost 3 with 3 containers.", packed.Headline);
        Assert.Contains(heading, Bench.Marked(packed.Html, "words"));
        await bench.AssertCommandAgrees(packed);
    }

    [Theory]
    [InlineData("!=", "out", 12)]
    [InlineData("=", "=x", 4)]
    [InlineData("empty", "unused", 8)]
    [InlineData("filled", "", 6)]
    [InlineData("!=", "", 14)]
    public void AFilterKeepsTheRowsThatItSays(string sign, string text, int value) => Assert.StartsWith(
        $"Optimal: value {value} ",
        Bench.Of("name,points,price,state\nA,2,1,out\nB,4,1,=x\nC,8,1,\n").Limit("price", atMost: "9").Change(choices => choices with { Filters = [new("state", sign, text)] }).Solve().Headline);

    [Fact]
    public void SlotsAndPrerequisitesComeFromTheirColumns()
    {
        Bench bench = Bench.Of("name,points,price,plays,after,avoid\nA,9,1,G,D,\nB,8,1,G/F,,C\nC,7,1,F,,\nD,1,1,F,,\n").Limit("price", atMost: "9");
        Assert.Equal("slotsColumn", bench.Change(choices => choices with { Slots = "G, F" }).Reply.Obstacle?.Field);
        Assert.StartsWith("Optimal: value 17 ", bench.Change(choices => choices with { SlotsColumn = "plays", Slots = "G, F" }).Solve().Headline);
        Assert.StartsWith("Optimal: value 15 ", bench.Change(choices => choices with { RequiresColumn = "after" }).Solve().Headline);
        Assert.StartsWith("Optimal: value 10 ", bench.Change(choices => choices with { ExcludesColumn = "avoid" }).Solve().Headline);
    }

    [Fact]
    public void AnExactTargetCannotPassALimitThatTheFormShows()
    {
        Bench bench = Bench.Of("name,value,weight\na,3,5\ncapacity,,10").Change(choices => choices with { Aim = Aim.Exactly, ValueColumn = "weight", Target = "15" });
        Assert.Equal("target", bench.Reply.Obstacle?.Field);
        Assert.Equal("Optimal: value 15 with 1 type.", bench.Limit("weight", atMost: "20").Solve().Headline);
    }

    [Fact]
    public void CountedContainersPackEverythingUnlessTheGoalSaysOtherwise()
    {
        Bench bench = Bench.Of("name,value,weight,qty\nA,9,6,2\nB,4,5,1\n")
            .Change(choices => choices with { Job = JobKind.Pack, Containers = [new ContainerRow([new SizeRow("weight", "10")], Available: "2")] });
        Assert.Equal(SolveStatus.Infeasible, bench.Solve().Status);
        Assert.Equal("Optimal: value 18 with 2 containers.", bench.Change(choices => choices with { LoadColumn = "value" }).Solve().Headline);
    }

    [Theory]
    [InlineData("24,000")]
    [InlineData("24 t")]
    public void ABadNumberIsRefusedAtItsBox(string typed)
    {
        Obstacle obstacle = Bench.OfExample("truck").Limit("weight (kg)", atMost: typed).Reply.Obstacle!;
        Assert.Equal(("limits/0/atMost", false), (obstacle.Field, obstacle.IsRequest));
        Assert.StartsWith("“At most” for 'weight (kg)' takes just a number", obstacle.Message);
        Assert.EndsWith($"no commas, unit or currency sign, not '{typed}'.", obstacle.Message);
    }

    [Fact]
    public void AHalfTypedContainerIsAskedForAndNotDropped()
    {
        Obstacle obstacle = Bench.OfExample("cuts").Change(choices => choices with { Containers = [.. choices.Containers, new([new("length (mm)")], Cost: "5")] }).Reply.Obstacle!;
        Assert.Equal(("containers/2/sizes/0/size", true), (obstacle.Field, obstacle.IsRequest));
    }
}
