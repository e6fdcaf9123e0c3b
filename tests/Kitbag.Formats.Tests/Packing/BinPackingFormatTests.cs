using static Kitbag.Formats.Tests.PackingSample;

namespace Kitbag.Formats.Tests;

public sealed class BinPackingFormatTests
{
    [Theory]
    [InlineData("2\r\n100\r\n60\t3\r\n25\t1\r\n", FileFormat.Bpplib, "100", "item1 0 60 3..3|item2 0 25 1..1")]
    [InlineData("1\n100\n60 3", FileFormat.Bpplib, "100", "item1 0 60 3..3")]
    [InlineData("3\n100\n60\n\n60\n2.5\n", FileFormat.Bpplib, "100", "item1 0 60 1..1|item2 0 60 1..1|item3 0 2.5 1..1")]
    [InlineData("2\n100 50\n2\n60 5 3\n25 40 1\n", FileFormat.Vbp, "100,50", "item1 0 60 5 3..3|item2 0 25 40 1..1")]
    [InlineData("1\r100\r1\r60 3\r", FileFormat.Vbp, "100", "item1 0 60 3..3")]
    [InlineData("3\n9 8 7\n1\n1 2 3 4\n", FileFormat.Vbp, "9,8,7", "item1 0 1 2 3 4..4")]
    public void TheContentTellsTheFormat(string text, FileFormat format, string capacities, string items)
    {
        ProblemEntry entry = Assert.Single(ProblemReader.ReadAll(Samples.StreamOf(text), "input"));
        Assert.Equal((format, true), (entry.Format, entry.IsPacking()));
        PackingSample sample = Of(text);
        Assert.Equal((Goal.Minimize, "resource1", $"container1: {capacities} at 1", items), (sample.Problem.Goal, sample.Problem.Resources[0], sample.Containers, sample.Items));
        Assert.Contains("Use 'kitbag pack'", Samples.Refusal(text));
    }

    [Theory]
    [InlineData("1\n2\n1 0\n5 6\n3 4\n6\n")]
    [InlineData("1\n2\n1\n0 5\n6 3 4 6\n")]
    public void OrLibraryFilesOfTheSameShapeAreStillReadAsSuch(string text) => Assert.Equal([5, 6], Samples.Parse(text).Items.Select(item => item.Value));

    [Fact]
    public void AListOfSizesIsATableWhereItsColumnIsNamed() => Assert.Equal("item1 0 1 1..1|item2 0 9 1..1|item3 0 4 1..1", Of("1\n9\n4\n", "container 1=10").Items);

    [Fact]
    public void ALongListOfWeightsIsNotRefusedByItsStart()
    {
        const int Count = 300_000;
        string text = $"{Count}\n1000\n{string.Concat(Enumerable.Repeat("7".PadLeft(60) + "\n", Count))}";
        Assert.True(text.Length > InputBuffer.SmallBytes);
        Assert.Equal(Count, Of(text).Problem.Items.Length);
    }

    [Theory]
    [InlineData("3\n100\n60 3\n25 1\n", "a line of 2 numbers for one of the 3 sizes belongs here, not the file's end")]
    [InlineData("1\n100\n60 3\n25 1\n", "line 4, column 1: after 1 sizes, the file's end belongs here")]
    [InlineData("3\n100\n60 3\n25 1\n7\n", "line 5, column 1: a line of 2 numbers")]
    [InlineData("2\n100\n60 3\n25 1.5\n", "line 4, column 4: the quantity '1.5' is not a whole number")]
    [InlineData("2\n100\n-60 3\n25 1\n", "the weight '-60' is negative")]
    [InlineData("2\n100 -5\n1\n1 1 1\n", "line 2, column 5: the capacity '-5' is negative")]
    [InlineData("2\n100 50\n2\n60 5 3\n25 40\n", "line 5, column 1: a line of 3 numbers")]
    public void DamageIsReportedWithItsPlace(string text, string message) => Assert.Contains(message, Refusal(text));
}
