using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Reads the bin packing problems of BPPLIB, and the vector packing problems of VPSolver's vbp format.</summary>
internal ref struct BinPackingReader(SourceText text, string layout)
{
    private const string BpplibLayout = "The layout is the number of sizes, the capacity, and for each size a line 'weight quantity', or only 'weight'.";
    private const string VbpLayout = "The layout is the number of resources, a line of their capacities, the number of sizes, and for each size a line of its weights and its quantity.";

    private Scanner _lines = new(text.Span);

    /// <summary>The format that the first lines are laid out in, or null. A plain list of numbers must also be as long as its first one says.</summary>
    public static FileFormat? Recognise(ReadOnlySpan<byte> text)
    {
        var lines = new Scanner(text);
        if (!int.TryParse(lines.NextLine(), out int first) || first < 1)
        {
            return null;
        }

        return (Scanner.CountWords(lines.NextLine()), Scanner.CountWords(lines.NextLine(), 3), Scanner.CountWords(lines.NextLine())) switch
        {
            (long capacities, 1, long item) when capacities == first && item == capacities + 1 => FileFormat.Vbp,
            (1, 2, 0 or 2) => FileFormat.Bpplib,
            (1, 1, 0 or 1) when Scanner.CountWords(text, first + 3L) == first + 2L => FileFormat.Bpplib,
            _ => null,
        };
    }

    /// <summary>Whether the start of a large file may be BPPLIB's list of weights, whose length cannot be checked yet.</summary>
    public static bool MayStartList(ReadOnlySpan<byte> start)
    {
        var lines = new Scanner(start);
        return int.TryParse(lines.NextLine(), out int count) && count <= Limits.Items
            && Scanner.CountWords(lines.NextLine(), 2) == 1 && Scanner.CountWords(lines.Rest) <= count;
    }

    public static PackingProblem ReadBpplib(SourceText text)
    {
        var reader = new BinPackingReader(text, BpplibLayout);
        int count = reader.ReadCount("sizes", Limits.Items);
        Rational[] capacity = reader.ReadCapacities(1);
        bool hasQuantities = Scanner.CountWords(new Scanner(reader._lines.Rest).NextLine(), 2) == 2;
        return reader.ReadItems(capacity, count, hasQuantities);
    }

    public static PackingProblem ReadVbp(SourceText text)
    {
        var reader = new BinPackingReader(text, VbpLayout);
        Rational[] capacities = reader.ReadCapacities(reader.ReadCount("resources", InputLimits.DenseResources));
        int count = reader.ReadCount("sizes", InputLimits.DenseItemsWith(capacities.Length));
        return reader.ReadItems(capacities, count, hasQuantities: true);
    }

    private int ReadCount(string things, int limit) => text.Count(NextLine(1, $"the number of {things}"), things, limit);

    private Rational[] ReadCapacities(int resources)
    {
        var words = new Scanner(NextLine(resources, resources == 1 ? "the capacity" : $"a line of {resources} capacities"));
        var capacities = new Rational[resources];
        foreach (ref Rational capacity in capacities.AsSpan())
        {
            ReadOnlySpan<byte> word = words.NextWord();
            capacity = text.Number(word) is { Sign: >= 0 } number ? number : throw text.Fault(word, $"the capacity {Wording.Quote(word)} is negative. Use 0 or more.");
        }

        return capacities;
    }

    private PackingProblem ReadItems(Rational[] capacities, int count, bool hasQuantities)
    {
        List<Item> items = [];
        var use = new Rational[capacities.Length];
        int width = use.Length + (hasQuantities ? 1 : 0);
        string expected = $"a line of {(width == 1 ? "1 number" : $"{width} numbers")} for one of the {count} sizes";
        while (items.Count < count)
        {
            var words = new Scanner(NextLine(width, expected));
            foreach (ref Rational amount in use.AsSpan())
            {
                amount = text.Amount(words.NextWord());
            }

            BigInteger quantity = hasQuantities ? ReadQuantity(words.NextWord()) : BigInteger.One;
            items.Add(Unnamed.Item(items.Count, Rational.Zero, use, quantity) with { Min = quantity });
        }

        NextLine(0, $"after {count} sizes, the file's end");
        return Unnamed.Packing(capacities, items);
    }

    private readonly BigInteger ReadQuantity(ReadOnlySpan<byte> word) => text.Number(word) is { IsInteger: true, Sign: >= 0 } quantity
        ? quantity.Numerator
        : throw text.Fault(word, $"the quantity {Wording.Quote(word)} is not a whole number of 0 or more. Correct it. {layout}");

    private ReadOnlySpan<byte> NextLine(int words, string expected)
    {
        ReadOnlySpan<byte> line = _lines.NextLine();
        return Scanner.CountWords(line) == words
            ? line
            : throw text.Fault(line, $"{expected} belongs here, not {(line.IsEmpty ? "the file's end" : Wording.Quote(line))}. Correct the line or the count. {layout}");
    }
}
