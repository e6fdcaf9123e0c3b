using System.Runtime.Intrinsics;
using Kitbag.Heuristics;

namespace Kitbag.Engines.Join;

/// <summary>
/// Every combination of the cheapest movers that fits the gap. Entries are in layers by loss, and each layer is a grid
/// on the fingerprints, so a query reads only the layers that it can afford and only the cells in its window.
/// One table is filled again and again, since fresh memory costs more than filling it.
/// </summary>
internal sealed class MoveTable(int mostEntries)
{
    /// <summary>Each layer holds this multiple of all below it, so a query meets few layers, and reads few entries that it cannot afford.</summary>
    private const int LayerGrowth = 3, SmallestLayer = 32;

    /// <summary>A key, a code and a share of a cell, with room for the arrays that growth leaves behind.</summary>
    public const int BytesPerEntry = 32;

    /// <summary>A scan reads so many keys at once, so the array has this many to spare at its end.</summary>
    public const int KeysPerBatch = 8;

    private const int BinShift = 8;
    private const int Bins = (Fingerprints.FullGap >> BinShift) + 1;

    private readonly Layer[] _layerOfBin = new Layer[Bins];
    private MoveList _outer = new();
    private MoveList _inner = new();

    public int MoverCount { get; private set; }

    public int Count { get; private set; }

    public Vector128<ushort>[] Keys { get; private set; } = [];

    /// <summary>Each entry's places in the two lists, 16 bits each.</summary>
    public uint[] Codes { get; private set; } = [];

    /// <summary>Where each cell's entries start; the next cell's start is their end.</summary>
    public int[] CellStarts { get; private set; } = [];

    public Layer[] Layers { get; private set; } = [];

    public Phases ShiftOf(uint code) => _outer.Shifts[(int)(code >> 16)] + _inner.Shifts[(ushort)code];

    public void AddMoves(uint code, List<(int Mover, int Steps)> moves)
    {
        _outer.AddMoves((int)(code >> 16), moves);
        _inner.AddMoves((ushort)code, moves);
    }

    /// <summary>Fills the table from the first movers. Returns false where they make too many entries.</summary>
    public bool TryFill(Congruences congruences, Fingerprints fingerprints, int movers)
    {
        (_outer, _inner, MoverCount) = (new MoveList(), new MoveList(), movers);
        for (int index = 0; index < movers; index++)
        {
            if (!(_inner.Keys.Length <= _outer.Keys.Length ? _inner : _outer).TryInclude(index, congruences.Movers[index], fingerprints))
            {
                return false;
            }
        }

        int[] order = Efficiency.Ascending(Array.ConvertAll(_inner.Keys.ToArray(), key => (double)Fingerprints.LossOf(key)));
        Vector128<ushort>[] inner = Array.ConvertAll(order, entry => _inner.Keys[entry]);
        if (!TryLayOut(congruences, inner, out int cells))
        {
            return false;
        }

        Reserve(cells);
        Place(inner, order, counting: true);
        int[] starts = CellStarts;
        for (int cell = 1; cell <= cells; cell++)
        {
            starts[cell] += starts[cell - 1];
        }

        Place(inner, order, counting: false);
        return true;
    }

    /// <summary>Cuts the losses into layers that grow about fourfold.</summary>
    private bool TryLayOut(Congruences congruences, Vector128<ushort>[] inner, out int cells)
    {
        Span<int> entriesInBin = stackalloc int[Bins];
        (Count, cells) = (0, 0);
        foreach (Vector128<ushort> outer in _outer.Keys)
        {
            int entry = 0;
            for (int loss; entry < inner.Length && (loss = Fingerprints.LossOf(outer + inner[entry])) <= Fingerprints.FullGap; entry++)
            {
                entriesInBin[loss >> BinShift]++;
            }

            if ((Count += entry) > mostEntries)
            {
                return false;
            }
        }

        List<Layer> layers = [];
        for (int bin = 0, below = 0; bin < Bins;)
        {
            (int first, int entries) = (bin, 0);
            while (bin < Bins && (entries < Math.Max(SmallestLayer, LayerGrowth * below) || entriesInBin[bin] == 0))
            {
                entries += entriesInBin[bin++];
            }

            var layer = new Layer(congruences, first << BinShift, cells, entries);
            layers.Add(layer);
            _layerOfBin.AsSpan(first..bin).Fill(layer);
            (cells, below) = (cells + layer.CellCount, below + entries);
        }

        Layers = [.. layers];
        return true;
    }

    private void Reserve(int cells)
    {
        if (Codes.Length < Count)
        {
            // Large arrays cost nothing until they are touched, so room for later rounds is cheap.
            int room = (int)Math.Min(Count < 2000 ? Count : 8L * Count, mostEntries);
            (Keys, Codes) = (GC.AllocateUninitializedArray<Vector128<ushort>>(room + KeysPerBatch), GC.AllocateUninitializedArray<uint>(room));
        }

        CellStarts = CellStarts.Length > cells ? CellStarts : GC.AllocateUninitializedArray<int>(Math.Max(cells + 1, Keys.Length / 4));
        Array.Clear(CellStarts, 0, cells + 1);
    }

    /// <summary>One of the two passes of a counting sort, which makes the entries anew rather than store them twice.</summary>
    private void Place(Vector128<ushort>[] inner, int[] order, bool counting)
    {
        (Vector128<ushort>[] keys, uint[] codes, int[] starts, Layer[] layerOfBin) = (Keys, Codes, CellStarts, _layerOfBin);
        ReadOnlySpan<Vector128<ushort>> outer = _outer.Keys;
        for (int first = 0; first < outer.Length; first++)
        {
            for (int second = 0; second < inner.Length; second++)
            {
                Vector128<ushort> key = outer[first] + inner[second];
                if (Fingerprints.LossOf(key) > Fingerprints.FullGap)
                {
                    break;
                }

                ref int start = ref starts[layerOfBin[Fingerprints.LossOf(key) >> BinShift].CellOf(key)];
                if (counting)
                {
                    start++;
                }
                else
                {
                    int place = --start;
                    (keys[place], codes[place]) = (key, ((uint)first << 16) | (uint)order[second]);
                }
            }
        }
    }
}
