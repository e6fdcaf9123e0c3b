using static Kitbag.Formats.Tests.Samples;

namespace Kitbag.Formats.Tests;

public sealed class LpSolveReaderTests
{
    private const string Load = """
        /* Objective function */
        max: +5 x +3.5y +2e1 z[1] - w;

        weight: 2 x + 3 * y + z[1] + x + 1 <= 21; // Packed.
        +7 >= +x +z[1] >= 1;
        most: 4 >= x + w;
        most: >= 2;
        single: 2 y >= 1;
        spare: x + y <= +Inf;

        2 <= y <= 5;
        -2 x >= -9;
        z[1] <= 1e30;

        int x, y z[1], unused;
        bin w;
        sec y;
        """;

    [Theory]
    [InlineData("input")]
    [InlineData("load.lp")]
    public void UsualStatementsAreRead(string name) => AssertSame(
        new Problem(
            [new Resource("weight", 20), new Resource("resource2", 7, 1), new Resource("most", 4, 2), new Resource("single", demand: 1)],
            [
                new Item("x", 5, 3, 1, 1, 0) { Max = 4 }, new Item("y", 3.5m, 3, 0, 0, 2) { Lot = 2, Max = 5 },
                new Item("z[1]", 20, 1, 1, 0, 0), new Item("w", -1, 0, 0, 1, 0) { Max = 1 },
            ]),
        Parse(Load, name));

    [Fact]
    public void VariablesOnBothSidesGiveNegativeAmounts() => AssertSame(
        new Problem([new Resource("mix", demand: -1)], [new Item("x", 1, -1), new Item("y", 1, 2)]),
        Parse("max: x + y;\nmix: 2 y + 4 >= x + 3;\nint x, y;", "mix.lp"));

    [Fact]
    public void TableWithATitleLikeAnObjectiveIsATable() => Assert.Single(Parse("Max: 5;;\nname;value;weight\na;1;2\ncapacity;;5").Items);

    [Theory]
    [InlineData("max: ", "", "'max:' or 'min:'")]
    [InlineData("bin w;", "", "'w' is continuous")]
    [InlineData("sec y;", "sec y", "';' belongs here")]
    [InlineData("sec y;", "free y;", "'y' may be negative")]
    [InlineData("sec y;", "sin y;", "not 'sin'")]
    [InlineData("z[1] <= 1e30", "z[1] >= -1e30", "'z[1]' may be negative")]
    [InlineData("z[1] <= 1e30", "z[1] >= 1e30", "infinite limit")]
    [InlineData("z[1] <= 1e30", "y <= 6", "loosens an earlier bound of 'y'")]
    [InlineData("z[1] <= 1e30", "w >= 1", "loosens an earlier bound of 'w'")]
    [InlineData("most: >= 2", "most: <= 2", "lacks this limit")]
    [InlineData("2 y >= 1", "2 3 y >= 1", "line 8, column 11")]
    [InlineData("2 y >= 1", "2 (y + x) >= 1", "lp_solve")]
    public void WhatIsUnclearOrNoKnapsackIsRefused(string good, string bad, string message) =>
        Assert.Contains(message, Refusal(Load.Replace(good, bad), "load.lp"));
}
