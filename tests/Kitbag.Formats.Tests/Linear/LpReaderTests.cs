using static Kitbag.Formats.Tests.Samples;

namespace Kitbag.Formats.Tests;

public sealed class LpReaderTests
{
    public const string Load = """
        \ A load.
        MAXIMIZE
         profit: 5x + 3.5 bin
           + 2e1 z[1,2] - w
        subject to
         weight: 2 x + 3 bin + z[1,2] + x + 1 =< 21
         - x - z[1,2] > -7
         exact: x + w = 4
         range: 2 <= bin + 0 x + w <= 9
        Bounds
         1.5 <= bin <= 5.5
         1 <= z[1,2]
         x <= +inf
        General
         x
         bin
         z[1,2]
        Binary w
        End
        """;

    [Fact]
    public void UsualSpellingsAreRead() => AssertSame(
        new Problem(
            [new Resource("weight", 20), new Resource("resource2", 7), new Resource("exact", 4, 4), new Resource("range", 9, 2)],
            [
                new Item("x", 5, 3, 1, 1, 0), new Item("bin", 3.5m, 3, 0, 0, 1) { Min = 2, Max = 5 },
                new Item("z[1,2]", 20, 1, 1, 0, 0) { Min = 1 }, new Item("w", -1, 0, 0, 1, 1) { Max = 1 },
            ]),
        Parse(Load));

    [Fact]
    public void SemicontinuousIntegerHasALot() => Assert.Equal(
        new Item("x", 1, 2) { Lot = 3, Max = 8 },
        Assert.Single(Parse("min\n x\nst\n c: 2 x >= 1\nbounds\n 3 <= x <= 8\nbin\ngen\n x\nsemi-continuous\n x\nend").Items));

    [Fact]
    public void RowsOfMixedSignsAreReadAsTheyStand() => AssertSame(
        new Problem(
            [new Resource("ratio", 0), new Resource("cash", demand: -7), new Resource("range", -1, -5), new Resource("slack", 2, -2)],
            [new Item("x", 1, 1, -2, 1, 1), new Item("y", 1, -3, 1, -1, -1)]),
        Parse("max\n x + y\nst\n ratio: x - 3 y <= 0\n cash: -2 x + y >= -7\n range: -5 <= x - y <= -1\n slack: x - y - ~r_4 = -2\nbounds\n 0 <= ~r_4 <= 4\ngen\n x y\nend"));

    [Fact]
    public void TextAfterTheEndIsNoted() =>
        Assert.Contains("follows the 'End' line", new TableSample("max\n x\nst\n c: 2 x <= 9\ngen\n x\nend\nbounds\n x <= 1"u8.ToArray(), "t.lp", "").Notes);

    [Fact]
    public void ConstantVariableMovesToTheLimit() => AssertSame(
        new Problem([new Resource("c", 7)], [new Item("x", 1, 1)]),
        Parse("max\nx + 0 ONE\ns.t.\nc:\nx + 2 ONE\n<= 9\nbounds\nONE = 1\ngeneral\nx\nend"));

    [Theory]
    [InlineData("Binary w", "", "line 4, column 19: the variable 'w' is continuous")]
    [InlineData("x <= +inf", "x free", "'x' may be negative")]
    [InlineData("x <= +inf", "x >= -1", "'x' may be negative")]
    [InlineData("x <= +inf", "x <= -inf", "infinite limit")]
    [InlineData("- w\n", "- w + [ x ^ 2 ] / 2\n", "quadratic")]
    [InlineData("x + w = 4", "w = 1 -> x = 4", "indicator")]
    [InlineData("x + w = 4", "x <= 4 w", "with every variable on the left")]
    [InlineData("x + w = 4", "x w = 4", "line 8, column 11")]
    [InlineData("3.5 bin", "3,5 bin", "decimal point")]
    [InlineData("exact:", "weight:", "the row 'weight' appears twice")]
    [InlineData("End", "SOS\n s1: S1:: x:1 w:2\nEnd", "the section 'SOS'")]
    [InlineData("Bounds", "Lazy Constraints\n x <= 1\nBounds", "the section 'Lazy Constraints'")]
    [InlineData("MAXIMIZE", "max:", "lp_solve")]
    public void WhatIsNoKnapsackIsRefusedByName(string good, string bad, string message) => Assert.Contains(message, Refusal(Load.Replace(good, bad), "load.lp"));
}
