using System.Text;

namespace Kitbag.Formats.Tests;

public sealed class TableShapeTests
{
    private const string Head = "name,value,weight\n";
    private const string Rows = "a,5,2\nb,7.5,3\n";

    [Theory]
    [InlineData(Head + Rows, "")]
    [InlineData(" NAME , Value ($) ,Weight [kg]\r\n\r\na , 5 , 2\r\n,,\r\n\"b\", \"7.5\",3,\r\n", "")]
    [InlineData("\"sep=;\";;\nname;value;weight\na;5;2\nb;7,5;3", "")]
    [InlineData("| name | value | weight |\n|:--|--:|--:|\n| a | 5 | 2 |\n| b | 7.5 | 3 |", "line 2")]
    [InlineData(",,,,\n,name,,value,weight\n,a,,5,2\n,b,,7.5,3", "")]
    [InlineData("weight,profit,Product\n2,5,a\n3,7.5,b", "")]
    [InlineData("No.,Size,Product,price,weight\n1,2 l,a,5,2\n2,1 l,b,7.5,3", "'No.' and 'Size'")]
    [InlineData(",value,weight\n" + Rows, "")]
    [InlineData("Price list; spring; 2024\nCost,EUR\nName,Ann\n\n" + Head + Rows, "lines 1, 2 and 3")]
    [InlineData("Item,Money,Size\n" + Head + Rows, "line 1")]
    [InlineData(Head + ",EUR,[kg]\n" + Rows, "a row of units")]
    [InlineData(Head + "Tools\na,5,2\nPaint,,\nb,7.5,3", "lines 2 and 4")]
    [InlineData(Head + "a,5,2\n" + Head + "b,7.5,3", "the headings again")]
    [InlineData(Head + Rows + "\nPrices in euros, net, ex works\n* estimated", "lines 5 and 6")]
    [InlineData(Head + Rows + "TOTAL:,12.5,5", "line 4 ('TOTAL:'): a total")]
    [InlineData(Head + Rows + "Gesamt,,5", "a total")]
    [InlineData(Head + Rows + ",12.5,5", "a total")]
    [InlineData(Head + Rows + "Total,99,77", "not the sums")]
    [InlineData(Head + "a,5,2\nTools total,5,2\nb,7.5,3\nSubtotal,7.5,3\nGrand Total,12.5,5\nAverage,6.25,2.5", "lines 3, 5 and 6")]
    [InlineData("kind,name,value,weight\nx,a,5,2\ny,b,7.5,3\nTotal,,13,5", "total")]
    [InlineData(Head + Rows + "\"Prices are net, per pallet, in EUR\nand valid until March\"", "line 4")]
    [InlineData(Head + Rows + "\nNote: valid until March, 2026, excl. VAT", "line 5")]
    [InlineData("Name:,Jo Smith,Group:,Logistics,Cost:,North\n\nProduct,Value,Weight\n" + Rows, "line 1")]
    [InlineData("Name:,Value:,Weight:\n" + Rows, "")]
    [InlineData("name,value,Per unit\n,,weight\n" + Rows, "lines 1 and 2 as one row")]
    [InlineData("Customer,Acme,March\nProduct:,Price,Weight\n" + Rows, "line 1")]
    [InlineData("name,value,weight,volume\na,5,2,1\nb,7.5,3,1\nSmall van,,,5", "If they are limits, name the row capacity")]
    public void GivesTheSameItemsAsACleanTable(string text, string note)
    {
        TableSample table = TableSample.Csv(text);
        Assert.Equal("a 5 2|b 7.5 3", table.Items);
        Assert.Contains(note, table.Notes);
        Assert.Equal(note.Length == 0, table.Notes.Length == 0);
    }

    [Theory]
    [InlineData("Total cereal,4,1", "Total cereal 4 1")]
    [InlineData("'Total,4,1", "Total 4 1")]
    [InlineData("'Maximum,4,1", "Maximum 4 1")]
    [InlineData("Max,4,1", "Max 4 1")]
    [InlineData("Goal,4,1", "Goal 4 1")]
    [InlineData("'t Hooft,4,1", "'t Hooft 4 1")]
    [InlineData("12\" pipe,4,1\n3\" nail,1,1", "12\" pipe 4 1|3\" nail 1 1")]
    [InlineData("\"x, y,\nz\",4,1", "x, y,\nz 4 1")]
    [InlineData("=\"007\",4,1", "007 4 1")]
    public void KeepsItemsThatOnlyResembleOtherRows(string row, string item) => Assert.Equal($"a 5 2|b 7.5 3|{item}", TableSample.Csv(Head + Rows + row).Items);

    [Theory]
    [InlineData(Head + "a,5,2\nFoam, rolled,7,3", "line 3: the row has 4 cells")]
    [InlineData(Head + "a,5,2\nb,7,5,3", "line 3: the row has 4 cells")]
    [InlineData("name,value,weight,max\na,5,2,\nb,7,5,3,", "line 3: the row has 5 cells")]
    [InlineData(Head + Rows + "capacity,,6,000", "line 4: the row has 4 cells")]
    [InlineData(Head + "\"a,5,2\nb,7,3", "line 2: a cell opens with a quote")]
    [InlineData(Head + "\"a,5,2\nb,7,3\"\nc,1,1", "line 2: a cell opens with a quote")]
    [InlineData(Head + "\"a,5,2\n\"b\",7,3", "line 2: a cell opens with a quote")]
    [InlineData("sep=,\n" + Head + "\"two\nlines\",5,2\n\nb,x,3", "line 6, column 2")]
    [InlineData(Head + "a,5,2\nTotal,9,9\nb,7,3", "named like a total")]
    [InlineData(Head + Rows + ",1,1", "no name")]
    [InlineData(Head + Rows + "c,n/a,n/a", "line 4, column 2")]
    [InlineData(Head + "c,n/a,n/a\n" + Rows, "line 2, column 2")]
    [InlineData(Head + "a,5,-", "--empty-as-zero")]
    [InlineData(Head, "no item")]
    [InlineData("name,worth,weight\n" + Rows + "Maximum,,4", "--value. The columns are 'name', 'worth' and 'weight'.")]
    [InlineData("name value weight\na 5 2", "--separator")]
    [InlineData("name,value,weight (kg),weight (lb)\na,5,2,4", "whole heading")]
    [InlineData("name,value,weight,Temperature,\n,,,Min,Max\na,5,2,2,8", "line 2, column 5")]
    [InlineData("name,value,weight,weight\na,5,2,4", "Rename one of them")]
    [InlineData("name,value,weight (kg),max (kg)\na,5,2,4", "must count whole units")]
    [InlineData("name,value,weight,lot\na,5,2 kg,4 kg", "must count whole units")]
    [InlineData("name,value,weight,min\n,EUR,kg,kg\na,5,2,4", "must count whole units")]
    [InlineData("name,value,weight,max\na,5,2,2 dozen", "must count whole units")]
    [InlineData("name,value,weight,max\na,5,2,1.5", "not a whole number")]
    [InlineData("name,value,weight,max\na,5,2,none", "line 2, column 4")]
    [InlineData("name,value,weight,lot\na,5,2,0", "1 or more")]
    [InlineData("name,value,weight,max\na,5,2,1\nMaximum,,9,3", "cannot be a resource")]
    [InlineData("name,value,weight,size\na,5,2,1\ncapacity,,,3\nMaximum,,,4", "already, at line 3")]
    [InlineData("name,value,weight,size\na,5,2,1\ncapacity,,,ca. 3", "line 3, column 4")]
    [InlineData(Head + Rows + "goal,cheapest,", "maximize or minimize")]
    [InlineData("name,value,weight,group\na,5,2,x\nmaxTypes,1,,y", "'y' has a limit but no item")]
    public void RefusesWithPlaceAndCause(string text, string message) => Assert.Contains(message, TableSample.Refusal(text));

    [Theory]
    [InlineData("Max,7.5,3", "as an item, since it has a value")]
    [InlineData("Total cereal,4,1", "as an item, since its figures are not the sums")]
    [InlineData("c,1,1\nYhteensä,13.5,6", "as an item, though its figures are the sums")]
    [InlineData("Maximum,7.5,3", "it limits the total of 'value' too")]
    public void ARowThatCouldBeEitherGetsANote(string rows, string note) => Assert.Contains(note, TableSample.Csv(Head + Rows + rows).Notes);

    [Theory]
    [InlineData("name,cost,weight\n" + Rows, "give --minimize")]
    [InlineData("Lot,Item,Value,Weight\n101,vase,5,2\n102,clock,7,3", "If it numbers lots")]
    [InlineData("group,name,value,weight\nx,a,5,2\n,b,7,3\ny,c,1,1", "fill the cells in")]
    [InlineData("name,value,weight,max (l)\na,5,2,4", "one unit of an item is 1 l")]
    [InlineData("name,value,weight (kg),max (kg)\nflour,5,1,20", "one unit of an item is 1 kg")]
    public void WhatWasProbablyNotMeantGetsANote(string text, string note) => Assert.Contains(note, TableSample.Csv(text).Notes);

    [Theory]
    [InlineData("name,cost,weight\n" + Rows + "goal,maximize,")]
    [InlineData("lot,item,value,weight\n2,vase,5,2\n102,clock,7,3")]
    [InlineData("group,name,value,weight\nx,a,5,2\n,b,7,3\nx,c,1,1")]
    [InlineData("name,value,weight,max (pallets)\na,5,2,4")]
    public void WhatWasPlainlyMeantGetsNone(string text) => Assert.Equal("", TableSample.Csv(text).Notes);

    [Fact]
    public void HeadingsMayTakeTwoRows() =>
        Assert.Equal(new Item("a", 5, 2) { Max = 1 }, Assert.Single(TableSample.Csv("Product,Per unit,,Max\n,Value,Weight,\na,5,2,1").Problem.Items));

    [Theory]
    [InlineData("name,value,weight,Prep time\n,,kg,min\na,5,2,15")]
    [InlineData("Lot,March delivery,,\n,Name,Value,Weight\n7,a,5,2")]
    public void ATitleOrAUnitIsNoSecondRowOfHeadings(string text) => Assert.Equal(new Item("a", 5, 2), Assert.Single(TableSample.Csv(text).Problem.Items));

    [Fact]
    public void WithoutALimitTheColumnsAreListed() => Assert.Contains("--capacity COLUMN=X", TableSample.Refusal("name,value,weight,max\na,5,2,1", ""));

    [Theory]
    [InlineData(Head + Rows + "Minimum,,4\nMaximum,-,9", "", "weight 4..9")]
    [InlineData(Head + "Limit,,9 kg\na,5,2 kg", "", "weight ..9")]
    [InlineData(Head + Rows + "capacity,0,9", "", "weight ..9")]
    [InlineData(Head + Rows + "capacity,20,unlimited", "", "value ..20")]
    [InlineData(Head + Rows + "capacity,,9\ndemand,,2", "capacity WEIGHT=5", "WEIGHT 2..5")]
    [InlineData("#,name,value,weight,remark\n1,a,5,2,new\n2,capacity,,9,small van", "", "weight ..9")]
    [InlineData("name,value,weight (kg),weight (lb)\na,5,2,4", "capacity weight [LB]=5", "weight [LB] ..5")]
    [InlineData("name,value,\"Gross\nweight\"\na,5,2\ncapacity,,9", "", "Gross weight ..9")]
    [InlineData("name,value,share (%)\na,5,20\ncapacity,,100%", "", "share (%) ..100")]
    [InlineData("name,value,weight (t)\na,5,2\ncapacity (tonnes),,9", "", "weight (t) ..9")]
    [InlineData("name,value,weight (t)\na,5,2\ncapacity (small van),,9", "", "weight (t) ..9")]
    [InlineData("name,value,weight (kg)\na,5,2\ndemand (min),,2\ncapacity (max),,9", "", "weight (kg) 2..9")]
    [InlineData("name,value,weight (kg),size (m3)\na,5,2,1\ncapacity (kg),,9,3", "", "weight (kg) ..9|size (m3) ..3")]
    [InlineData("name,value,max\na,5,2", "capacity max=5", "max ..5")]
    [InlineData("name:value:weight\na:5:2", "separator :; demand weight=1", "weight 1..")]
    public void FindsResourcesAndTheirLimits(string text, string options, string resources) => Assert.Equal(resources, TableSample.Csv(text, options).Resources);

    [Fact]
    public void ReadsCountsAndGroups()
    {
        TableSample table = TableSample.Csv("name,value,weight,Min,MAX,Lot,Group\na,5,2,1,12.0,3,x\nb,7,3,,unlimited,-,\nc,1,1,,,,X");
        Item[] expected = [new("a", 5, 2) { Min = 1, Max = 12, Lot = 3, Group = "x" }, new("b", 7, 3), new("c", 1, 1) { Group = "X" }];
        Assert.Equal(expected, table.Problem.Items);
        Assert.Contains("'x' and 'X' are read as different groups", table.Notes);
    }

    [Fact]
    public void OptionsSettleEmptyCellsAndBadRowsWithANote()
    {
        TableSample table = TableSample.Csv(Head + "a,5,\nb,sold out,3\nc,1,2,3\nd,1,1", "capacity weight=9; empty-as-zero; skip-bad-rows");
        Assert.Equal("a 5 0|d 1 1", table.Items);
        Assert.Contains("line 2 as zero", table.Notes);
        Assert.Contains("skipped 1 row (line 3): 'sold out' in column 'value' is not a number.", table.Notes);
        Assert.Contains("skipped 1 row (line 4): the row has 4 cells, but there are 3 headings.", table.Notes);
    }

    [Fact]
    public void NamesComeFromTheOptionOrAreMadeUp()
    {
        Assert.Equal("007 5 2", TableSample.Csv("name,SKU,value,weight\na,007,5,2", "capacity weight=9; name sku").Items);
        Assert.Equal("item1 5 2|item2 7 3", TableSample.Csv("value,weight\n5,2\n7,3").Items);
    }

    [Fact]
    public void DamagedTextIsReadOrRefusedButNeverCrashes()
    {
        const string Signs = ",;\t\"'\n.-/()%$ e0½=";
        var random = new Random(11);
        for (int round = 0; round < 3000; round++)
        {
            var text = new StringBuilder("Title\nname,value,weight,max,group\n\"a, b\",$5.5,2 1/2,3,x\nc,(7),1e2,,y\nTotal,1,2,,\ncapacity,,9,,\nmaxTypes,1,,,x\n");
            for (int edit = random.Next(1, 6); edit > 0; edit--)
            {
                int place = random.Next(text.Length);
                _ = random.Next(2) == 0 ? text.Insert(place, Signs[random.Next(Signs.Length)]) : text.Remove(place, random.Next(Math.Min(8, text.Length - place)));
            }

            Exception? fault = Record.Exception(() => TableSample.Csv(text.ToString(), round % 2 == 0 ? "" : "skip-bad-rows; empty-as-zero"));
            Assert.True(fault is null or InputException, $"{text}\n{fault}");
        }
    }
}
