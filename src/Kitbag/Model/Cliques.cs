namespace Kitbag.Model;

/// <summary>Gathers pairs of items that exclude each other into sets that all do. Such rows are fewer, and bound better.</summary>
internal sealed class Cliques
{
    /// <summary>The two tables of bits then take 16 MB. With more items the pairs stay as they are, which is as exact.</summary>
    private const int MostItems = 1 << 13;

    /// <summary>So do the pairs that are left after this many passes over a word, which take about a fifth of a second.</summary>
    private const long MostWork = 60_000_000;

    private readonly int _words;
    private readonly ulong[] _excluded;
    private readonly ulong[] _uncovered;

    /// <summary>The items that exclude every member so far, and those that have an uncovered pair with some member.</summary>
    private readonly ulong[] _candidates;
    private readonly ulong[] _useful;
    private readonly ulong[] _members;
    private readonly int[] _clique;
    private long _workLeft;

    private Cliques(int count, int[] rankOf, (int Item, int Other)[] pairs)
    {
        _words = Integer.CeilingDivide(count, 64);
        (_excluded, _candidates, _useful, _members) = (new ulong[_words * count], new ulong[_words], new ulong[_words], new ulong[_words]);
        _clique = new int[count];
        foreach ((int item, int other) in pairs)
        {
            (int first, int second) = (rankOf[item], rankOf[other]);
            _excluded[(first * _words) + (second / 64)] |= 1UL << second;
            _excluded[(second * _words) + (first / 64)] |= 1UL << first;
        }

        _uncovered = [.. _excluded];
    }

    /// <summary>Sets in which every two items are a pair, and of which one holds each pair. They have at most two entries for each pair.</summary>
    public static List<int[]> Cover((int Item, int Other)[] pairs, long mostWork = MostWork)
    {
        (int[] items, int[] rankOf) = Rank(pairs);
        if (items.Length > MostItems)
        {
            return [.. pairs.Select(pair => (int[])[pair.Item, pair.Other])];
        }

        var cliques = new Cliques(items.Length, rankOf, pairs) { _workLeft = mostWork };
        List<int[]> sets = [];
        for (int first = 0; first < items.Length; first++)
        {
            cliques.AddAllFrom(first, sets);
        }

        foreach (int[] set in sets)
        {
            foreach (ref int member in set.AsSpan())
            {
                member = items[member];
            }
        }

        return sets;
    }

    /// <summary>The items that are in a pair, in rising order, and each one's place among them.</summary>
    private static (int[] Items, int[] RankOf) Rank((int Item, int Other)[] pairs)
    {
        int last = -1;
        foreach ((int item, int other) in pairs)
        {
            last = Math.Max(last, Math.Max(item, other));
        }

        (bool[] isPaired, int[] rankOf, List<int> items) = (new bool[last + 1], new int[last + 1], []);
        foreach ((int item, int other) in pairs)
        {
            isPaired[item] = isPaired[other] = true;
        }

        for (int item = 0; item <= last; item++)
        {
            rankOf[item] = items.Count;
            if (isPaired[item])
            {
                items.Add(item);
            }
        }

        return ([.. items], rankOf);
    }

    private Span<ulong> Row(ulong[] table, int item) => table.AsSpan(item * _words, _words);

    private void AddAllFrom(int first, List<int[]> cliques)
    {
        while (_workLeft > 0 && Row(_uncovered, first).ContainsAnyExcept(0UL))
        {
            cliques.Add(GrowFrom(first));
        }

        for (int word = first / 64; word < _words; word++)
        {
            for (ulong bits = Row(_uncovered, first)[word]; bits != 0; bits &= bits - 1)
            {
                int other = (64 * word) + BitOperations.TrailingZeroCount(bits);
                cliques.AddRange(other > first ? [[first, other]] : []);
            }
        }
    }

    private int[] GrowFrom(int first)
    {
        int size = 0;
        Array.Fill(_candidates, ulong.MaxValue);
        Array.Clear(_useful);
        Array.Clear(_members);
        for (int next = first; next >= 0; next = NextMember())
        {
            _clique[size++] = next;
            _members[next / 64] |= 1UL << next;
            for (int word = 0; word < _words; word++)
            {
                _candidates[word] &= _excluded[(next * _words) + word];
                _useful[word] |= _uncovered[(next * _words) + word];
            }
        }

        int[] members = _clique[..size];
        foreach (int member in members)
        {
            for (int word = 0; word < _words; word++)
            {
                _uncovered[(member * _words) + word] &= ~_members[word];
            }
        }

        _workLeft -= (long)size * _words;
        return members;
    }

    private int NextMember()
    {
        for (int word = 0; word < _words; word++)
        {
            if ((_candidates[word] & _useful[word]) is not 0 and ulong bits)
            {
                return (64 * word) + BitOperations.TrailingZeroCount(bits);
            }
        }

        return -1;
    }
}
