using Kitbag.Scheduling;

namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Enters the searches for one core. Each is fast on problems where the others are hopeless, and no cheap test tells which.
/// Two lists in ratio order start. Steps that read every item wait until that search has cost about as much as they do.
/// </summary>
internal sealed class Portfolio<T> where T : struct, IBinaryInteger<T>
{
    // The favour of the search which is likeliest to finish.
    private const int Favoured = 8;

    // With fewer units than the first, a residue search's pivot hardly ever ends within its limits; with the second, it usually does.
    private const int FewestPivotUnits = 4;
    private const int AmplePivotUnits = 64;

    // Each so many items put off the split by count, and the late steps, by their wait on a tiny core.
    private const int ItemsToDelaySplit = 100;
    private const int ItemsToDelayLateSteps = 2048;

    // Each step comes round again once the work has grown by its factor, which keeps it a small share of the whole.
    private const int SplitSpacing = 2;
    private const int LateSpacing = 4;
    private const int TableSpacing = 2;

    // A table beats a list that has a state for every so many units of weight.
    private const int SparsestTable = 100;

    // The lists' lengths say little before this multiple of the wait for the late steps.
    private const int WaitBeforeComparing = 64;

    // Tries for a plan near the bound get this part of an ordinary search's work.
    private const int AspirationsInAllWork = 8;

    // Weight order suits few problems, so it starts in debt, by this multiple of the work so far.
    private const int WeightOrderDebt = 3;

    private readonly PackingCore<T> core;
    private readonly Scheduler scheduler;
    private (TwoListSearch<T>? ByRatio, TwoListSearch<T>? ByWeight) lists;
    private CountSplit<T>? countSplit;
    private T splitBest = -T.One;
    private T shrunkBest = -T.One;
    private bool joined;
    private bool steppingOff;

    private Portfolio(PackingCore<T> core) =>
        (this.core, scheduler) = (core, new(core.Context, () => core.IsProved || core.Context.Report<T>(core.Best, core.Bound)));

    private SolveContext Context => core.Context;

    /// <summary>Solves a packing of distinct items. The outcome has a plan only if one beats <see cref="Packing{T}.ToBeat"/>.</summary>
    public static Outcome<T> Solve(in Packing<T> packing, SolveContext context)
    {
        Budget tables = context.Budget.Part();
        var core = new PackingCore<T>(packing, context.Within(tables));
        if (!core.IsProved && !context.ShouldStop && !Multiples<T>.TrySolveMerged(core))
        {
            new Portfolio<T>(core).Run();
        }

        tables.Release();
        return core.ToOutcome();
    }

    private void Run()
    {
        (Tuning tuning, int items) = (Context.Tuning, core.Items.Length);
        scheduler.Add(lists.ByRatio = Allows(Searches.ByRatio) && TryPayForMoves() ? new TwoListSearch<T>(core, byRatio: true) : null);
        if (Allows(Searches.Table) && TableSearch<T>.Suits(core))
        {
            scheduler.At(tuning.FirstTurnWork, TabulateIfDense);
        }

        scheduler.At(tuning.FirstTurnWork + (tuning.FirstTurnWork / ItemsToDelaySplit * items), SplitIfImproved);
        scheduler.At(tuning.LateSearchWork + (tuning.LateSearchWork / ItemsToDelayLateSteps * items), TakeLateSteps);
        scheduler.Run();
    }

    private double? TabulateIfDense(double now)
    {
        if (lists.ByRatio is { IsOver: false } search && search.WeightPerState > SparsestTable)
        {
            return TableSpacing * now;
        }

        if (TryPayForMoves())
        {
            Add(new TableSearch<T>(core), 2 * Favoured);
        }

        return null;
    }

    private double? SplitIfImproved(double now)
    {
        if (core.Best == splitBest)
        {
            return now + Math.Min(now / 2, CoreSearch<T>.LongestTurn) + 1;
        }

        SplitByCount(spareWork: 0);
        return SplitSpacing * now;
    }

    private void SplitByCount(long spareWork)
    {
        splitBest = core.Best;
        (countSplit ??= new(core)).Apply(spareWork);
    }

    private double? TakeLateSteps(double now)
    {
        SplitByCount(spareWork: steppingOff ? 0 : 1 + (long)(now * core.Slowness / AspirationsInAllWork));
        if (core.IsProved || Context.ShouldStop || TrySolveSmallerCore())
        {
            return null;
        }

        AddLateSearches(now);
        return LateSpacing * now;
    }

    private bool Allows(Searches search) => (Context.Tuning.SingleResourceSearches & search) != 0;

    private bool TryPayForMoves() => core.NewMeter().TryReserve(MoveSet<T>.MostBytes(core));

    private void AddLateSearches(double now)
    {
        // A better plan leaves less loss to tabulate, so step-off may become possible later.
        if (!steppingOff && Allows(Searches.StepOff) && StepOff<T>.TryCreate(core) is { } stepOff)
        {
            steppingOff = true;
            Add(stepOff, 2 * Favoured);
        }

        if (joined)
        {
            return;
        }

        joined = true;
        if (Allows(Searches.ByWeight) && TryPayForMoves())
        {
            scheduler.Add(lists.ByWeight = new TwoListSearch<T>(core, byRatio: false), delay: WeightOrderDebt * now);
            scheduler.At(WaitBeforeComparing * Context.Tuning.LateSearchWork, FavourTheShorterLists);
        }

        if (Allows(Searches.Fill) && FillSearch<T>.TryCreate(core) is { } fill)
        {
            Add(fill, Favoured / 2);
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
            Add(new ResidueSearch<T>(core, pivot), favoured && units >= AmplePivotUnits ? Favoured : 1);
        }
    }

    private void Add(CoreSearch<T> search, int favour)
    {
        search.Favour = favour;
        scheduler.Add(search);
    }

    private double? FavourTheShorterLists(double now)
    {
        if (lists is not ({ IsOver: false } one, { IsOver: false } other))
        {
            return null;
        }

        one.Favour = 2 * one.WorkAhead < other.WorkAhead ? Favoured / 2 : 1;
        other.Favour = 2 * other.WorkAhead < one.WorkAhead ? Favoured / 2 : 1;
        return now + CoreSearch<T>.LongestTurn;
    }

    /// <summary>Starts afresh on a smaller core, if dominance and the best plan so far give one that is worth it.</summary>
    private bool TrySolveSmallerCore()
    {
        if (core.Best == shrunkBest)
        {
            return false;
        }

        (shrunkBest, int count) = (core.Best, core.Items.Length);
        var finder = new CoreFinder<T>(new(Dominance.Tighten(core.Items, core.Capacity), count, core.Capacity, core.Best, core.Unlimited));
        if (!finder.Greedy.Proved && 4L * finder.Core.Items.Count > 3L * count && finder.WeightUnit == T.One && finder.ValueUnit == T.One)
        {
            return false;
        }

        scheduler.Clear();
        lists = default;
        Context.Budget.Release();
        Outcome<T> outcome = PackingSolver.Solve(finder, Context.Knowing(core.Best, core.Best, core.Bound));
        if (outcome.Value > core.Best)
        {
            outcome.Counts.CopyTo(core.Improve(outcome.Value));
        }

        core.Limit(outcome.Bound);
        return true;
    }
}
