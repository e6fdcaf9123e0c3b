using Kitbag.Linear;

namespace Kitbag.Bounds.Cuts;

/// <summary>
/// Sets of literals of which a plan has one at most. Two literals clash where their weights together pass the capacity of some
/// <see cref="BinaryKnapsack"/>. Each set is grown greedily from a literal that the point has in part.
/// </summary>
internal sealed class CliqueCuts(FractionalPoint point)
{
    /// <summary>A round may take this much work, and this many passes over the program.</summary>
    private const int FreeWork = 1_000_000;
    private const int MostPasses = 15;

    private const double LeastSum = 1.01;

    private readonly BinaryKnapsack _knapsack = new(point);
    private readonly TermSum _cut = new(point.Program.ItemCount);
    private readonly int _words = Integer.CeilingDivide(2 * point.Program.ItemCount, 64);

    /// <summary>Each limit of a row that has a clash, with its literals by falling weight.</summary>
    private readonly (int[] Literals, long[] Weights, long Capacity)?[] _limits = new (int[], long[], long)?[2 * point.Program.FirstCut];
    private readonly ulong[]?[] _clashes = new ulong[2 * point.Program.ItemCount][];

    /// <summary>Literal 2j is item j at its low, and 2j + 1 at its high.</summary>
    public void Find()
    {
        long mostWork = point.Work + FreeWork + (MostPasses * point.Program.PassWork);
        int[] partial = [.. Enumerable.Range(0, _clashes.Length).Where(literal => point.IsBinary(literal / 2) && !FractionalPoint.IsWhole(point.Levels[literal / 2]))];
        Array.Sort(Array.ConvertAll(partial, literal => -LevelOf(literal)), partial);
        point.Work += 4L * _clashes.Length;
        var candidates = new ulong[_words];
        HashSet<int> seen = [];
        List<int> members = [];
        List<(List<int> Members, ulong[] Candidates)> found = [];
        foreach (int first in partial.TakeWhile(_ => point.Work < mostWork))
        {
            members.Clear();
            Array.Fill(candidates, ulong.MaxValue);
            Join(first, members, candidates);
            foreach (int literal in partial)
            {
                if ((candidates[literal >> 6] & (1UL << literal)) != 0)
                {
                    Join(literal, members, candidates);
                }
            }

            point.Work += 100 + partial.Length;
            if (members.Sum(LevelOf) > LeastSum && seen.Add(members.Aggregate(0, (hash, literal) => hash ^ Integer.Hash(0, (long)literal))))
            {
                found.Add(([.. members], [.. candidates]));
            }
        }

        foreach ((List<int> clique, ulong[] others) in found.OrderByDescending(clique => clique.Members.Sum(LevelOf)))
        {
            Complete(clique, others, mostWork);
        }
    }

    private static Literal LiteralOf(int literal) => new(literal / 2, IsHigh: literal % 2 == 1, 1, 0);

    private double LevelOf(int literal) => literal % 2 == 1 ? point.Levels[literal / 2] - point.Low[literal / 2] : point.High[literal / 2] - point.Levels[literal / 2];

    private void Complete(List<int> members, ulong[] candidates, long mostWork)
    {
        for (int word = 0; word < _words; word++)
        {
            while (candidates[word] != 0 && point.Work < mostWork)
            {
                Join((64 * word) + BitOperations.TrailingZeroCount(candidates[word]), members, candidates);
            }
        }

        _cut.Clear();
        long shift = members.Sum(literal => _knapsack.AddTo(_cut, LiteralOf(literal), 1));
        _cut.OfferTo(point, 1 + shift);
    }

    private void Join(int literal, List<int> members, ulong[] candidates)
    {
        members.Add(literal);
        ulong[] clashes = _clashes[literal] ??= FindClashes(literal);
        for (int word = 0; word < candidates.Length; word++)
        {
            candidates[word] &= clashes[word];
        }

        point.Work += 10 + _words;
    }

    private ulong[] FindClashes(int literal)
    {
        (var clashes, LinearProgram program) = (new ulong[_words], point.Program);
        for (int cell = program.Starts[literal / 2]; cell < program.Starts[(literal / 2) + 1] && program.RowOf[cell] < program.FirstCut; cell++)
        {
            (int row, bool isHigh) = (program.RowOf[cell], program.AmountOf[cell] > 0 == (literal % 2 == 1));
            (int[] others, long[] weights, long capacity) = _limits[(2 * row) + (isHigh ? 1 : 0)] ??= Sort(program.Rows[row], isHigh);
            int count = 0;
            for (; count < others.Length && weights[count] > capacity - Math.Abs(program.AmountOf[cell]); count++)
            {
                clashes[others[count] >> 6] |= 1UL << others[count];
            }

            point.Work += 10 + (2 * count);
        }

        clashes[literal >> 6] &= ~(1UL << literal);
        point.Work += 30 + _words;
        return clashes;
    }

    private (int[] Literals, long[] Weights, long Capacity) Sort(LinearRow row, bool isHigh)
    {
        if (!(isHigh ? row.HasHigh : row.HasLow))
        {
            return ([], [], 0);
        }

        _knapsack.Load(row, isHigh);
        List<Literal> literals = _knapsack.Literals;
        literals.RemoveAll(literal => literal.Weight + row.Largest <= _knapsack.Capacity);
        if (row.Largest > 1)
        {
            literals.Sort((left, right) => right.Weight.CompareTo(left.Weight));
        }

        point.Work += 100 + (15 * literals.Count);
        return ([.. literals.Select(literal => (2 * literal.Item) + (literal.IsHigh ? 1 : 0))], [.. literals.Select(literal => literal.Weight)], _knapsack.Capacity);
    }
}
