using System.Numerics;

namespace Kitbag.Formats;

/// <summary>
/// Reads both layouts of OR-Library's 0/1 problems. Line ends mean nothing in them, so one missing number would shift
/// all that follow: the numbers are counted before any problem is read.
/// </summary>
internal static class OrLibraryReader
{
    private const string FirstLayout = "The layout is the number of problems, then for each: n m optimum, n profits, m rows of n weights, m capacities.";
    private const string SecondLayout = "The layout is: m n, n profits, m capacities, m rows of n weights, the optimum.";
    private const int MostListed = 10_000;

    public static IEnumerable<Func<Problem>> SplitFirstLayout(SourceText text) => Split(text, FirstLayoutBlocks(text, isWhole: true));

    public static IEnumerable<Func<Problem>> SplitSecondLayout(SourceText text) => Split(text, SecondLayoutBlocks(text, isWhole: true));

    /// <summary>Throws for the faults in a file's start that nothing after it could mend.</summary>
    public static void CheckStart(SourceText start, FileFormat layout)
    {
        if (layout == FileFormat.OrLibrary2)
        {
            Check(SecondLayoutBlocks(start, isWhole: false));
        }
        else if (!MayStartOneProblem(start.Span))
        {
            Check(FirstLayoutBlocks(start, isWhole: false));
        }
    }

    /// <summary>Whether the text has just as many numbers as its counts ask for in the first layout.</summary>
    public static bool FitsFirstLayout(SourceText text)
    {
        try
        {
            Check(FirstLayoutBlocks(text, isWhole: true));
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>The first line of the form "problem NAME" that a line of plus signs follows.</summary>
    public static Range? FindHeading(ReadOnlySpan<byte> text)
    {
        for (int from = 0, found; (found = text[from..].IndexOf("problem "u8)) >= 0; from += found + 1)
        {
            int start = from + found;
            var lines = new Scanner(text[start..]);
            if (text[..start].TrimEnd(" \t"u8) is [] or [.., (byte)'\n'] && Scanner.CountWords(lines.NextLine()) == 2)
            {
                int end = text.Length - lines.Rest.Length;
                if (lines.NextLine().StartsWith("+++"u8))
                {
                    return start..end;
                }
            }
        }

        return null;
    }

    /// <summary>Whether the text has exactly the numbers of one problem, with no count or heading before it, as mirrors keep them.</summary>
    public static bool IsOneProblem(ReadOnlySpan<byte> text, bool capacitiesFirst)
    {
        var words = new Scanner(text);
        if (!int.TryParse(words.NextWord(), out int first) || !int.TryParse(words.NextWord(), out int second) || first < 1 || second < 1)
        {
            return false;
        }

        long numbers = BodyLength(first, second);
        long found = words.SkipWords(numbers + 2);
        return found == numbers + 1 || (capacitiesFirst && found == numbers);
    }

    private static long BodyLength(int items, int resources) => ((long)items * resources) + items + resources;

    private static bool MayStartOneProblem(ReadOnlySpan<byte> start)
    {
        var words = new Scanner(start);
        return int.TryParse(words.NextWord(), out int items) && int.TryParse(words.NextWord(), out int resources)
            && InputLimits.FitsDense(items, resources)
            && Scanner.CountWords(words.Rest) <= BodyLength(items, resources) + 1;
    }

    // Going through the blocks twice spares a list of them, which a file of tiny problems would make many times its own size.
    private static IEnumerable<Func<Problem>> Split(SourceText text, IEnumerable<Block> blocks)
    {
        Block[] few = [.. blocks.Take(MostListed)];
        if (few.Length == MostListed)
        {
            Check(blocks);
        }

        return (few.Length < MostListed ? few : blocks).Select(block => (Func<Problem>)(() => Read(text, block)));
    }

    private static void Check(IEnumerable<Block> blocks) => _ = blocks.Count();

    private static IEnumerable<Block> FirstLayoutBlocks(SourceText text, bool isWhole)
    {
        var words = new Scanner(text.Span);
        int count = isWhole && IsOneProblem(text.Span, capacitiesFirst: false) ? 1 : text.Count(words.NextWord(), "problems", int.MaxValue);
        int next = text.OffsetOf(words.Rest);
        for (int done = 0; done < count; done++)
        {
            if (isWhole && Scanner.CountWords(text.Span[next..], 1) == 0)
            {
                throw text.Fault(next, $"the file ends after {done} of its {count} problems. Check that it is whole. {FirstLayout}");
            }

            if (Measure(text, text.Span[next..], capacitiesFirst: false, isWhole) is not { } block)
            {
                yield break;
            }

            next = block.End;
            yield return block;
        }

        RefuseMore(text, new Scanner(text.Span[next..]), FirstLayout);
    }

    private static IEnumerable<Block> SecondLayoutBlocks(SourceText text, bool isWhole)
    {
        int start = FindHeading(text.Span)?.End.Value ?? 0;
        for (bool more = true; more;)
        {
            Range? heading = FindHeading(text.Span[start..]);
            more = heading is not null;
            ReadOnlySpan<byte> numbers = text.Span[start..][..(heading?.Start ?? ^0)].Trim(" \t\n+"u8);
            if (Measure(text, numbers, capacitiesFirst: true, isWhole || more) is not { } block)
            {
                yield break;
            }

            var words = new Scanner(numbers[(block.End - text.OffsetOf(numbers))..]);

            // The known optimum.
            words.NextWord();
            if (isWhole || !StartsHeading(words))
            {
                RefuseMore(text, words, SecondLayout);
            }

            start += heading?.End.Value ?? 0;
            yield return block;
        }
    }

    // The start of a file may end within the lines that part two problems.
    private static bool StartsHeading(Scanner words) => words.NextWord() is [(byte)'+' or (byte)'p', ..];

    /// <summary>Finds the extent of the problem that the numbers start with. Null where text that is not whole ends within it.</summary>
    private static Block? Measure(SourceText text, ReadOnlySpan<byte> numbers, bool capacitiesFirst, bool isWhole)
    {
        var words = new Scanner(numbers);
        ReadOnlySpan<byte> first = words.NextWord();
        ReadOnlySpan<byte> second = words.NextWord();
        if (!isWhole && second.IsEmpty)
        {
            return null;
        }

        int resources = text.Count(capacitiesFirst ? first : second, "resources", InputLimits.DenseResources);
        int items = text.Count(capacitiesFirst ? second : first, "items", InputLimits.DenseItemsWith(resources));
        words.SkipWords(capacitiesFirst ? 0 : 1);
        int start = text.OffsetOf(words.Rest);
        long needed = BodyLength(items, resources);
        long found = words.SkipWords(needed);
        if (found < needed && isWhole)
        {
            throw text.Fault(first, $"{items} items and {resources} resources need {needed} numbers, but {found} follow. Check that the file is whole. {(capacitiesFirst ? SecondLayout : FirstLayout)}");
        }

        return found < needed ? null : new Block(start, text.OffsetOf(words.Rest), items, resources, capacitiesFirst);
    }

    private static void RefuseMore(SourceText text, Scanner words, string layout)
    {
        if (words.NextWord() is { IsEmpty: false } extra)
        {
            throw text.Fault(extra, $"{Wording.Quote(extra)} follows the problem's last number. Correct the counts, or remove it. {layout}");
        }
    }

    private static Problem Read(SourceText text, Block block)
    {
        (int start, _, int items, int resources, bool capacitiesFirst) = block;
        var words = new Scanner(text.Span[start..]);
        Rational[] values = ReadNumbers(text, ref words, items);
        Rational[]? capacities = capacitiesFirst ? ReadNumbers(text, ref words, resources) : null;
        var use = new Rational[items * resources];
        for (int resource = 0; resource < resources; resource++)
        {
            for (int item = 0; item < items; item++)
            {
                use[(item * resources) + resource] = text.Amount(words.NextWord());
            }
        }

        return Unnamed.Problem(
            capacities ?? ReadNumbers(text, ref words, resources),
            values.Select((value, item) => Unnamed.Item(item, value, use.AsSpan(item * resources, resources), BigInteger.One)));
    }

    private static Rational[] ReadNumbers(SourceText text, ref Scanner words, int count)
    {
        var numbers = new Rational[count];
        foreach (ref Rational number in numbers.AsSpan())
        {
            number = text.Number(words.NextWord());
        }

        return numbers;
    }

    /// <summary>Where a problem's values, weights and capacities stand in the text, and how many there are.</summary>
    private readonly record struct Block(int Start, int End, int Items, int Resources, bool CapacitiesFirst);
}
