using Kitbag.Heuristics;
using Kitbag.Linear;

namespace Kitbag.Engines.Cutting;

/// <summary>A way to choose the counts that go free.</summary>
internal enum Freeing
{
    /// <summary>Those that the relaxation is least sure of. The rest stay as it has them.</summary>
    AroundRelaxation,

    /// <summary>Those, and the ones on which it disagrees with the best plan. The rest stay as the plan has them.</summary>
    AroundPlan,

    /// <summary>Items that share rows. The rest stay as the plan has them.</summary>
    AlongRows,
}

/// <summary>Random ranges within those of a root, in which few counts are free.</summary>
internal sealed class Neighbourhood
{
    /// <summary>A count this far from its level disagrees with the relaxation.</summary>
    private const double Apart = 0.01;

    /// <summary>Every loss gets this share of a typical one added, so that the items of no loss are not always chosen.</summary>
    private const double Blur = 0.1;

    /// <summary>An item that disagrees counts as this much of that share alone. Each doubt and each row's length is then weighted at random, from this least weight up.</summary>
    private const double DoubtOfDisagreeing = 0.3;
    private const double LeastWeight = 0.3;

    /// <summary>Each count that is held may take a pass over a long row. After this many passes over the program, the rest are held unchecked.</summary>
    private const int MostPassesToPropagate = 60;

    private readonly RootPicture _root;
    private readonly LinearProgram _program;
    private readonly Random _random;
    private readonly int[] _centre;

    public Neighbourhood(RootPicture root, Freeing freeing, int size, Random random)
    {
        (_root, _program, _random) = (root, root.Quest.Part.Program.WithoutCuts, random);
        (Low, High) = root.RangesFor(root.Quest.Needed);
        int[]? best = freeing == Freeing.AroundRelaxation ? null : root.Quest.BestCounts();
        _centre = best ?? Array.ConvertAll(root.Levels, level => (int)Math.Round(level));
        var isFree = new bool[Low.Length];
        foreach (int item in (freeing == Freeing.AlongRows ? AlongRows() : ByDoubt()).Where(item => Low[item] < High[item]).Take(size).Concat(Tallies()))
        {
            isFree[item] = true;
        }

        HoldTheRest(isFree);
    }

    public int[] Low { get; private set; }

    public int[] High { get; private set; }

    /// <summary>What holding the counts took.</summary>
    public long Work { get; private set; }

    private bool Disagrees(int item) => Math.Abs(_centre[item] - _root.Levels[item]) > Apart;

    /// <summary>Switches and tallies follow the counts.</summary>
    private IEnumerable<int> Tallies() => Enumerable.Range(0, Low.Length).Reverse().TakeWhile(item => _root.Quest.Part.Kept[item] >= _root.Quest.Board.Model.ItemCount);

    private int[] ByDoubt()
    {
        double[] doubts = Array.ConvertAll(_root.Gains, Math.Abs);
        double blur = (Blur * Math.Min(_root.Bound - _root.Quest.Needed + 1, doubts.DefaultIfEmpty().Average())) + Apart;
        for (int item = 0; item < doubts.Length; item++)
        {
            doubts[item] = (Disagrees(item) ? DoubtOfDisagreeing * blur : doubts[item] + blur) * (LeastWeight + _random.NextDouble());
        }

        return Efficiency.Ascending(doubts);
    }

    /// <summary>Outwards from an item of disagreement, through the rows of items that are in use. Short rows are followed first.</summary>
    private IEnumerable<int> AlongRows()
    {
        (var hasItem, var hasRow, PriorityQueue<int[], double> rows) = (new bool[Low.Length], new bool[_program.Rows.Length], new());
        int[] starts = [.. Enumerable.Range(0, Low.Length).Where(item => Low[item] < High[item])];
        _random.Shuffle(starts);
        foreach (int start in starts.Where(Disagrees).Concat(starts))
        {
            for (rows.Enqueue([start], 0); rows.TryDequeue(out int[]? row, out double distance);)
            {
                int[] members = Array.FindAll(row, item => !hasItem[item]);
                _random.Shuffle(members);
                foreach (int item in members)
                {
                    hasItem[item] = true;
                    yield return item;
                    foreach (int next in item == start || _centre[item] > 0 || Disagrees(item) ? _program.RowsOf(item).ToArray() : [])
                    {
                        if (!hasRow[next])
                        {
                            hasRow[next] = true;
                            rows.Enqueue(_program.Rows[next].Items, distance + (_program.Rows[next].Items.Length * (LeastWeight + _random.NextDouble())));
                        }
                    }
                }
            }
        }
    }

    /// <summary>The centre may not fit the rows or the root's ranges. Counts that are in use are held first, and any that clashes stays free.</summary>
    private void HoldTheRest(bool[] isFree)
    {
        var domains = new Domains(_program);
        for (int item = 0; item < Low.Length; item++)
        {
            domains.Narrow(item, Low[item], High[item]);
        }

        if (!domains.Propagate())
        {
            return;
        }

        foreach (bool isInUse in (ReadOnlySpan<bool>)[true, false])
        {
            for (int item = 0; item < Low.Length; item++)
            {
                if (!isFree[item] && _centre[item] > 0 == isInUse && !domains.IsFixed(item))
                {
                    Hold(item, domains);
                }
            }
        }

        (Low, High, Work) = (domains.Low, domains.High, domains.Work);
    }

    private void Hold(int item, Domains domains)
    {
        int mark = domains.Mark;
        domains.Narrow(item, _centre[item], _centre[item]);
        if (domains.Work < MostPassesToPropagate * _program.PassWork && !domains.Propagate())
        {
            domains.Undo(mark);
        }
    }
}
