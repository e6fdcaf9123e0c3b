using Kitbag.Bounds.Kernel;
using Kitbag.Linear;

namespace Kitbag.Engines.Cutting;

/// <summary>A split of an item's range after <paramref name="Last"/>, with what each side is forecast to lose.</summary>
internal readonly record struct ItemSplit(int Item, int Last, double Level, double DownLoss, double UpLoss)
{
    /// <summary>How far a side moves the item from its level.</summary>
    public double Distance(bool isUp) => isUp ? Last + 1 - Level : Level - Last;

    /// <summary>Narrows the ranges to one side. Returns false where that leaves no plan.</summary>
    public bool TryEnter(Domains domains, bool isUp) => isUp ? domains.TryNarrow(Item, Last + 1, int.MaxValue) : domains.TryNarrow(Item, 0, Last);
}

/// <summary>Chooses the split that lowers both sides' bounds most. Until an item has a history, its sides are tried (Achterberg, Koch and Martin).</summary>
internal sealed class SplitChooser(Workbench bench, LossHistory history)
{
    private const int TrialsToTrust = 2;
    private const int TrialsWithoutGain = 6;
    private const int PivotsPerTrial = 16;

    /// <summary>Trials may take this share of all work.</summary>
    private const double TrialShare = 0.3;
    private const double LeastLoss = 1e-6;

    private readonly List<ItemSplit> _untried = [];
    private long _trialWork;

    /// <summary>Null where a trial closed one side, and so narrowed the ranges instead. The caller must then propagate.</summary>
    public ItemSplit? Choose(List<int> fractional, Pace pace, bool mayNarrow)
    {
        (ItemSplit best, double bestScore) = (default, -1);
        bool mayTry = mayNarrow && _trialWork <= TrialShare * bench.Work && fractional.Count > 1;
        _untried.Clear();
        foreach (int item in fractional)
        {
            ItemSplit split = Forecast(item);
            if (mayTry && history.Trials(bench.Quest.Part.Kept[item]) < TrialsToTrust)
            {
                _untried.Add(split);
            }
            else if (Score(split) > bestScore)
            {
                (best, bestScore) = (split, Score(split));
            }
        }

        bench.Continue(pace, 15 * fractional.Count);
        long before = bench.Work;
        ItemSplit? chosen = _untried.Count == 0 ? best : BestAfterTrials(best, bestScore, pace);
        _trialWork += bench.Work - before;
        return chosen;
    }

    private static double Score(ItemSplit split) => double.MaxNative(split.DownLoss, LeastLoss) * double.MaxNative(split.UpLoss, LeastLoss);

    private ItemSplit Forecast(int item)
    {
        (double level, int known) = (bench.Simplex.Levels[item], bench.Quest.Part.Kept[item]);
        int last = (int)level;
        return new ItemSplit(item, last, level, history.Forecast(known, isUp: false, level - last), history.Forecast(known, isUp: true, last + 1 - level));
    }

    private ItemSplit? BestAfterTrials(ItemSplit best, double bestScore, Pace pace)
    {
        _untried.Sort((left, right) => Score(right).CompareTo(Score(left)));
        bench.Simplex.Save();
        for ((int index, int lastGain) = (0, 0); index < _untried.Count && index - lastGain <= TrialsWithoutGain && (index == 0 || pace.MayGoOn); index++)
        {
            ItemSplit split = _untried[index];
            if (Try(split, isUp: true, pace) is not { } upLoss)
            {
                bench.Domains.Narrow(split.Item, 0, split.Last);
                return null;
            }

            if (Try(split, isUp: false, pace) is not { } downLoss)
            {
                bench.Domains.Narrow(split.Item, split.Last + 1, int.MaxValue);
                return null;
            }

            split = split with { DownLoss = downLoss, UpLoss = upLoss };
            if (!(Score(split) <= bestScore))
            {
                (best, bestScore, lastGain) = (split, Score(split), index);
            }
        }

        return best;
    }

    /// <summary>What the side loses in a few pivots, or null where it is proved to hold no wanted plan.</summary>
    private double? Try(ItemSplit split, bool isUp, Pace pace)
    {
        (int mark, double before) = (bench.Domains.Mark, bench.Simplex.Value);
        bool isOpen = split.TryEnter(bench.Domains, isUp);
        double loss = 0;
        if (isOpen)
        {
            isOpen = bench.Solve(pace, PivotsPerTrial) != Pivoting.Closed;
            loss = before - bench.Simplex.Value;
            history.Record(bench.Quest.Part.Kept[split.Item], isUp, split.Distance(isUp), loss);
            bench.Simplex.Restore();
        }

        bench.Domains.Undo(mark);
        bench.Continue(pace);
        return isOpen ? loss : null;
    }
}
