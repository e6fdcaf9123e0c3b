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
    private long _workLeft;

    private Cliques(int[] items, (int Item, int Other)[] pairs)
    {
        _words = Integer.CeilingDivide(items.Length, 64);
        (_excluded, _candidates, _useful, _members) = (new ulong[_words * items.Length], new ulong[_words], new ulong[_words], new ulong[_words]);
        foreach ((int item, int other) in pairs)
        {
            (int first, int second) = (Array.BinarySearch(items, item), Array.BinarySearch(items, other));
            Row(_excluded, first)[second / 64] |= 1UL << second;
            Row(_excluded, second)[first / 64] |= 1UL << first;
        }

        _uncovered = [.. _excluded];
    }

    /// <summary>Sets in which every two items are a pair, and of which one holds each pair. They have at most two entries for each pair.</summary>
    public static IEnumerable<int[]> Cover((int Item, int Other)[] pairs, long mostWork = MostWork)
    {
        int[] items = [.. pairs.Select(pair => pair.Item).Union(pairs.Select(pair => pair.Other)).Order()];
        if (items.Length > MostItems)
        {
            return pairs.Select(pair => (int[])[pair.Item, pair.Other]);
        }

        var cliques = new Cliques(items, pairs) { _workLeft = mostWork };
        return Enumerable.Range(0, items.Length).SelectMany(cliques.AllFrom).Select(members => Array.ConvertAll(members, member => items[member]));
    }

    private Span<ulong> Row(ulong[] table, int item) => table.AsSpan(item * _words, _words);

    private List<int[]> AllFrom(int first)
    {
        List<int[]> cliques = [];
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

        return cliques;
    }

    private int[] GrowFrom(int first)
    {
        List<int> members = [];
        Array.Fill(_candidates, ulong.MaxValue);
        Array.Clear(_useful);
        Array.Clear(_members);
        for (int next = first; next >= 0; next = NextMember())
        {
            members.Add(next);
            _members[next / 64] |= 1UL << next;
            for (int word = 0; word < _words; word++)
            {
                _candidates[word] &= _excluded[(next * _words) + word];
                _useful[word] |= _uncovered[(next * _words) + word];
            }
        }

        foreach (int member in members)
        {
            for (int word = 0; word < _words; word++)
            {
                _uncovered[(member * _words) + word] &= ~_members[word];
            }
        }

        _workLeft -= (long)members.Count * _words;
        return [.. members];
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
