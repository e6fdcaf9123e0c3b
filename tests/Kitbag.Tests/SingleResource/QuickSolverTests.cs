using System.Numerics;

namespace Kitbag.Tests.SingleResource;

/// <summary>With no search behind it, whatever the quick try proves or bounds is its own doing.</summary>
public sealed class QuickSolverTests
{
    private const int Problems = 1000;

    [Theory]
    [InlineData(1, 12)]
    [InlineData(60, 12)]
    [InlineData(200, 40)]
    [InlineData(1000, 40)]
    [InlineData(1_000_000, 40)]
    public void AnyAllowanceLeavesATruePlanAndBound(int work, int mostItems)
    {
        var random = new Random(work);
        int gained = 0;
        for (int made = 0; made < Problems; made++)
        {
            RowProblem problem = RowProblems.Correlated(random, mostItems);
            Outcome<BigInteger> outcome = problem.Solve(Alone(work));
            AgreementTests.AssertTruthful(problem, problem.OptimumByTable(), outcome);
            gained += outcome.Proved && !problem.Solve(Alone(0)).Proved ? 1 : 0;
        }

        Assert.InRange(gained, 1, Problems);
    }

    /// <summary>Values near a line that misses the origin leave a wide gap under the plain price, which only a toll closes.</summary>
    [Theory]
    [InlineData(60)]
    [InlineData(-60)]
    public void TollsOfEitherSignProveAlmostCollinearItems(int offset)
    {
        var random = new Random(offset);
        int proved = 0;
        for (int made = 0; made < 100; made++)
        {
            RowItem[] items =
            [
                .. Enumerable.Range(0, 80).Select(_ => random.Next(70, 300)).Select(weight => new RowItem(weight, weight + offset + random.Next(4), random.Next(1, 3))),
            ];
            var problem = new RowProblem(items, 0, random.Next(600, 8000));
            Outcome<BigInteger> outcome = problem.Solve(Alone(1000));
            AgreementTests.AssertTruthful(problem, problem.OptimumByTable(), outcome);
            proved += outcome.Proved ? 1 : 0;
        }

        Assert.InRange(proved, 50, 100);
    }

    /// <summary>Few of these items fit, but hundreds stay worth a look, so the bits of a trail are used again and again.</summary>
    [Fact]
    public void ASearchMayDecideMoreMovesThanATrailHasBits()
    {
        var random = new Random(1);
        for (int made = 0; made < 100; made++)
        {
            RowItem[] items = [.. Enumerable.Range(0, 300).Select(_ => random.Next(200, 400)).Select(weight => new RowItem(weight, (3 * weight) + random.Next(60), 1))];
            var problem = new RowProblem(items, 0, random.Next(400, 1000));
            AgreementTests.AssertTruthful(problem, problem.OptimumByTable(), problem.Solve(Alone(1_000_000)));
        }
    }

    private static SolveContext Alone(long work) => RowProblem.Context(new Tuning { QuickWork = work, MergeMultiples = false, FirstAspirationItems = int.MaxValue, SingleResourceSearches = Searches.None });
}
