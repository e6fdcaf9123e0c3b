using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Reads the 0/1 problems of Jooken, Leyman and De Causmaecker.</summary>
internal static class JookenReader
{
    private const string Layout = "The layout is the number of items, a line 'id profit weight' for each, and the capacity.";

    /// <summary>
    /// OR-Library's first layout starts alike, but has at least six numbers for each that its first number counts, not
    /// three. Ids that count up from 0 or 1 mark a damaged file of this layout.
    /// </summary>
    public static bool Recognises(ReadOnlySpan<byte> text)
    {
        var lines = new Scanner(text);
        if (!int.TryParse(lines.NextLine(), out int count))
        {
            return false;
        }

        long numbers = (3L * count) + 1;
        return Scanner.CountWords(lines.Rest, numbers + 1) == numbers || (IdOf(lines.NextLine()) is (0 or 1) and int first && IdOf(lines.NextLine()) == first + 1);
    }

    /// <summary>Whether the start of a large file has this layout's lines, whatever its ids are.</summary>
    public static bool MayStart(ReadOnlySpan<byte> start)
    {
        const int LinesSampled = 1000;
        var lines = new Scanner(start);
        bool fits = Scanner.CountWords(lines.NextLine(), 2) == 1;
        for (int line = 0; fits && line < LinesSampled; line++)
        {
            fits = Scanner.CountWords(lines.NextLine(), 4) == 3;
        }

        return fits;
    }

    public static Problem Read(SourceText text)
    {
        var lines = new Scanner(text.Span);
        int count = text.Count(lines.NextLine(), "items", Limits.Items);
        List<Item> items = [];
        while (items.Count < count)
        {
            var words = new Scanner(NextLine(text, ref lines, 3, items.Count, count));
            words.NextWord();
            items.Add(Unnamed.Item(items.Count, text.Number(words.NextWord()), [text.Amount(words.NextWord())], BigInteger.One));
        }

        Rational capacity = text.Number(NextLine(text, ref lines, 1, count, count));
        NextLine(text, ref lines, 0, count, count);
        return Unnamed.Problem([capacity], items);
    }

    private static int? IdOf(ReadOnlySpan<byte> line) => Scanner.CountWords(line, 4) == 3 && int.TryParse(new Scanner(line).NextWord(), out int id) ? id : null;

    private static ReadOnlySpan<byte> NextLine(SourceText text, scoped ref Scanner lines, int words, int itemsRead, int count)
    {
        ReadOnlySpan<byte> line = lines.NextLine();
        if (Scanner.CountWords(line) != words)
        {
            string expected = words switch { 3 => "an item", 1 => "the capacity", _ => "the file's end" };
            throw text.Fault(line, $"after {itemsRead} of {count} items, {expected} belongs here, not {(line.IsEmpty ? "the file's end" : Wording.Quote(line))}. Correct the line or the count. {Layout}");
        }

        return line;
    }
}
