namespace Kitbag.Formats.Tests;

public sealed class OtherTableTests
{
    private const string Head = "name,value,weight\n";
    private const string First = Head + "a,5,2\nb,7,3\n";
    private const string Items = "a 5 2|b 7 3";
    private const string Limit = "capacity weight=10";
    private const string Lenient = Limit + "; skip-bad-rows; empty-as-zero";

    [Theory]
    [InlineData("\ncrew,berths,oars\nx,90,1\ny,80,1")]
    [InlineData("Crews\ncrew,berths,oars\nx,90,1")]
    [InlineData("driver,hours,rate\nx,90,1")]
    [InlineData("crew,berths,oars,sails\nx,90,1,4\ny,80,1,")]
    [InlineData("crew,berths\nx,90\ny,80")]
    [InlineData("VOTES\nvoter,ballot,born,sex\n101,1,34,F")]
    [InlineData("voter,ballot,born\n101,1,34")]
    [InlineData("\nregion,Q1,Q2\nx,90,1")]
    [InlineData("\nmonth,error rate,revenue\nx,90,1")]
    [InlineData("\n#,berths,oars\n1,90,1")]
    [InlineData("\n,berths,oars\nx,90,1")]
    [InlineData("\nregion,2024,2025\nx,90,1")]
    [InlineData("\nregion,sales,2025\nx,90,1")]
    [InlineData("\ncrew,berths,oars\n,pcs,pcs\nx,\"90,5\",1\ny,0.5,1 kg\n\nz,70,1\nMaximum,90,1\nTotal,161,3")]
    [InlineData("\ncrew,berths,oars\nx,90,1\n\nship,berths,oars\ny,80,1")]
    public void ATableUnderItsOwnHeadingsIsLeftOutWhateverTheOptions(string second)
    {
        foreach (string options in new[] { Limit, Lenient })
        {
            TableSample table = TableSample.Csv(First + second, options);
            Assert.Equal((Items, "weight ..10"), (table.Items, table.Resources));
            Assert.Contains("another table, headed", table.Notes);
        }
    }

    [Theory]
    [InlineData("\nx,90\ny,80")]
    [InlineData("Crews\nx,90,1,4\ny,80,1,\nz,70,1,2")]
    [InlineData("\nname,weight,value\nx,1,90")]
    public void RowsOfAnotherShapeAreRefusedOrSkippedButNeverItems(string second)
    {
        Assert.DoesNotContain("--", TableSample.Refusal(First + second, Limit + "; empty-as-zero"));
        Assert.Equal(Items, TableSample.Csv(First + second, Lenient).Items);
    }

    [Theory]
    [InlineData("crew,berths,oars\nx,90,1", "line 4: this row has words where figures belong")]
    [InlineData("\nToys,value,weight\nx,90,1", "line 5: these headings are like those at line 1")]
    [InlineData("\nLoad,weight,value\ncapacity,9,", "line 6, column 2: this limit stands under 'weight'")]
    public void WhatCouldBeEitherIsRefusedWhateverTheOptions(string rows, string message) => Assert.Contains(message, TableSample.Refusal(First + rows, Lenient));

    [Theory]
    [InlineData("\nc,1,1")]
    [InlineData("\nToys\nc,1,1")]
    [InlineData("\nToys, games\nc,1,1")]
    [InlineData("\n# prices are net, per unit, in euros\nc,1,1")]
    [InlineData("\nx,sold out,unknown\nc,1,1")]
    [InlineData("Toys\nx,price on request,n/a\nc,1,1")]
    [InlineData("\nx,gone,2025\nc,1,1")]
    [InlineData("x,y,z\nc,1,1")]
    [InlineData("x,gone,gone\nc,1,1")]
    [InlineData("x,gone,heavy\nc,1,1\ny,gone,2")]
    [InlineData("x,?,y\nc,1,1")]
    [InlineData(Head + ",EUR,kg\nc,1,1")]
    [InlineData("\ncrew,berths,oars\nx,90,1\n\n" + Head + "c,1,1")]
    public void TheFirstTableGoesOn(string rows) => Assert.Equal(Items + "|c 1 1", TableSample.Csv(First + rows, Limit + "; skip-bad-rows").Items);

    [Theory]
    [InlineData("\ncrew,berths,oars\nx,90,1\ncapacity,,9")]
    [InlineData("\ncrew,berths,oars\nx,90,1\nMinimum,,1\n\nMaximum,,9")]
    [InlineData("capacity,,9\n\nfigure,berths,oars\nMinimum,90,1")]
    [InlineData("\nRule,Value,Weight\nMaximum,,9")]
    public void OnlyTheFirstTablesLimitsCount(string rows) => Assert.Equal("weight ..9", TableSample.Csv(First + rows, "").Resources);

    [Fact]
    public void ANarrowerSectionIsReadWithANote()
    {
        TableSample table = TableSample.Csv("name,value,weight,colour\na,5,2,red\nb,7,3,blue\n\nc,1,1\nd,2,9");
        Assert.Equal(Items + "|c 1 1|d 2 9", table.Items);
        Assert.Contains("If they are another table", table.Notes);
    }

    [Fact]
    public void ASheetsRowsAreTreatedAlike()
    {
        var grid = new Grid("t.xlsx", "Sheet1");
        foreach ((int line, string row) in new[] { (1, "name value weight"), (2, "a 5 2"), (3, "b 7 3"), (5, "crew berths oars"), (6, "x 90 1") })
        {
            foreach (string cell in row.Split(' '))
            {
                grid.AddCell(cell, char.IsDigit(cell[0]) ? CellKind.Number : CellKind.Text, null);
            }

            grid.EndRow(line);
        }

        var options = new ReadOptions { Capacities = new Dictionary<string, Rational> { ["weight"] = 10 } };
        Grid first = OtherTables.LeaveOut(new TableLayout(grid, options), options).Grid;
        Assert.Equal((3, CellKind.Number), (first.RowCount, first.Kind(2, 2)));
    }
}
