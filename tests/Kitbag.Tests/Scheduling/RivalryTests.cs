using Kitbag.Scheduling;

namespace Kitbag.Tests.Scheduling;

public class RivalryTests
{
    [Fact]
    public void WithoutAChallengerTheHolderHasAFullShare() => Assert.Equal(1, new Rivalry().HolderShare);

    [Fact]
    public void TheEstimateDecidesUntilBothHaveRun()
    {
        var rivalry = new Rivalry();
        rivalry.Challenge(edge: 4, fairTry: 1000);
        Prove(rivalry.Holder, work: 1_000_000, bound: 10);
        Assert.Equal(0.25, rivalry.HolderShare, precision: 9);
        Assert.Equal(1, rivalry.ChallengerShare);
    }

    /// <summary>The challenger has the better bound only because it had far more work.</summary>
    [Fact]
    public void TheOneThatNeedsLessWorkForABoundGetsMore()
    {
        var rivalry = new Rivalry();
        rivalry.Challenge(edge: 20, fairTry: 1);
        Prove(rivalry.Holder, work: 1000, bound: 100);
        Prove(rivalry.Challenger, work: 20_000, bound: 101);
        Prove(rivalry.Challenger, work: 20_000, bound: 99);
        Assert.Equal(1, rivalry.HolderShare);
        Assert.InRange(rivalry.ChallengerShare, 0.01, 0.1);

        Prove(rivalry.Holder, work: 10_000_000, bound: 100);
        Assert.InRange(rivalry.HolderShare, 0.01, 0.1);
        Assert.Equal(1, rivalry.ChallengerShare);
    }

    private static void Prove(Contender contender, long work, double bound) => contender.Run(new Budget(null, 0, CancellationToken.None), turn =>
    {
        turn.Spend(work);
        contender.Record(bound);
        return true;
    });
}
