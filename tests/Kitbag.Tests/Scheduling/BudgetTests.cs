namespace Kitbag.Tests.Scheduling;

public class BudgetTests
{
    private readonly Budget _whole = new(timeLimit: null, memoryLimit: 1000, CancellationToken.None);

    [Fact]
    public void WhatAPartSpendsTheWholeSpendsAndItsEndIsTheirs()
    {
        Budget phase = _whole.Part(work: 100);
        (Budget first, Budget second) = (phase.Part(work: 60), phase.Part());
        Assert.False(first.CheckIn(60));
        Assert.True(second.CheckIn(39));
        Assert.False(second.CheckIn(1));
        Assert.Equal((60, 40, 100, 100, false), (first.Work, second.Work, phase.Work, _whole.Work, _whole.IsSpent));
    }

    [Fact]
    public void PartsShareOneMemoryAndGiveItBack()
    {
        Budget phase = _whole.Part();
        Assert.True(phase.Part().TryReserve(700));
        Assert.False(_whole.Part().TryReserve(301));
        _whole.Reserve(5000);
        Assert.Equal(150, phase.FreeBytes);
        phase.Release();
        Assert.Equal(850, _whole.FreeBytes);
    }

    [Theory]
    [InlineData(2, 990_000, 999_999)]
    [InlineData(100_000, 500_000, 500_000)]
    public void AListReservesWhatItCouldNeedUpToHalf(int top, long leastFree, long mostFree)
    {
        var model = new IntegerModel<long>(Values: [1], Use: new([0, 1], [0], [1]), Max: [5], Demand: [0], Capacity: [4]);
        var board = new Scoreboard<long>(model, new SolveContext(new SolveOptions { Top = top, MemoryLimit = 1_000_000 }, CancellationToken.None));
        Assert.InRange(board.Context.Budget.FreeBytes, leastFree, mostFree);
    }

    [Fact]
    public void APartNeverOutlastsTheWhole()
    {
        Assert.True(new Budget(TimeSpan.Zero, 1, CancellationToken.None).Part(seconds: 1000).IsSpent);
        Assert.True(new Budget(null, 1, new CancellationToken(canceled: true)).Part().IsSpent);
        Assert.Equal((true, false), (_whole.Part(seconds: 0).IsSpent, _whole.IsSpent));
        Assert.Equal(double.PositiveInfinity, _whole.Part(seconds: _whole.SecondsLeft / 2).SecondsLeft);
    }
}
