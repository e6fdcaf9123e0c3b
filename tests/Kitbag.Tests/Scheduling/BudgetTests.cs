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

    [Fact]
    public void APartNeverOutlastsTheWhole()
    {
        Assert.True(new Budget(TimeSpan.Zero, 1, CancellationToken.None).Part(seconds: 1000).IsSpent);
        Assert.True(new Budget(null, 1, new CancellationToken(canceled: true)).Part().IsSpent);
        Assert.Equal((true, false), (_whole.Part(seconds: 0).IsSpent, _whole.IsSpent));
        Assert.Equal(double.PositiveInfinity, _whole.Part(seconds: _whole.SecondsLeft / 2).SecondsLeft);
    }
}
