using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Filling;

/// <summary>Units that wait for a container in a fixed order. A long line is not read to its end for each load.</summary>
internal sealed class WaitingLine<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>About how many looks all loads together may spend on items that do not fit.</summary>
    private const int Patience = 4_000_000;
    private const int LeastPatience = 16;

    private readonly T[] _waiting;
    private readonly int[] _order;
    private readonly bool _isBySize;
    private readonly int _mostMisses;

    /// <summary>For each place, itself while it has units, or else a later place.</summary>
    private readonly int[] _next;
    private readonly List<(int Place, T Count)> _boarded = [];

    /// <param name="waiting">The units of each item. The line keeps the array.</param>
    /// <param name="rank">The lowest goes first.</param>
    /// <param name="isBySize">Whether the items that fit tend to be those from some place on.</param>
    public WaitingLine(T[] waiting, Func<int, double> rank, bool isBySize)
    {
        (_waiting, _isBySize) = (waiting, isBySize);
        _order = [.. Enumerable.Range(0, waiting.Length).Where(item => waiting[item] > T.Zero)];
        Array.Sort(Array.ConvertAll(_order, item => rank(item)), _order);
        _next = [.. Enumerable.Range(0, _order.Length + 1)];
        _mostMisses = Math.Max(LeastPatience, Patience / (_order.Length + 1));
    }

    public bool IsEmpty => From(0) == _order.Length;

    public int First => _order[From(0)];

    public long Looks { get; private set; }

    /// <summary>Adds what fits to the load. The units still wait until they <see cref="Leave"/>.</summary>
    public void Board(PatternBuilder<T> builder)
    {
        _boarded.Clear();
        for (int place = From(0), misses = 0; place < _order.Length; place = From(place + 1))
        {
            Looks++;
            if (builder.RoomFor(_order[place], _waiting[_order[place]]) is var count && count > T.Zero)
            {
                builder.Add(_order[place], count);
                _boarded.Add((place, count));
            }
            else if (++misses >= _mostMisses)
            {
                place = _isBySize && misses < 2 * _mostMisses ? LastMiss(builder, place) : _order.Length - 1;
            }
        }
    }

    /// <summary>How many times the units that boarded last are there, up to the limit.</summary>
    public T Repeats(T limit) => _boarded.Aggregate(limit, (times, units) => T.Min(times, _waiting[_order[units.Place]] / units.Count));

    public void Leave(T times)
    {
        foreach ((int place, T count) in _boarded)
        {
            _waiting[_order[place]] -= count * times;
            _next[place] = T.IsZero(_waiting[_order[place]]) ? place + 1 : place;
        }
    }

    /// <summary>Halves the rest of the line, as if all after one that fits did too.</summary>
    private int LastMiss(PatternBuilder<T> builder, int miss)
    {
        for (int fit = _order.Length; fit - miss > 1; Looks++)
        {
            int middle = (miss + fit) >>> 1;
            (miss, fit) = builder.RoomFor(_order[middle], T.One) > T.Zero ? (miss, middle) : (middle, fit);
        }

        return miss;
    }

    private int From(int place)
    {
        while (_next[place] != place)
        {
            place = _next[place] = _next[_next[place]];
        }

        return place;
    }
}
