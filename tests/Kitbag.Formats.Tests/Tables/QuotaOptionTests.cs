using System.Numerics;
using System.Text;

namespace Kitbag.Formats.Tests;

public sealed class QuotaOptionTests
{
    private const string Squad = "name,value,club,post,hurt\na,1,Reds,G,\nb,2,reds ,G/F,\nc,3,Blues,F,out\nd,4,,C,\n";
    private const string Model = """{"resources":[{"name":"w","capacity":9}],"items":[{"name":"a","value":5,"use":{"w":2}},{"name":"b","value":7,"use":{"w":3}}]}""";
    private const string Town = "META\nkey;value\nbudget;10\nPROJECTS\nproject_id;cost;votes;name;area;requires\n1;6;3;Pond;north;\n2;5;1;None;north;1\n3;4;2;None;south;\n";

    [Theory]
    [InlineData("count 2..3", "all 2..3: *")]
    [InlineData("per club=..1", "club Reds 0..1: a,b|club Blues 0..1: c")]
    [InlineData("per CLUB=..1; per club:blues=2..", "club Reds 0..1: a,b|club Blues 2..: c")]
    [InlineData("per club:Reds=1; per hurt=0", "club Reds 1..1: a,b|hurt out 0..0: c")]
    [InlineData("per club=1..; where hurt!=OUT", "club Reds 1..: a,b")]
    [InlineData("per club:Blues=1..; where hurt!=OUT", "club Blues 1..: ")]
    [InlineData("slots post=G,F; count 1..", "all 2..2: *|items that fit no slot 0..0: d|items that fit only G 0..1: a|items that fit only F 0..1: c")]
    [InlineData("slots post=G,F,C; max-each 1", "all 3..3: *|items that fit only G, F 0..2: a,b,c")]
    [InlineData("slots post=C,G/F; max-each 1", "all 2..2: *|items that fit only G/F 0..1: a,b,c")]
    public void OptionsBecomeQuotasInTheUsersWords(string options, string quotas) => Assert.Equal(quotas, TableSample.Csv(Squad, options).Quotas);

    [Theory]
    [InlineData("per club=..1", "counts 'reds' (line 3) as 'Reds'")]
    [InlineData("per club=..1; per club:Blues=1..", "1.. replaces both ends of ..1")]
    [InlineData("per club=1..; where hurt!=out", "every row of 'club Blues' is left out")]
    [InlineData("per post=..1", "'G/F' as a text of its own")]
    [InlineData("slots post=G,F", "line 5 fit none")]
    public void WhatCouldSurpriseGetsANote(string options, string note) => Assert.Contains(note, TableSample.Csv(Squad, options).Notes);

    [Theory]
    [InlineData("per club:Rds=1", "'Rds', but no row has that in column 'club'. Use one of its texts: 'Reds', 'Blues'.")]
    [InlineData("per team=1", "--per names 'team'")]
    [InlineData("per club:Reds=1; per club:REDS=2", "twice")]
    [InlineData("per club=3..2", "the lower first")]
    [InlineData("slots post=G,UTIL", "--slots names 'UTIL'")]
    [InlineData("slots post=G,F; count 3", "exactly 2 units")]
    [InlineData("count ..1; min-types 2", "--count allows at most 1")]
    [InlineData("nearest value=3; minimize", "a goal of its own")]
    [InlineData("nearest value=3; value count", "cannot go with --value")]
    [InlineData("exactly value=3; demand Value=1", "both limits")]
    [InlineData("exactly worth=3", "--exactly names 'worth'")]
    [InlineData("max value; max-each 1", "--max and --max-each")]
    public void MistakesAreRefused(string options, string message) => Assert.Contains(message, TableSample.Refusal(Squad, options));

    [Fact]
    public void HeadingsAndTextsMayHoldColons() =>
        Assert.Equal("at: day 10:30 1..1: a", TableSample.Csv("name,value,at: day\na,1,10:30\nb,2,11:00", "per at: day:10:30=1").Quotas);

    [Fact]
    public void SlotsAllowJustThePlansThatCanBeSeated()
    {
        var random = new Random(5);
        for (int round = 0; round < 300; round++)
        {
            char[][] fits = [.. Enumerable.Range(0, 6).Select(_ => random.GetItems<char>("ABCDE", random.Next(1, 4)))];
            char[] slots = random.GetItems([.. fits.SelectMany(own => own)], random.Next(1, 6));
            string table = "name,value,fits,max\n" + string.Concat(fits.Select((own, at) => $"p{at},1,{string.Join('/', own)},{1 + (at % 2)}\n"));
            Problem problem = TableSample.Csv(table, $"slots fits={string.Join(',', slots)}").Problem;
            IEnumerable<int[]> plans = problem.Items.Aggregate(
                (IEnumerable<int[]>)[[]], (starts, item) => starts.SelectMany(start => Enumerable.Range(0, (int)item.Max! + 1).Select(count => (int[])[.. start, count])));
            foreach (int[] counts in plans)
            {
                bool canBeSeated = CanSeat([.. counts.SelectMany((count, at) => Enumerable.Repeat(fits[at], count))], new string(slots));
                Assert.Equal(canBeSeated, Verifier.Verify(problem, [.. counts.Select(count => (BigInteger)count)]).IsFeasible);
            }
        }

        static bool CanSeat(char[][] units, string free) => units.Length == free.Length
            && (units.Length == 0 || units[0].Any(slot => free.IndexOf(slot) is >= 0 and int at && CanSeat(units[1..], free.Remove(at, 1))));
    }

    [Fact]
    public void SlotsThatOverlapInTooManyWaysAreRefused()
    {
        int[] slots = [.. Enumerable.Range(0, 40)];
        string table = "name,value,fits\n" + string.Concat(slots.Select(slot => $"p{slot},1,s{slot}/any\n"));
        Assert.Contains("too many ways", TableSample.Refusal(table, $"slots fits=any,{string.Join(',', slots.Select(slot => $"s{slot}"))}"));
    }

    [Fact]
    public void OptionsOnTheWholePlanApplyToAnyFormat()
    {
        TableSample counted = Read(Model, "value count; count 2..; min-types 2; exactly W=7");
        Assert.Equal(("a 1 2|b 1 3", "w 7..7"), (counted.Items, counted.Resources));
        Assert.Equal(new Quota("all") { Min = 2, MinTypes = 2 }, Assert.Single(counted.Problem.Quotas));

        TableSample near = Read(Model, "nearest w=4.5");
        Assert.Equal(("a 2 2|b 3 3", new Rational(9, 2)), (near.Items, near.Problem.Nearest));
        Assert.Equal("a 5 2|b 7 3", Read(Model, "nearest value=6").Items);
    }

    [Fact]
    public void OptionsKeepOrReplaceTheFilesOwnRules()
    {
        const string Saved = "name,value,w,quota,quota items\na,1,2,,\nb,2,3,,\ncapacity,,9,,\ngoal,nearest 4,,,\nquota,count 1..2,,every,\nQuota:,count ..1,,all,a; b\n";
        TableSample kept = TableSample.Csv(Saved, "max-each 1; value count; where name!=b");
        Assert.Equal(("every 1..2: *|all 0..1: a", (Rational)4), (kept.Quotas, kept.Problem.Nearest));

        TableSample replaced = TableSample.Csv(Saved, "count 3..; minimize");
        Assert.Equal(("every 3..: *|all 0..1: a,b", null), (replaced.Quotas, replaced.Problem.Nearest));
        Assert.Equal("a 2 2|b 3 3", TableSample.Csv(Saved, "nearest w=1").Items);
    }

    [Theory]
    [InlineData("quota,count few,n,", "line 3, column 2")]
    [InlineData("quota,count 1,,", "has no name")]
    [InlineData("quota,count 1,n,z", "lists 'z', which is no item")]
    [InlineData("quota,count 1,n,a\nquota,count 2,n,a", "set already, at line 3")]
    public void ABadQuotaRowIsRefused(string rows, string message) => Assert.Contains(message, TableSample.Refusal("name,value,quota,quota items\na,1,,\n" + rows, ""));

    [Theory]
    [InlineData("count 2")]
    [InlineData("min-types 2")]
    [InlineData("value count")]
    public void AnObjectivesConstantIsNeverCounted(string option) =>
        Assert.Contains("as an item", Assert.Throws<InputException>(() => Read("Maximize\n 2 x + 5\nSubject To\n w: x <= 3\nGeneral\n x\nEnd\n", option)).Message);

    [Fact]
    public void PabulibProjectsTakeRules()
    {
        TableSample town = Read(Town, "per area=..1; where cost>4; value count");
        Assert.Equal(("Pond 1 6|2 1 5", "area north 0..1: Pond,2", "2>Pond"), (town.Items, town.Quotas, town.Links));
    }

    [Theory]
    [InlineData(Model, "per w=1", "--per")]
    [InlineData(Model, "slots w=1", "--slots")]
    [InlineData(Model, "requires w", "--requires")]
    [InlineData(Model, "excludes w", "--excludes")]
    [InlineData(Model, "where w=2", "--where")]
    [InlineData(Model, "no-headings", "--no-headings")]
    [InlineData(Town, "max votes", "--max")]
    [InlineData(Town, "transpose", "--transpose")]
    public void AnOptionThatAFormatCannotHonourIsRefusedByName(string text, string options, string name) =>
        Assert.Contains($"{name} applies to", Assert.Throws<InputException>(() => Read(text, options)).Message);

    private static TableSample Read(string text, string options) => new(Encoding.UTF8.GetBytes(text), "model", options);
}
