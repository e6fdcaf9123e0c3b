namespace Kitbag.Formats.Tests;

public sealed class RowNameTests
{
    private const string Diet = "food,price,portion,energy (kcal),salt\nrice,3,1 cup,200,5\nsoup,5,1 bowl,260,900\n";
    private const string Lenient = "capacity salt=9; skip-bad-rows; empty-as-zero";

    [Theory]
    [InlineData(",,Minimum per day,1500,800\n,,Maximum per day,1700,2000")]
    [InlineData("Daily min,,,1500,800\nDaily max,,,1700,2000")]
    [InlineData("At least,-,,1500,800\nNo more than,-,,1700,2000")]
    [InlineData(",Lower limit,,1500,800\n,Upper limit,,1700,2000")]
    [InlineData("Limits,,Minimum,1500,800\n,,Maximum,1700,2000")]
    [InlineData("Required,,,1500,800\nAllowed,,,1700,2000")]
    [InlineData(",,>=,1500,800\n,,<=,1700,2000")]
    [InlineData("Minimum for a grown-up,,,1500,800\nStomach capacity,,,1700,2000")]
    [InlineData("Min energy,,,1500,\nMin salt,,,,800\nMax energy in kcal,,,1700,\nMax salt,,,,2000")]
    public void LimitsMayBeLabelledInOtherWords(string rows)
    {
        TableSample table = TableSample.Csv(Diet + rows, "");
        Assert.Equal(("rice 3 200 5|soup 5 260 900", "energy (kcal) 1500..1700|salt 800..2000"), (table.Items, table.Resources));
        Assert.Contains("as demands", table.Notes);
    }

    [Theory]
    [InlineData("Daily target,,,1500,800", "not clear which")]
    [InlineData("Max per portion,,,1500,800", "not clear which")]
    [InlineData("Max energy,,,,1700", "not clear which")]
    [InlineData("Max salt,2000,,,", "not clear which")]
    [InlineData("Max energy in kJ,,,7000,", "by its row's name")]
    public void UnclearLimitsAreRefusedWhateverTheOptions(string row, string message) => Assert.Contains(message, TableSample.Refusal(Diet + row, Lenient));

    [Theory]
    [InlineData("Max Born")]
    [InlineData("Budget noodles")]
    [InlineData("Upper crust")]
    [InlineData("Cola Max")]
    [InlineData("High capacity bar")]
    public void AnItemWithoutAValueIsNoLimit(string name)
    {
        TableSample table = TableSample.Csv($"{Diet}{name},,max 2 per day,100,7", Lenient);
        Assert.Equal(($"rice 3 5|soup 5 900|{name} 0 7", "salt ..9"), (table.Items, table.Resources));
    }

    [Fact]
    public void ASavedTableKeepsItsItemsWhateverTheyAreCalled()
    {
        const string Saved = "name,value,weight\nMaximum per day,0,2\n'Budget,8,3\n'Summer hat,1,5\n'Soma Reyl,2,10\n\"two\n\nlines\",3,1\nregion,2024,2025\nAt least,4,1\ncapacity,,9\ngoal,minimize,\nmaxTypes,2,\n";
        TableSample table = TableSample.Csv(Saved, "");
        Assert.Equal("Maximum per day 0 2|'Budget 8 3|Summer hat 1 5|Soma Reyl 2 10|two\n\nlines 3 1|region 2024 2025|At least 4 1", table.Items);
        Assert.Equal(("weight ..9", ""), (table.Resources, table.Notes));
    }

    [Theory]
    [InlineData("RB,Soma Reyl,9,3")]
    [InlineData("RB,Soma Reyl,17,5")]
    [InlineData("RB,Soma,9,3")]
    [InlineData(",Suma Rao,17,5\nWR,d,1,9")]
    [InlineData(",Summer hat,17,5")]
    [InlineData(",Totally nuts,9,3")]
    public void ANameThatStartsLikeATotalIsAnItem(string rows)
    {
        TableSample table = TableSample.Csv("post,name,value,weight\nQB,a,10,2\nRB,b,7,3\n" + rows);
        Assert.Equal(rows.Split(',')[1], table.Problem.Items[2].Name);
        Assert.DoesNotContain("sums of a section", table.Notes);
        Assert.DoesNotContain("'RB'", table.Notes);
    }

    [Theory]
    [InlineData("x,Soma,17,5")]
    [InlineData(",Soma geral,17,5")]
    [InlineData(",Summer total,17,5")]
    public void TheSameWordsStillLabelTotals(string row) => Assert.Equal("a 10 2|b 7 3", TableSample.Csv("post,name,value,weight\nx,a,10,2\nx,b,7,3\n" + row).Items);

    [Fact]
    public void ANoteQuotesTheRowsName() => Assert.Contains("line 3 ('Total Recall')", TableSample.Csv("kind,name,value,weight\nx,a,10,2\ny,Total Recall,7,3").Notes);
}
