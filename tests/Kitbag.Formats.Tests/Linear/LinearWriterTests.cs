using System.Numerics;
using Kitbag.Tests.Oracles;
using static Kitbag.Formats.Tests.Samples;

namespace Kitbag.Formats.Tests;

public sealed class LinearWriterTests
{
    public static Problem Awkward { get; } = new(
        AwkwardNames.Select(name => new Resource(name, 50, 1)),
        AwkwardNames.Select((name, at) => new Item(name, at, [.. AwkwardNames.Select(_ => (Rational)(at + 5))]) { Group = name, Max = at > 20 ? 0 : 1 }))
    {
        MaxGroups = 1,
    };

    [Theory]
    [InlineData(FileFormat.Lp)]
    [InlineData(FileFormat.Mps)]
    public void OwnFilesReadBackWithTheSameRulesAndOptimum(FileFormat format)
    {
        foreach (Problem problem in Enumerable.Range(0, 600).Select(Samples.Random))
        {
            Problem again = Parse(Written(problem, format));
            Assert.Equal(Enumeration.Optimum(problem), Enumeration.Optimum(again));
            AssertSame(
                new Problem(problem.Resources, problem.Items)
                {
                    Goal = problem.Goal,
                    MaxTypes = problem.MaxTypes,
                    MaxGroups = problem.MaxGroups,
                    Groups = [.. problem.Groups.Where(group => group is not { MinTypes: 0, MaxTypes: null })],
                },
                again);
        }
    }

    [Theory]
    [InlineData(FileFormat.Lp)]
    [InlineData(FileFormat.Mps)]
    public void NamesComeBackAsTheyWere(FileFormat format) => AssertSame(Awkward, Parse(Written(Awkward, format)));

    [Theory]
    [InlineData("info")]
    [InlineData("Infant seat")]
    [InlineData("NaNo")]
    [InlineData("eel")]
    [InlineData("Egg")]
    [InlineData("e_1")]
    [InlineData("lazy")]
    [InlineData("QMATRIX")]
    public void NameThatASolverTakesForANumberOrSectionIsReplaced(string name)
    {
        var problem = new Problem([new Resource(name, 9)], [new Item(name, 2, 3), new Item("x_eel", 1, 1)]);
        string lp = Written(problem, FileFormat.Lp);
        string model = lp[lp.IndexOf("Maximize", StringComparison.Ordinal)..];
        Assert.DoesNotContain($" {name[..3]}", model);
        AssertSame(problem, Parse(lp));
    }

    [Fact]
    public void CeilingIsWhatFitsBesideTheMinimums()
    {
        string lp = Written(EveryField, FileFormat.Lp);
        Assert.Contains(" _up.tiles: + 1 tiles - 3 _y.tiles <= 0\n", lp);
        Assert.Contains(" _up.foam: + 1 foam - 7 _y.foam <= 0\n", lp);
        Assert.Contains(" _up.paint: + 1 paint - 1 _y.paint <= 0\n", lp);
    }

    [Fact]
    public void CoverNeedsNoMoreThanMeetsTheDemand() => Assert.Contains(
        "- 4 _y.a <= 0",
        Written(new Problem([new Resource("cores", demand: 30)], [new Item("a", 2, 8)]) { Goal = Goal.Minimize, MaxTypes = 1 }, FileFormat.Lp));

    [Fact]
    public void TightenedCeilingIsReadAsAMax() =>
        Assert.Equal(2, Parse(Written(EveryField, FileFormat.Lp).Replace("- 3 _y.tiles", "- 2 _y.tiles")).Items[0].Max);

    [Theory]
    [InlineData("_types: + 1 _y.tiles", "_types:", "'_types'")]
    [InlineData("_types: + 1 _y.tiles", "_types: + 2 _y.tiles", "'_types'")]
    [InlineData("_max.floors: + 1 _y.tiles", "_max.floors:", "'_max.floors'")]
    [InlineData("- 3 _y.tiles <= 0", "- 3 _y.tiles <= 1", "'_up.tiles'")]
    [InlineData(" weight: ", " weight: 3 _y.foam ", "'weight'")]
    [InlineData("+ 0 _y.foam", "- 5 _y.foam", "'_up.foam'")]
    [InlineData(" _lot.oak_boards: + 1 oak_boards - 1 _y.oak_boards >= 0\n", "", "'_min.floors'")]
    public void EditThatNoRuleStatesIsRefused(string good, string bad, string row) =>
        Assert.Contains($"the row {row}", Refusal(Written(EveryField, FileFormat.Lp).Replace(good, bad)));

    [Fact]
    public void ChangesOfFormAreNoted()
    {
        List<string> notes = [];
        Written(EveryField, FileFormat.Mps, notes.Add);
        Written(new Problem([], [new Item("a", 9_007_199_254_740_993)]), FileFormat.Lp, notes.Add);
        Assert.Collection(
            notes,
            note => Assert.Contains("multiplied by 30", note),
            note => Assert.Contains("_total", note),
            note => Assert.Contains("opposite sign", note),
            note => Assert.Contains("will round numbers such as 9007199254740993", note));
    }

    [Fact]
    public void WhatCannotBeHeldIsRefused()
    {
        Assert.Contains("largest count for 'a'", Assert.Throws<InputException>(() => Written(new Problem([], [new Item("a", 1) { Lot = 2 }]), FileFormat.Lp)).Message);
        Assert.Contains("cannot hold 'a'", Assert.Throws<InputException>(() => Written(new Problem([], [new Item("a", 1) { Max = BigInteger.Pow(10, 20) }]), FileFormat.Mps)).Message);
        Assert.Throws<InputException>(() => Written(EveryField, FileFormat.Ukp));
    }
}
