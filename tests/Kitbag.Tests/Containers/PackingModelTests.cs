using static Kitbag.Tests.Containers.PackingProblems;

namespace Kitbag.Tests.Containers;

/// <summary>What a packing problem refuses, what its verifier finds, and the reasons that it gives.</summary>
public class PackingModelTests
{
    private static readonly Item Rail = Piece("rail", 4, 1195);
    private static readonly Item Post = Piece("post", 2, 800) with { Group = "oak" };

    public static TheoryData<string, ContainerType, Item> Refusals => new()
    {
        { "'rail' has a lot", Bar(2400), Rail with { Lot = 2 } },
        { "'rail' requires another", Bar(2400), Rail with { Requires = ["rail"] } },
        { "'rail' uses a negative amount of length", Bar(2400), Rail with { Use = [-1] } },
        { "'bar' has a negative capacity", Bar(-1), Rail },
        { "'bar' has a negative cost", Bar(2400) with { Cost = -1 }, Rail },
        { "'bar' has a negative kerf", Bar(2400) with { Kerf = [-1] }, Rail },
        { "'bar' has 2 kerfs for 1 resources", Bar(2400) with { Kerf = [1, 1] }, Rail },
        { "'bar' has a negative Max", Bar(2400) with { Max = -1 }, Rail },
        { "'bar' has a negative limit on types", Bar(2400) with { MaxTypes = -1 }, Rail },
    };

    public static TheoryData<string, ContainerType> Shortages => new()
    {
        { "rail fits no container: it uses 1195 of length, and bar holds 1000.", Bar(1000) },
        { "rail fits no container: bar has a max of 0. Nor does post.", Bar(2400) with { Max = 0 } },
        { "post fits no container: bar allows no groups.", Bar(2400) with { MaxGroups = 0 } },
        { "that takes 6380 of length, and there is room for 4800 in 2 × bar.", Bar(2400) with { Max = 2 } },
        { "no way to divide the pieces among 3 × bar, given the kerf.", Bar(2400) with { Max = 3, Kerf = [11] } },
        { "no way to divide the pieces among 1 × bar, given the limit on types.", Bar(9000) with { Max = 1, MaxTypes = 1 } },
    };

    [Theory]
    [MemberData(nameof(Refusals), DisableDiscoveryEnumeration = true)]
    public void WhatCannotBePackedIsRefusedByName(string message, ContainerType container, Item item) =>
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => Order(container, item)).Message, StringComparison.Ordinal);

    [Fact]
    public void AListOfPackingsIsRefused() =>
        Assert.Contains("Top", Assert.Throws<ArgumentException>(() => Solver.Pack(Order(Bar(2400), Rail), new SolveOptions { Top = 2 })).Message, StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(Shortages), DisableDiscoveryEnumeration = true)]
    public void AnInfeasibleProblemSaysWhy(string reason, ContainerType container)
    {
        PackingSolution solution = Solver.Pack(Order(container, Rail, Post));
        Assert.Equal(SolveStatus.Infeasible, solution.Status);
        Assert.Contains(reason, solution.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void TheKerfIsLostBetweenPiecesOnly()
    {
        Assert.Equal(2, Solver.Pack(Order(Bar(2400) with { Kerf = [10] }, Rail)).Value);
        Assert.Equal(4, Solver.Pack(Order(Bar(2400) with { Kerf = [new Rational(10001, 1000)] }, Rail)).Value);
    }

    [Fact]
    public void TheVerifierNamesEveryBrokenLimit()
    {
        ContainerType bar = Bar(2400) with { Kerf = [4], Max = 2, MaxTypes = 1, MaxGroups = 0 };
        PackingProblem problem = Order(bar, Rail with { Value = 5, Excludes = ["post"] }, Post);
        PackingVerification check = Verifier.VerifyPacking(problem, [new Load(0, 3, [(1, 1), (0, 1), (1, 1)]), new Load(0, 0, [(0, 9)])]);
        string[] expected =
        [
            "Load 1 (bar) uses 2803 of length with the kerf, above the capacity of 2400.",
            "Load 1 (bar) has 2 different items, above the limit of 1.",
            "Load 1 (bar) has 1 group, above the limit of 0.",
            "Load 1 (bar) has both rail and post, which exclude each other.",
            "3 of bar are used, above its max of 2.",
            "3 of rail are packed, below its min of 4.",
            "6 of post are packed, above its max of 2.",
        ];
        Assert.Equal(expected, check.Violations);
        Assert.Equal(18, check.Value);
    }

    [Fact]
    public void ALoadOfAnotherProblemIsRefused() =>
        Assert.Throws<ArgumentException>(() => Verifier.VerifyPacking(Order(Bar(2400), Rail), [new Load(0, 1, [(1, 1)])]));
}
