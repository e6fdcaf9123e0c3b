using System.Numerics;

namespace Kitbag.Tests.Containers;

/// <summary>Packing problems of familiar shapes.</summary>
internal static class PackingProblems
{
    public static ContainerType Bar(Rational length) => new("bar", length) { Cost = 1 };

    public static Item Piece(string name, BigInteger quantity, params Rational[] use) => new(name, 0, use.AsSpan()) { Min = quantity, Max = quantity };

    public static PackingProblem Order(ContainerType container, params IEnumerable<Item> pieces) =>
        new(container.Capacity.Select((_, index) => index == 0 ? "length" : $"size{index}"), [container], pieces) { Goal = Goal.Minimize };

    /// <summary>Pieces cut at random from this many full containers, which are therefore the fewest.</summary>
    public static PackingProblem CutFromFull(Random random, int containers, int piecesEach, int resources)
    {
        const int Capacity = 1000;
        int wobble = Capacity / piecesEach / 3;
        Rational[] Cut()
        {
            int[] marks = [0, .. Enumerable.Range(1, piecesEach - 1).Select(cut => (cut * Capacity / piecesEach) + random.Next(-wobble, wobble)), Capacity];
            return [.. marks.Zip(marks.Skip(1), (from, to) => (Rational)(to - from))];
        }

        IEnumerable<Item> pieces =
            from container in Enumerable.Range(0, containers)
            let cuts = Enumerable.Range(0, resources).Select(_ => Cut()).ToArray()
            from piece in Enumerable.Range(0, piecesEach)
            select Piece($"p{container}.{piece}", 1, [.. cuts.Select(cut => cut[piece])]);
        return Order(new ContainerType("bin", [.. Enumerable.Repeat((Rational?)Capacity, resources)]) { Cost = 1 }, pieces);
    }
}
