using Kitbag.Bounds.Lp;

namespace Kitbag.Engines.Join;

/// <summary>
/// Proved conditions on the non-basic counts of a solved node, from the fact that its basic counts must be whole.
/// </summary>
/// <remarks>
/// Let W_d = Σ Forward[d][b] · (basic count b), which is whole. For any multipliers y, the rows give the identity
/// 0 = y·settled + Σ (y·column(v)) · v. With y taken from the tableau so that the basic items get nearly −Forward[d],
/// W_d = Origin_d + Σ Shift_d · steps + (the slacks' part). If the movers leave g of the gap, the slacks can lose at most
/// g, so their part lies between Lowest + g·Fall and Highest + g·Rise. Lowest and Highest include the basic items'
/// residue and the rounding margin of <see cref="Certificate{TReal}"/>, since every coefficient comes from the original numbers.
/// </remarks>
internal sealed class Congruences
{
    private const int MostSteps = 1 << 16;
    public const int MostSlackSteps = 3;
    private const int MostWholePoints = 100_000;
    private const double LargestError = 1e-4;

    private readonly bool[] _filters = new bool[Phases.Count];

    private Congruences(Variable<double>[] basics, LatticeBasis lattice, double bound, double gap) => (Basics, Lattice, Bound, Gap) = (basics, lattice, bound, gap);

    public Variable<double>[] Basics { get; }

    public LatticeBasis Lattice { get; }

    /// <summary>The node's proved bound, from which the losses count.</summary>
    public double Bound { get; }

    public double Gap { get; }

    /// <summary>The smallest loss first.</summary>
    public Mover[] Movers { get; private set; } = [];

    /// <summary>The congruences that go in a fingerprint, the narrowest first.</summary>
    public int[] SelectiveRows { get; private set; } = [];

    public Phases Origin { get; private set; }

    public Phases Lowest { get; private set; }

    public Phases Highest { get; private set; }

    /// <summary>Never positive.</summary>
    public Phases Fall { get; private set; }

    public Phases Rise { get; private set; }

    /// <summary>The conditions, or null where the node has too many basic items or too little precision for them.</summary>
    /// <param name="lp">The relaxation.</param>
    /// <param name="node">A solved node, already narrowed by the gap.</param>
    /// <param name="lanes">The lanes of the basic items that do not follow from the other counts by a group's row.</param>
    /// <param name="losses">The certificate's losses by position.</param>
    /// <param name="bound">The certificate's bound.</param>
    /// <param name="gap">That bound less the target.</param>
    public static Congruences? Of(Relaxation<double> lp, Node<double> node, int[] lanes, double[] losses, double bound, double gap)
    {
        (List<int> movers, List<int> slacks) = ([], []);
        for (int position = node.LaneCount; position < node.PositionCount; position++)
        {
            ref Variable<double> variable = ref node.At(position);
            double steps = (variable.High - variable.Low) / lp.Step[variable.Id];
            if (!(steps < MostSteps) && variable.Id < lp.Items)
            {
                return null;
            }

            if (steps != 0)
            {
                (variable.Id < lp.Items || steps <= MostSlackSteps ? movers : slacks).Add(position);
            }
        }

        if (lanes.Length is 0 or > Phases.LossLane || LatticeBasis.Reduce(Array.ConvertAll(lanes, lane => Spread(node, lane, slacks, Array.IndexOf(lanes, lane)))) is not { } lattice)
        {
            return null;
        }

        var congruences = new Congruences(Array.ConvertAll(lanes, lane => node.At(lane)), lattice, bound, gap);
        return congruences.TryCertify(lp, node, losses, lanes, movers, slacks) && congruences.LargestBox() < MostWholePoints ? congruences : null;
    }

    /// <summary>The range of the slacks' part where the movers leave this much of the gap.</summary>
    public double Width(int row, double left) => Highest[row] - Lowest[row] + (left * (Rise[row] - Fall[row]));

    /// <summary>Whether the moves change the congruence's fractional part at all. That of a total count, say, they do not.</summary>
    public bool Filters(int row) => _filters[row];

    /// <summary>A vector whose length is about the range that the slacks give a basic count.</summary>
    private static double[] Spread(Node<double> node, int lane, List<int> slacks, int basic)
    {
        var spread = new double[slacks.Count + 1 + Phases.Count];
        for (int index = 0; index < slacks.Count; index++)
        {
            ref Variable<double> slack = ref node.At(slacks[index]);
            spread[index] = node.Entry(slacks[index] - node.LaneCount, lane) * slack.Direction * (slack.High - slack.Low);
        }

        double mean = spread.Sum() / (slacks.Count + 1);
        for (int index = 0; index <= slacks.Count; index++)
        {
            spread[index] -= mean;
        }

        // This keeps the vectors independent, and the combinations modest, where rows are exact fills.
        spread[slacks.Count + 1 + basic] = 1e-3;
        return spread;
    }

    private double LargestBox() => Enumerable.Range(0, Basics.Length).Aggregate(1.0, (points, row) => points * (1 + Width(row, Gap)));

    private bool TryCertify(Relaxation<double> lp, Node<double> node, double[] losses, int[] lanes, List<int> movers, List<int> slacks)
    {
        var shifts = new double[movers.Count * Phases.Count];
        Span<double> origin = stackalloc double[Phases.Count], lowest = stackalloc double[Phases.Count], highest = stackalloc double[Phases.Count];
        Span<double> fall = stackalloc double[Phases.Count], rise = stackalloc double[Phases.Count];
        for (int row = 0; row < lanes.Length; row++)
        {
            double[] y = Multipliers(lp, node, lanes, Lattice.Forward[row]);
            double error = 1e-9;
            for (int lane = 1; lane < node.LaneCount; lane++)
            {
                error += Math.Abs(y[lane]) * lp.ErrorWeights[lane];
            }

            for (int lane = 1; lane < node.LaneCount; lane++)
            {
                double weight = Array.IndexOf(lanes, lane) is >= 0 and int basic ? Lattice.Forward[row][basic] : 0;
                error += Math.Abs(Coefficient(lp, y, node.At(lane).Id) + weight) * Math.Max(node.At(lane).High, -node.At(lane).Low);
            }

            if (!(error < LargestError))
            {
                return false;
            }

            origin[row] = Lanes<double>.Dot(ref y[0], ref node.Settled, node.Stride);
            for (int position = node.LaneCount; position < node.PositionCount; position++)
            {
                origin[row] += Coefficient(lp, y, node.At(position).Id) * node.ValueAt(position);
            }

            // W_d stays below 2^28, so its products with the inverse, and their sums, are exact in doubles.
            if (!(Basics.Zip(Lattice.Forward[row], (basic, weight) => basic.High * Math.Abs(weight)).Sum() < 1 << 28))
            {
                return false;
            }

            for (int index = 0; index < movers.Count; index++)
            {
                ref Variable<double> mover = ref node.At(movers[index]);
                double shift = shifts[(index * Phases.Count) + row] = Coefficient(lp, y, mover.Id) * mover.Direction * lp.Step[mover.Id];
                _filters[row] |= Math.Abs(shift - Math.Round(shift)) > 1e-6;
            }

            // Doubling the error also covers the roundings in the sums that the join forms from these numbers.
            (lowest[row], highest[row]) = (-2 * error, 2 * error);
            foreach (int position in slacks)
            {
                ref Variable<double> slack = ref node.At(position);
                (double rate, double width) = (Coefficient(lp, y, slack.Id) * slack.Direction * (1 + 1e-9), slack.High - slack.Low);
                if (losses[position] * width > Gap / 2)
                {
                    (fall[row], rise[row]) = (Math.Min(fall[row], rate / losses[position]), Math.Max(rise[row], rate / losses[position]));
                }
                else
                {
                    (lowest[row], highest[row]) = (lowest[row] + Math.Min(rate * width, 0), highest[row] + Math.Max(rate * width, 0));
                }
            }
        }

        (Origin, Lowest, Highest, Fall, Rise) = (Phases.Of(origin), Phases.Of(lowest), Phases.Of(highest), Phases.Of(fall), Phases.Of(rise));
        SelectiveRows = [.. Enumerable.Range(0, lanes.Length).Where(Filters).OrderBy(row => Width(row, Gap)).Take(Fingerprints.LossLane)];
        var unsorted = new Mover[movers.Count];
        var keys = new double[movers.Count];
        for (int index = 0; index < movers.Count; index++)
        {
            ref Variable<double> mover = ref node.At(movers[index]);
            double step = lp.Step[mover.Id];
            keys[index] = shifts[(index * Phases.Count) + Phases.LossLane] = Math.Max(losses[movers[index]] * step, 0);
            unsorted[index] = new Mover(mover.Id, mover.Direction, (int)((mover.High - mover.Low) / step), Phases.Of(shifts.AsSpan(index * Phases.Count)));
        }

        Movers = Array.ConvertAll(Heuristics.Efficiency.Ascending(keys), index => unsorted[index]);
        return true;
    }

    private static double[] Multipliers(Relaxation<double> lp, Node<double> node, int[] lanes, double[] combination)
    {
        var y = new double[lp.Stride];
        for (int column = 0; column < node.ColumnCount; column++)
        {
            ref Variable<double> variable = ref node.At(node.LaneCount + column);
            for (int basic = 0; variable.Id >= lp.Items && basic < lanes.Length; basic++)
            {
                y[variable.Lane] -= combination[basic] * node.Entry(column, lanes[basic]);
            }
        }

        return y;
    }

    private static double Coefficient(Relaxation<double> lp, double[] y, int id) => Lanes<double>.Dot(ref y[0], ref lp.Columns[id * lp.Stride], (nuint)lp.Stride);
}
