using Kitbag.Bounds.Lp;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Join;

/// <summary>Given all non-basic counts, tries every choice of basic counts that the congruences allow, and offers the plans.</summary>
internal sealed class Completion<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>Measured nanoseconds.</summary>
    private const int PairWork = 40, PointWork = 15, CheckWork = 80, OfferWorkPerItem = 20;

    private readonly JoinNode _node;
    private readonly Congruences _congruences;
    private readonly MoveTable _table;
    private readonly List<(int Mover, int Steps)> _moves = [];
    private readonly List<(int Item, double Change)> _changes = [];
    private readonly Phases[] _inverse;
    private readonly Phases _lowestBasics;
    private readonly Phases _highestBasics;
    private readonly double[] _restTotals;
    private readonly double[] _totals;
    private readonly double[] _errors;
    private readonly Worker<T> _worker;
    private Phases _first;
    private Phases _last;
    private uint _code;

    public Completion(JoinNode node, MoveTable table, Worker<T> worker)
    {
        (_node, _congruences, _table, _worker) = (node, node.Congruences, table, worker);
        _inverse = Array.ConvertAll(_congruences.Lattice.Inverse, Padded);
        _lowestBasics = Padded(Array.ConvertAll(_congruences.Basics, basic => basic.Low));
        _highestBasics = Padded(Array.ConvertAll(_congruences.Basics, basic => basic.High));
        (_restTotals, _totals) = (new double[node.Lp.Stride], new double[node.Lp.Stride]);

        // A partner's count can stray past its max on the way, but by less than a few times the sum of all counts.
        double stray = node.Partners.AsSpan().ContainsAnyExcept(-1) ? 4 * node.Lp.Variables.Take(node.Lp.Items).Sum(item => item.High) : 1;
        _errors = Array.ConvertAll(node.Lp.ErrorWeights, weight => weight * stray);
        for (int item = 0; item < node.Counts.Length; item++)
        {
            AddTo(_restTotals, item, node.Counts[item]);
        }
    }

    /// <summary>The moves outside the table.</summary>
    public List<(int Mover, int Steps)> Path { get; } = [];

    public double Target { get; set; }

    public long Work { get; set; }

    /// <param name="phases">The origin plus the shifts of <see cref="Path"/>.</param>
    /// <param name="code">The table's moves.</param>
    public void Try(Phases phases, uint code)
    {
        phases += _table.ShiftOf(code);

        // The certificate's margin has room for the rounding of this sum of losses.
        double gap = _congruences.Bound - Target - phases.Loss;
        phases = phases.WithoutLoss();
        _first = (phases + _congruences.Lowest + (_congruences.Fall * gap)).Ceiling();
        _last = (phases + _congruences.Highest + (_congruences.Rise * gap)).Floor();
        (_code, Work) = (code, Work + PairWork);
        if (gap >= 0 && !_first.ExceedsAnywhere(_last))
        {
            TryWholePoints(0, default);
        }
    }

    private static Phases Padded(double[] lanes) => Phases.Of([.. lanes, .. new double[Phases.Count - lanes.Length]]);

    private void TryWholePoints(int row, Phases basics)
    {
        for (; row < _inverse.Length; row++)
        {
            double first = _first[row];
            for (double whole = _last[row]; whole > first; whole--)
            {
                TryWholePoints(row + 1, basics + (_inverse[row] * whole));
            }

            basics += _inverse[row] * first;
        }

        Work += PointWork;
        if (!_lowestBasics.ExceedsAnywhere(basics) && !basics.ExceedsAnywhere(_highestBasics))
        {
            Check(basics);
        }
    }

    private void Check(in Phases basics)
    {
        _changes.Clear();
        for (int basic = 0; basic < _congruences.Basics.Length; basic++)
        {
            Change(_congruences.Basics[basic].Id, basics[basic]);
        }

        _moves.Clear();
        _moves.AddRange(Path);
        _table.AddMoves(_code, _moves);
        foreach ((int index, int steps) in _moves)
        {
            ref Mover mover = ref _congruences.Movers[index];
            Change(mover.Id, mover.Direction * steps);
        }

        Work += CheckWork;
        if (MayBeWanted())
        {
            T[] counts = Array.ConvertAll(_node.Counts, T.CreateChecked);
            foreach ((int item, double change) in _changes)
            {
                counts[item] += T.CreateChecked(change);
            }

            _ = !Array.Exists(counts, T.IsNegative) && _worker.Offer(counts);
            Target = Real<double>.FromInteger(_worker.Target);
            Work += OfferWorkPerItem * counts.Length;
        }
    }

    private void Change(int id, double change)
    {
        bool isItem = id < _node.Lp.Items;
        if (isItem)
        {
            _changes.Add((id, change));
        }

        if (_node.Partners[id] >= 0)
        {
            _changes.Add((_node.Partners[id], isItem ? -change : change));
        }
    }

    /// <summary>A quick test before the exact one. It allows for rounding, so it turns no plan away.</summary>
    private bool MayBeWanted()
    {
        Relaxation<double> lp = _node.Lp;
        Lanes<double>.Copy(ref _totals[0], ref _restTotals[0], (nuint)lp.Stride);
        foreach ((int item, double change) in _changes)
        {
            AddTo(_totals, item, change);
        }

        bool wanted = _totals[0] + _errors[0] >= Target;
        for (int lane = 1; wanted && lane <= lp.Rows; lane++)
        {
            ref Variable<double> row = ref lp.Variables[lp.Items + lane - 1];
            wanted = _totals[lane] + _errors[lane] >= row.Low && _totals[lane] - _errors[lane] <= row.High;
        }

        return wanted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddTo(double[] totals, int item, double count) =>
        Lanes<double>.AddScaled(ref totals[0], ref _node.Lp.Columns[item * _node.Lp.Stride], count, (nuint)_node.Lp.Stride);
}
