using System.Numerics;

namespace Kitbag.Solving.SingleResource;

/// <summary>
/// Gives the searches turns on one core until one of them proves the best plan. Each is fast on problems where the
/// others are hopeless, and no cheap test tells which. Turns are measured in work, not time, so runs repeat exactly.
/// </summary>
internal sealed class Portfolio<T> where T : struct, IBinaryInteger<T>
{
    private const long LongestTurn = 1 << 18;

    // The multiple of a turn that goes to the search which is likeliest to finish.
    private const int FavouredShare = 8;

    // With fewer units than the first, a residue search's pivot hardly ever ends within its limits; with the second, it usually does.
    private const int FewestPivotUnits = 4;
    private const int AmplePivotUnits = 64;

    private readonly Core<T> core;
    private readonly List<Runner> runners = [];
    private CountSplit<T>? countSplit;
    private T shrunkBest = -T.One;
    private bool joined;
    private bool steppingOff;

    private Portfolio(Core<T> core) => this.core = core;

    private SolveContext Context => core.Context;

    /// <summary>Solves a packing of distinct items. The outcome has a plan only if one beats <see cref="Packing{T}.ToBeat"/>.</summary>
    public static Outcome<T> Solve(in Packing<T> packing, SolveContext context)
    {
        var core = new Core<T>(packing, context);
        if (!core.IsProved)
        {
            new Portfolio<T>(core).Run();
        }

        return core.ToOutcome();
    }

    private void Run()
    {
        if (Allows(Searches.ByRatio) && TryPayForMoves())
        {
            runners.Add(new(new TwoListSearch<T>(core, byRatio: true), share: 1));
        }

        // Steps that read every item wait until the search has cost about as much as they do.
        Tuning tuning = Context.Tuning;
        long splitDue = tuning.FirstTurnWork + (tuning.FirstTurnWork / 100 * core.Items.Length);
        long lateDue = tuning.LateSearchWork + (tuning.LateSearchWork / 2048 * core.Items.Length);
        long longestTurn = LongestTurn / core.Slowness;
        T splitBest = -T.One;
        for (long turn = Math.Min(tuning.FirstTurnWork, longestTurn), work = turn; ; turn = Math.Min(work, longestTurn), work += turn)
        {
            TakeTurns(turn);
            if (core.IsProved || Context.ShouldStop || Context.Report<T>(core.Best, core.Bound) || work >= tuning.MostWork)
            {
                return;
            }

            bool late = work >= lateDue || runners.Count == 0;
            if (late || (work >= splitDue && core.Best > splitBest))
            {
                (splitBest, splitDue) = (core.Best, 2 * work);
                (countSplit ??= new(core)).Apply(spareWork: late && !steppingOff ? 1 + (work / 8) : 0);
            }

            if (late && !core.IsProved && !Context.ShouldStop)
            {
                if (TrySolveSmallerCore())
                {
                    return;
                }

                AddLateSearches(work);
                lateDue = 4 * work;
            }

            if (core.IsProved || runners.Count == 0)
            {
                return;
            }

            if (work > 64 * tuning.LateSearchWork)
            {
                FavourTheShorterLists();
            }
        }
    }

    private void TakeTurns(long turn)
    {
        for (int at = runners.Count - 1; at >= 0 && !core.IsProved && !Context.ShouldStop; at--)
        {
            Runner runner = runners[at];
            runner.Granted += turn * runner.Share;
            Context.Ledger.Spend(turn * runner.Share * core.Slowness);
            if (runner.Search.Meter.Work < runner.Granted && !runner.Search.Advance(runner.Granted))
            {
                runner.Search.Meter.Release();
                runners.RemoveAt(at);
            }
        }
    }

    private bool Allows(Searches search) => (Context.Tuning.SingleResourceSearches & search) != 0;

    private bool TryPayForMoves() => core.NewMeter().TryReserve(MoveSet<T>.MostBytes(core));

    private void AddLateSearches(long work)
    {
        // A better plan leaves less loss to tabulate, so step-off may become possible later.
        if (!steppingOff && Allows(Searches.StepOff) && StepOff<T>.TryCreate(core) is { } stepOff)
        {
            steppingOff = true;
            runners.Add(new(stepOff, 2 * FavouredShare));
        }

        if (joined)
        {
            return;
        }

        joined = true;
        if (Allows(Searches.ByWeight) && TryPayForMoves())
        {
            // It suits few problems, so it starts in debt.
            runners.Add(new(new TwoListSearch<T>(core, byRatio: false), share: 1) { Granted = -3 * work });
        }

        if (Allows(Searches.Fill) && FillSearch<T>.TryCreate(core) is { } fill)
        {
            runners.Add(new(fill, FavouredShare / 2));
        }

        if (Allows(Searches.Residues))
        {
            // If no more of the item before the break item would fit, it may be the one with units to spare.
            bool previous = core.Break > 0 && core.Line.Room + (core.BreakCount * core.Line.Weight) < core.Items[core.Break - 1].Weight;
            bool previousIsLikelier = previous && core.Items[core.Break - 1].Max >= T.CreateChecked(AmplePivotUnits) && core.Break < core.Items.Length - 1;
            AddResidueSearch(core.Break, favoured: !previousIsLikelier);
            if (previous)
            {
                AddResidueSearch(core.Break - 1, favoured: previousIsLikelier);
            }
        }
    }

    private void AddResidueSearch(int pivot, bool favoured)
    {
        long units = long.CreateSaturating(core.Items[pivot].Max);
        if (units >= FewestPivotUnits && TryPayForMoves())
        {
            runners.Add(new(new ResidueSearch<T>(core, pivot), favoured && units >= AmplePivotUnits ? FavouredShare : 1));
        }
    }

    private void FavourTheShorterLists()
    {
        if (runners.FindAll(runner => runner.Search is TwoListSearch<T>) is [{ Search: TwoListSearch<T> one } first, { Search: TwoListSearch<T> other } second])
        {
            first.Share = 2 * one.WorkAhead < other.WorkAhead ? FavouredShare / 2 : 1;
            second.Share = 2 * other.WorkAhead < one.WorkAhead ? FavouredShare / 2 : 1;
        }
    }

    /// <summary>Starts afresh on a smaller core, if dominance and the best plan so far give one that is worth it.</summary>
    private bool TrySolveSmallerCore()
    {
        if (core.Best == shrunkBest)
        {
            return false;
        }

        (shrunkBest, int count) = (core.Best, core.Items.Length);
        var reduction = new Reduction<T>(new(Dominance.Tighten(core.Items, core.Capacity), count, core.Capacity, core.Best, core.Unlimited));
        if (!reduction.Greedy.Proved && 4L * reduction.Core.Items.Count > 3L * count && reduction.WeightUnit == T.One && reduction.ValueUnit == T.One)
        {
            return false;
        }

        runners.Clear();
        Outcome<T> outcome = PackingSolver.Solve(reduction, Context.Knowing(core.Best, core.Best, core.Bound));
        if (outcome.Value > core.Best)
        {
            outcome.Counts.CopyTo(core.Improve(outcome.Value));
        }

        core.Limit(outcome.Bound);
        return true;
    }

    private sealed class Runner(ISearch search, int share)
    {
        public ISearch Search => search;

        public int Share { get; set; } = share;

        /// <summary>The work that the search may have done by the end of its turn.</summary>
        public long Granted { get; set; }
    }
}
