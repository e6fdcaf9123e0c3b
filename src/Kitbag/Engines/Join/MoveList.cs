using System.Runtime.Intrinsics;

namespace Kitbag.Engines.Join;

/// <summary>Every combination of some movers that fits the gap. Two of these, crossed, make a <see cref="MoveTable"/>.</summary>
internal sealed class MoveList
{
    public const int MostEntries = 1 << 16;

    /// <summary>Each entry is an earlier entry plus one move. Entry 0 is no move at all.</summary>
    private readonly List<(int Earlier, int Mover, int Steps)> _links = [default];
    private readonly List<Phases> _shifts = [default];
    private readonly List<Vector128<ushort>> _keys = [default];

    public ReadOnlySpan<Vector128<ushort>> Keys => CollectionsMarshal.AsSpan(_keys);

    public ReadOnlySpan<Phases> Shifts => CollectionsMarshal.AsSpan(_shifts);

    /// <summary>Crosses the list with one more mover. Returns false where it would grow too long.</summary>
    public bool TryInclude(int index, Mover mover, Fingerprints fingerprints)
    {
        for (int steps = 1, before = _keys.Count; steps <= mover.Steps && _keys.Count <= MostEntries; steps++)
        {
            Phases shift = mover.Shift * steps;
            Vector128<ushort> key = fingerprints.Of(shift);
            for (int entry = 0; entry < before; entry++)
            {
                if (Fingerprints.LossOf(_keys[entry] + key) <= Fingerprints.FullGap)
                {
                    _keys.Add(_keys[entry] + key);
                    _shifts.Add(_shifts[entry] + shift);
                    _links.Add((entry, index, steps));
                }
            }
        }

        return _keys.Count <= MostEntries;
    }

    public void AddMoves(int entry, List<(int Mover, int Steps)> moves)
    {
        for (; entry > 0; entry = _links[entry].Earlier)
        {
            moves.Add((_links[entry].Mover, _links[entry].Steps));
        }
    }
}
