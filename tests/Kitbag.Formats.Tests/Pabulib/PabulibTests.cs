using System.Text;

namespace Kitbag.Formats.Tests;

public sealed class PabulibTests
{
    private const string Meta = "META\nkey;value\nnum_projects;3\nbudget;1000\n";
    private const string Projects = "PROJECTS\nproject_id;cost;votes;name\n1;600;3;Pond\n2;500;1;Bench\n3;400;2;Lamps\n";
    private const string Untallied = "PROJECTS\nproject_id;cost\n1;600\n2;500\n3;400\n";
    private const string Votes = "VOTES\nvoter_id;vote;points\n101;1,3;2,1\n102;1;3\n103;3,2,1;1,1,1\n104;;\n";
    private const string Whole = Meta + Projects + Votes;
    private const string Items = "Pond 3 600|Bench 1 500|Lamps 2 400";

    [Theory]
    [InlineData("town.pb")]
    [InlineData("town.csv")]
    [InlineData("standard input")]
    public void EachProjectIsFundedOrNotAndWorthItsVotes(string name)
    {
        var file = new TableSample(Encoding.UTF8.GetBytes(Whole), name, "");
        Assert.Equal((Items, "cost ..1000", ""), (file.Items, file.Resources, file.Notes));
        Assert.All(file.Problem.Items, item => Assert.Equal(1, item.Max));
        Assert.Equal(5, Solver.Solve(file.Problem).Value);
    }

    [Fact]
    public void ASpreadsheetMayHaveSavedIt() =>
        Assert.Equal(Items, Read("\uFEFF" + (Meta + Projects).Replace(';', ',').Replace("META", "META,,,").Replace("PROJECTS", "\n\"PROJECTS\",,,").Replace("\n", "\r\n")).Items);

    [Theory]
    [InlineData(Meta + Untallied + Votes, "", "1 3 600|2 1 500|3 2 400", "from the 4 ballots")]
    [InlineData(Meta + Untallied + Votes, "value score", "1 6 600|2 1 500|3 2 400", "from the 4 ballots")]
    [InlineData(Meta + "PROJECTS\nproject_id;cost;score\n1;600;9", "", "1 9 600", "worth its score")]
    [InlineData(Meta + "PROJECTS\nproject_id;cost;votes;score\n1;600;4;9", "", "1 4 600", "--value score")]
    [InlineData(Meta + "PROJECTS\nproject_id;cost;votes;score\n1;600;4;9", "value score", "1 9 600", "num_projects is 3, but 1")]
    [InlineData(Meta + "PROJECTS\nproject_id;cost;votes;name\n1;6;3;Pond\n2;5;1;Pond\n3;4;2;", "", "Pond (1) 3 6|Pond (2) 1 5|3 2 4", "called 'Pond'")]
    [InlineData(Meta + "PROJECTS\nproject_id;name;cost;votes\n1;Total;6,5;3\n2;capacity;5.25;1\n3;\"a; \"\"b\"\"\";4;2", "", "Total 3 6.5|capacity 1 5.25|a; \"b\" 2 4", "")]
    [InlineData(Meta + Projects + "4;None;1;Gate", "skip-bad-rows", Items, "skipped 1 row (line 10)")]
    [InlineData(Whole, "name project_id; value cost", "1 600 600|2 500 500|3 400 400", "")]
    [InlineData(Meta + "categories;a,b\nbudget_per_category;600,400\n" + Projects, "", Items, "did not apply 'budget_per_category' (line 6)")]
    [InlineData(Meta + "rule;greedy\n" + Projects, "", Items, "'greedy', is not applied")]
    public void ReadsWhatFilesVaryIn(string text, string options, string items, string note)
    {
        TableSample file = Read(text, options);
        Assert.Equal(items, file.Items);
        Assert.Contains(note, file.Notes);
    }

    [Theory]
    [InlineData("META\nkey;value\nbudget;999,5\n" + Projects, "", "cost ..999.5")]
    [InlineData("META\nkey;value\n" + Projects, "capacity cost=700", "cost ..700")]
    [InlineData(Whole, "capacity budget=700", "cost ..700")]
    [InlineData(Whole, "demand cost=900; demand votes=2", "cost 900..1000|votes 2..")]
    public void OptionsChangeTheLimits(string text, string options, string resources) => Assert.Equal(resources, Read(text, options).Resources);

    [Theory]
    [InlineData("name,value\na,1", "--format csv")]
    [InlineData("META\nkey;value\n" + Projects, "--capacity cost=")]
    [InlineData(Meta + "budget;5\n" + Projects, "line 5: the budget is set already")]
    [InlineData(Meta + "PROJECTS\n" + Votes, "line 5: no project follows")]
    [InlineData(Meta + Untallied, "no ballots follow")]
    [InlineData(Meta + Untallied + Votes + "105;7;1", "line 16, column 2: the ballot names project '7'")]
    [InlineData(Meta + Projects + "3;1;1;Gate", "line 10, column 1: the id '3'")]
    [InlineData(Meta + Projects + "4;1,500;1;Gate", "line 10, column 2")]
    [InlineData(Meta + Projects + "4;1;1;Gate;fence", "line 10: the row has 5 cells")]
    public void RefusesWithPlaceAndCure(string text, string message) => Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void DamagedTextIsReadOrRefusedButNeverCrashes()
    {
        const string Signs = ";,\"\n-0 ";
        var random = new Random(5);
        for (int round = 0; round < 2000; round++)
        {
            var text = new StringBuilder(round % 2 == 0 ? Whole : Meta + Untallied + Votes);
            for (int edit = random.Next(1, 4); edit > 0; edit--)
            {
                int place = random.Next(text.Length);
                _ = random.Next(2) == 0 ? text.Insert(place, Signs[random.Next(Signs.Length)]) : text.Remove(place, random.Next(Math.Min(30, text.Length - place)));
            }

            Exception? fault = Record.Exception(() => Read(text.ToString(), round % 3 == 0 ? "" : "skip-bad-rows; value score"));
            Assert.True(fault is null or InputException, $"{text}\n{fault}");
        }
    }

    private static TableSample Read(string text, string options = "") => new(Encoding.UTF8.GetBytes(text), "town.pb", options);
}
