using Kitbag.Bounds.Lp;
using Kitbag.Bounds.Nodes;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Join;

/// <summary>Solves a core's root for the join, whole or split by total count, whichever promises less work.</summary>
internal sealed class JoinPreparation<T> where T : struct, IBinaryInteger<T>
{
    private readonly SearchSpace<T> _space;
    private readonly Relaxation<double> _lp;
    private readonly NodeSolver<T, double> _solver;
    private readonly double _target;
    private readonly int _mostEntries;
    private readonly int _threads;

    private JoinPreparation(Round<T> round, Relaxation<double> lp, int mostEntries, Budget turn)
    {
        (_space, _lp, _solver) = (round.Space, lp, new NodeSolver<T, double>(round.Space.Model, lp, turn));
        (_target, _mostEntries, _threads) = (Real<double>.FromInteger(round.Target), mostEntries, round.Board.Context.Threads);
    }

    /// <summary>Nodes that between them hold every plan that reaches the target, or null where the join does not apply.</summary>
    public static List<JoinNode>? Prepare(Round<T> round, int mostEntries, Budget turn) =>
        round.Space.Fast is { } lp && !lp.Step.Contains(0) ? new JoinPreparation<T>(round, lp, mostEntries, turn).Prepare() : null;

    public static double Work(List<JoinNode>? nodes) => nodes?.Sum(node => node.Forecast.Work) ?? double.PositiveInfinity;

    private List<JoinNode>? Prepare()
    {
        Node<double> root = _solver.NewNode();
        _solver.Load(root, null);
        List<JoinNode>? whole = Prepare(root);
        if (whole is null or [] || _lp.CountRow < 0)
        {
            return whole;
        }

        int position = root.PositionOf(_lp.CountRow);
        var split = new Branch<double>(_lp.CountRow, position, Math.Floor(root.ValueAt(position)), Up: false);
        if (!(split.Split >= root.At(position).Low && split.Split < root.At(position).High))
        {
            return whole;
        }

        List<JoinNode>? halves = Side(root, split) is { } fewer && Side(root, split.Opposite) is { } more ? [.. fewer.Concat(more).OrderByDescending(node => node.Congruences.Bound)] : null;
        return Work(halves) < Work(whole) ? halves : whole;
    }

    private List<JoinNode>? Side(Node<double> root, Branch<double> branch)
    {
        Node<double> side = _solver.NewNode();
        side.CopyFrom(root);
        NodeSolver<T, double>.Apply(side, branch);
        return Prepare(side);
    }

    private List<JoinNode>? Prepare(Node<double> node)
    {
        Verdict verdict = _solver.Examine(node, _target, out _);
        if (verdict != Verdict.Split)
        {
            return verdict == Verdict.Closed ? [] : null;
        }

        double[] counts = Array.ConvertAll(_solver.Counts(node), Real<double>.FromInteger);
        int[] lanes = [.. Enumerable.Range(1, _lp.Rows).Where(lane => node.At(lane).Id < _lp.Items)];
        Array.ForEach(lanes, lane => counts[node.At(lane).Id] = 0);
        int[] partners = PairUpGroups(node, ref lanes, counts);
        double[] losses = [.. Enumerable.Range(0, node.PositionCount).Select(_solver.LossAt)];
        return Congruences.Of(_lp, node, lanes, losses, _solver.Bound, _solver.Bound - _target) is { } congruences
            ? [new JoinNode(_lp, congruences, JoinForecast.Of(congruences, _mostEntries / 2.0, _threads), counts, partners)]
            : null;
    }

    /// <summary>
    /// A group's row that is non-basic and moves in steps determines one of its basic items from the other members.
    /// That item leaves <paramref name="lanes"/>, so that the congruences are only as many as the resources.
    /// </summary>
    private int[] PairUpGroups(Node<double> node, ref int[] lanes, double[] counts)
    {
        var partners = new int[_lp.Variables.Length];
        Array.Fill(partners, -1);
        for (int position = node.LaneCount; position < node.PositionCount; position++)
        {
            Variable<double> row = node.At(position);
            int index = row.Id - _lp.Items - _space.Model.RowCount;
            if (index >= 0 && _space.Implied.Rows[index] is { IsGroupTotal: true, Items: var members } && row.High - row.Low <= Congruences.MostSlackSteps
                && Array.Find(lanes, lane => members.Contains(node.At(lane).Id)) is > 0 and int found)
            {
                int partner = partners[row.Id] = node.At(found).Id;
                counts[partner] = node.ValueAt(position) - members.Sum(item => counts[item]);
                Array.ForEach(members, item => partners[item] = item == partner ? -1 : partner);
                lanes = Array.FindAll(lanes, lane => lane != found);
            }
        }

        return partners;
    }
}
