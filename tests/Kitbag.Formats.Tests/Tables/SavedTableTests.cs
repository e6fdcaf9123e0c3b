namespace Kitbag.Formats.Tests;

public sealed class SavedTableTests
{
    private const string Truck = "capacity weight=6000; capacity volume=14.5";
    private const string Fleet = "minimize; value on demand; demand vcpus=30; demand memory=130; max-types 2";

    [Theory]
    [InlineData("load.csv", "", "3247.75")]
    [InlineData("load-options.csv", Truck, "3247.75")]
    [InlineData("load-european.csv", Truck, "3247.75")]
    [InlineData("load-unicode-text.txt", Truck, "3247.75")]
    [InlineData("load-sep-line.csv", Truck, "3247.75")]
    [InlineData("load-total-row.csv", Truck + "; max-each 1", "1158.75")]
    [InlineData("load-repeated-name.csv", Truck, "3271.75")]
    [InlineData("fleet.csv", Fleet, "1.1748")]
    [InlineData("fleet-unavailable.csv", Fleet + "; skip-bad-rows", "1.1748")]
    [InlineData("menu.csv", "minimize; value price / serving", "2.55")]
    [InlineData("cuts.csv", "capacity length=96", "97")]
    [InlineData("names.csv", "capacity weight=4", "14")]
    public void HasItsKnownOptimum(string file, string options, string optimum) =>
        Assert.Equal(Rational.Parse(optimum), Solver.Solve(Read(file, options).Problem).Value);

    [Theory]
    [InlineData("load-empty-weight.csv", Truck, "line 6, column 3", "--empty-as-zero")]
    [InlineData("load-misspelt-option.csv", "capacity wieght=6000", "'wieght'", "'weight'")]
    [InlineData("load-price-and-cost.csv", "capacity weight=10", "'price' and 'cost'", "--value")]
    [InlineData("fleet-mixed-units.csv", Fleet, "MiB", "GiB")]
    [InlineData("fleet-unavailable.csv", Fleet, "line 6, column 5", "--skip-bad-rows")]
    public void IsRefusedWithPlaceAndCure(string file, string options, string first, string second)
    {
        string message = Assert.Throws<InputException>(() => Read(file, options)).Message;
        Assert.All([file, first, second], part => Assert.Contains(part, message));
    }

    private static TableSample Read(string file, string options) => new(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Cases", "Tables", file)), file, options);
}
