using Kitbag.Bounds.Kernel;
using Kitbag.Linear;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Cutting;

/// <summary>Propagation, presolve and the bounds on a program, each against all its plans.</summary>
public class ProgramTests
{
    [Fact]
    public void PropagationLosesNoPlanAndCanBeUndone()
    {
        int narrowed = 0;
        foreach (int seed in Seeds.From(0, 400))
        {
            var small = new SmallProgram(seed);
            (var domains, var random) = (new Domains(small.Program), new Random(seed));
            for (int trial = 0; trial < 4; trial++)
            {
                Assert.Equal((seed, small.Narrow(domains, random, out List<int[]> expected)?.Count ?? 0), (seed, expected.Count));
                narrowed += domains.Mark > 2 ? 1 : 0;
                domains.Undo(0);
                Assert.Equal(small.Program.Max, domains.High.Zip(domains.Low, (high, low) => high - low));
            }
        }

        Assert.NotEqual(0, narrowed);
    }

    [Fact]
    public void PresolveKeepsAnOptimumAndAddsNoPlan()
    {
        foreach (int seed in Seeds.From(0, 600))
        {
            var small = new SmallProgram(seed);
            Subprogram? part = Subprogram.Whole(small.Program).Within(new int[small.Program.ItemCount], small.Program.Max, SmallProgram.Unlimited);
            List<int[]> kept = part is null ? [] : SmallProgram.PlansOf(part.Program);
            Assert.Equal((seed, small.Plans.Max(plan => (long?)SmallProgram.ValueOf(small.Program, plan))), (seed, kept.Max(plan => part!.Offset + (long?)SmallProgram.ValueOf(part.Program, plan))));
            IEnumerable<int[]> restored = kept.Select(plan => Array.ConvertAll(part!.Restore(plan), count => (int)count));
            Assert.True(restored.All(plan => Array.TrueForAll(small.Program.Rows, row => SmallProgram.Keeps(plan, row))), $"seed {seed}");
        }
    }

    /// <summary>The simplex goes from box to box and is cut short at random, so its prices are of every quality.</summary>
    [Fact]
    public void ABoundHoldsWhereverThePivotsStop()
    {
        (int closed, int narrowed) = (0, 0);
        foreach (int seed in Seeds.From(0, 400))
        {
            var small = new SmallProgram(seed);
            (var domains, var simplex, var random) = (new Domains(small.Program), new KernelSimplex(small.Program, SmallProgram.Unlimited), new Random(seed));
            for (int trial = 0; trial < 6; trial++, domains.Undo(0))
            {
                if (small.Narrow(domains, random, out _) is not { } plans)
                {
                    continue;
                }

                long needed = (plans.Max(plan => (long?)SmallProgram.ValueOf(small.Program, plan)) ?? 0) + random.Next(-5, 3);
                plans.RemoveAll(plan => SmallProgram.ValueOf(small.Program, plan) < needed);
                simplex.Follow(domains);
                if (simplex.Solve(needed, random.Next(12)) == Pivoting.Closed || simplex.Prove() < needed)
                {
                    Assert.Equal((seed, 0), (seed, plans.Count));
                    closed++;
                    continue;
                }

                int mark = domains.Mark;
                simplex.Proof.Narrow(domains, needed);
                narrowed += domains.Mark - mark;
                Assert.True(plans.TrueForAll(plan => SmallProgram.IsWithin(plan, domains) && SmallProgram.ValueOf(small.Program, plan) <= simplex.Proof.Bound), $"seed {seed}");
            }
        }

        Assert.True(closed > 0 && narrowed > 0);
    }

    /// <summary>Levels that keep the rows and are worth the bound show that the relaxation is solved.</summary>
    [Fact]
    public void PivotsAndGradientStepsReachTheSameRelaxation()
    {
        foreach (int seed in Seeds.From(0, 200).Where(seed => seed % 7 != 0))
        {
            LinearProgram program = new SmallProgram(seed).Program;
            var simplex = new KernelSimplex(program, SmallProgram.Unlimited);
            Assert.Equal((seed, Pivoting.Optimal), (seed, simplex.Solve(long.MinValue, 1000)));
            Assert.All(program.Rows, row => Assert.InRange(row.TotalAt(simplex.Levels), row.Low - 1e-4, row.High + 1e-4));
            double value = program.Values.Zip(simplex.Levels, (worth, level) => worth * level).Sum();
            Assert.InRange(simplex.Prove(), value - 1e-4, value + 0.05);

            var steps = new SaddleSteps(program);
            double bound = Enumerable.Range(0, 50).Min(_ =>
            {
                steps.Run(_ => true);
                return steps.Proof.Bound;
            });
            Assert.InRange(bound, value - 1e-4, value + 1);
        }
    }
}
