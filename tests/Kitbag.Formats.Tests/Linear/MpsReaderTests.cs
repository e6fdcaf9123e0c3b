using static Kitbag.Formats.Tests.Samples;

namespace Kitbag.Formats.Tests;

public sealed class MpsReaderTests
{
    public const string Load = """
        * A load.
        NAME          LOAD
        ROWS
         N  cost
         L  weight
        COLUMNS
            M1        'MARKER'                 'INTORG'
            x         cost                -3   weight             2.5
        RHS
            RHS       weight              20
        BOUNDS
         UP BND       x                    4
        ENDATA
        """;

    [Theory]
    [InlineData("", 0, 1)]
    [InlineData(" LO BND x 2", 2, null)]
    [InlineData(" PL BND x", 0, null)]
    [InlineData(" PL x", 0, null)]
    [InlineData(" UP x 3", 0, 3)]
    [InlineData(" UI BND x 1e+30", 0, null)]
    [InlineData(" UP BND x Inf", 0, null)]
    [InlineData(" BV BND x 1.", 0, 1)]
    [InlineData(" BV x", 0, 1)]
    [InlineData(" FX BND x 3", 3, 3)]
    [InlineData(" UP BND x 3\n UP OTHER x 2", 0, 3)]
    public void BoundsFollowTheFormatsDefaults(string bounds, int min, int? max) =>
        Assert.Equal(new Item("x", -3, 2.5m) { Min = min, Max = max }, Parse(Load.Replace(" UP BND       x                    4", bounds)).Items[0]);

    [Theory]
    [InlineData("L", -8, 12, 20)]
    [InlineData("G", -8, 20, 28)]
    [InlineData("E", 8, 20, 28)]
    [InlineData("E", -8, 12, 20)]
    public void RangesFollowTheRowsType(string type, int range, int demand, int capacity) => Assert.Equal(
        new Resource("weight", capacity, demand),
        Parse(Load.Replace(" L  ", $" {type}  ").Replace("BOUNDS", FormattableString.Invariant($"RANGES\n RNG weight {range}\nBOUNDS"))).Resources[0]);

    [Theory]
    [InlineData("ROWS", "ROWS", Goal.Minimize)]
    [InlineData("ROWS", "OBJSENSE\n    MAX\nROWS", Goal.Maximize)]
    [InlineData("ROWS", "OBJSENSE MAXIMIZE\nROWS", Goal.Maximize)]
    [InlineData("* A load.", "*SENSE:Maximize", Goal.Maximize)]
    public void SenseIsMinimumUnlessStated(string old, string replacement, Goal goal) => Assert.Equal(goal, Parse(Load.Replace(old, replacement)).Goal);

    [Fact]
    public void FixedLayoutAllowsSpacesAndBlanksInNames() => AssertSame(
        new Problem([new Resource("net kg", 20)], [new Item("x 1", -3, 2.5m) { Max = 4 }]) { Goal = Goal.Minimize },
        Parse(Load.Replace("   weight             2.5", "\n              weight             2.5").Replace("weight", "net kg").Replace("x  ", "x 1").Replace("    RHS", "       ")));

    [Fact]
    public void DefaultsThatSurpriseGetANote()
    {
        List<string> notes = [];
        Parse(Load.Replace(" UP BND       x                    4", "").Replace("-3", " 3").Replace("COLUMNS", " N  spare\nCOLUMNS"), options: new ReadOptions { OnNote = notes.Add });
        Assert.Collection(notes, note => Assert.Contains("0 or 1, as MPS has it: 'x'", note), note => Assert.Contains("--maximize", note), note => Assert.Contains("'spare'", note));
    }

    [Theory]
    [InlineData("'INTORG'", "'INTEND'", "line 8, column 5: the variable 'x' is continuous")]
    [InlineData(" UP ", " MI ", "'x' may be negative")]
    [InlineData("  4\n", " -4\n", "'x' may be negative")]
    [InlineData("UP BND       x", "UP BND       y", "'y' is not in COLUMNS")]
    [InlineData("RHS       weight", "RHS       wieght", "line 10, column 15: 'wieght' is not in ROWS")]
    [InlineData("-3   weight", "-3   cost  ", "given twice")]
    [InlineData("  4\n", "  4 000\n", "not a line of the BOUNDS section")]
    [InlineData("2.5", "2,5", "'2,5' is not a number")]
    [InlineData("ENDATA", "", "ends before its ENDATA")]
    [InlineData("ENDATA", "QUADOBJ\n    x x 2\nENDATA", "'QUADOBJ' is not a section")]
    [InlineData(" N  cost", " G  cost", "no objective")]
    public void WhatIsNoKnapsackIsRefusedByName(string good, string bad, string message) => Assert.Contains(message, Refusal(Load.Replace(good, bad)));
}
