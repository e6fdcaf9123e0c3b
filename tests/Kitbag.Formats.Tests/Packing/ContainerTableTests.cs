using static Kitbag.Formats.Tests.WorkbookSample;

namespace Kitbag.Formats.Tests;

public sealed class ContainerTableTests
{
    [Theory]
    [InlineData("Vehicle,Weight (kg),Cost,Available\nVan,800,90,3\nLorry,\"2,000.5\",,\n", "Van Weight (kg)=800 90 3|Lorry Weight (kg)=2000.5  ")]
    [InlineData("Our fleet\n\nid;Make;Weight;max\n7;Van;1,5 t;unlimited\nTotal;;1,5 t;\n", "Van Weight (t)=1.5  ")]
    [InlineData("Length,Price\n2400,$12\n3000,$14\n", " Length=2400 12 | Length=3000 14 ")]
    [InlineData("Container,Volume,Number of pallets\n20 ft,33,10\n40 ft,unlimited,21\n", "20 ft Volume=33,Number of pallets=10  |40 ft Number of pallets=21  ")]
    public void EachRowIsAContainer(string table, string containers) => Assert.Equal(containers, Describe(Samples.StreamOf(table)));

    [Fact]
    public void TheSheetOfContainersIsFoundBesideThatOfItems()
    {
        WorkbookSample book = new WorkbookSample()
            .Sheet("Order", Row("Name", "Weight", "Cost") + Row("Tiles", 300, 5))
            .Sheet("Fleet", Row("Vehicle", "Weight") + Row("Van", 800));
        Assert.Equal("Van Weight=800  ", Describe(new MemoryStream(book.ToBytes())));
    }

    [Theory]
    [InlineData("Vehicle,Cost\nVan,90\n", "there is no container with a capacity")]
    [InlineData("Vehicle,Weight,Volume\nVan,800,2\nCar,,1\n", "line 3, column 2: the cell in column 'Weight' is empty")]
    [InlineData("Vehicle,Weight\nVan,800\nCar,ask\n", "'ask' in column 'Weight' is not a number")]
    [InlineData("Vehicle,Weight\nVan,-800\n", "is negative")]
    [InlineData("Vehicle,Weight\nVan,800 kg\nLorry,2 t\n", "Units are never converted")]
    [InlineData("Vehicle,Weight,max\nVan,800,1.5\n", "is not a whole number")]
    [InlineData("Vehicle,Weight\nVan,800\nVan,900\n", "line 3, column 1: container 'Van' is also at line 2")]
    [InlineData("Vehicle,Weight,weight\nVan,800,9\n", "two columns are headed 'weight'")]
    [InlineData("Vehicle,Weight\nVan,800\nLorry,2,000\n", "the row has 3 cells")]
    public void WhatIsUnclearIsRefused(string table, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Describe(Samples.StreamOf(table))).Message);

    /// <summary>Each container as "name resource=capacity cost max", joined by bars.</summary>
    private static string Describe(Stream table) => string.Join('|', PackingReader.ReadContainers(table, "fleet").Select(container =>
        $"{container.Name} {string.Join(',', container.Capacities.Select(capacity => $"{capacity.Key}={capacity.Value}"))} {container.Cost} {container.Max}"));
}
