namespace Kitbag.MicroBenchmarks;

/// <summary>Fifteen of 800 players under a budget, with a quota for each of four positions and twenty clubs.</summary>
public class Squads
{
    private const int Players = 800, Clubs = 20;
    private static readonly int[] Positions = [2, 5, 5, 3];

    private Problem? _problem;

    [Params(1, 2, 3)]
    public int Seed { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var random = new Random(Seed);
        (Item Item, int Position, int Club)[] players = [.. Enumerable.Range(0, Players).Select(number =>
        {
            int price = 40 + (int)(-14 * Math.Log(1 - random.NextDouble()));
            return (new Item($"player {number}", (2 * price) + random.Next(-60, 20), price) { Max = 1 }, random.Next(Positions.Length), random.Next(Clubs));
        })];
        IEnumerable<Quota> positions = Positions.Select((count, position) =>
            new Quota($"position {position}", players.Where(player => player.Position == position).Select(player => player.Item.Name)) { Min = count, Max = count });
        IEnumerable<Quota> clubs = players.GroupBy(player => player.Club, player => player.Item.Name).Select(club => new Quota($"club {club.Key}", club) { Max = 3 });
        _problem = new Problem([new("price", 1000)], players.Select(player => player.Item)) { Quotas = [.. positions, .. clubs] };
    }

    [Benchmark]
    public Solution Best() => Solver.Solve(_problem!);

    [Benchmark]
    public Solution ManyThatDiffer() => Solver.Solve(_problem!, new SolveOptions { Top = 150, Differ = 3 });
}
