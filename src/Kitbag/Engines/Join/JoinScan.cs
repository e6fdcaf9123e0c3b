using System.Runtime.Intrinsics;
using Kitbag.Bounds.Lp;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Join;

/// <summary>One thread's part of a join: it walks the combinations of the movers outside the table, and looks up partners for each.</summary>
internal sealed class JoinScan<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>All threads walk the combinations of up to this many movers alike, and claim each by ticket.</summary>
    private const int SharedDepth = 2;

    private readonly Congruences _congruences;
    private readonly Fingerprints _fingerprints;
    private readonly MoveTable _table;
    private readonly Completion<T> _completion;
    private readonly Worker<T> _worker;
    private readonly StrongBox<long> _tickets;
    private readonly Vector128<ushort>[] _singleSteps;
    private readonly int[] _cells;
    private readonly long _workPerPoll;
    private long _ticket;
    private long _turn;
    private int _limit;
    private bool _stopped;

    public JoinScan(JoinNode node, Fingerprints fingerprints, MoveTable table, Worker<T> worker, StrongBox<long> tickets)
    {
        (_congruences, _fingerprints, _table, _worker, _tickets, _workPerPoll) = (node.Congruences, fingerprints, table, worker, tickets, worker.WorkPerPoll);
        _completion = new Completion<T>(node, table, worker);
        _singleSteps = Array.ConvertAll(_congruences.Movers, mover => fingerprints.Of(mover.Shift));
        _cells = new int[table.Layers.Max(layer => layer.CellCount)];
    }

    /// <summary>Returns false where it was stopped.</summary>
    public bool Run()
    {
        Poll();
        _ticket = Interlocked.Increment(ref _tickets.Value);
        Walk(_table.MoverCount, _congruences.Origin, _fingerprints.Of(_congruences.Origin));
        _worker.Continue(_completion.Work);
        return !_stopped;
    }

    /// <summary>Tests a whole batch of keys without a branch, which would often be mispredicted. Bit 2·i is set where key i is among the first <paramref name="count"/>, and passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Passing(ref Vector128<ushort> keys, int count, Vector256<ushort> offsets, Vector256<ushort> widths)
    {
        const uint FirstHalves = 0x5555;
        ref ushort lanes = ref Unsafe.As<Vector128<ushort>, ushort>(ref keys);
        uint halves = PassingHalves(ref lanes, 0, offsets, widths) | PassingHalves(ref lanes, 2, offsets, widths)
            | PassingHalves(ref lanes, 4, offsets, widths) | PassingHalves(ref lanes, 6, offsets, widths);
        return halves & (halves >> 1) & (FirstHalves >> (2 * Math.Max(MoveTable.KeysPerBatch - count, 0)));
    }

    /// <summary>A bit for each half of this key and the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint PassingHalves(ref ushort lanes, int key, Vector256<ushort> offsets, Vector256<ushort> widths)
    {
        Vector256<ushort> capped = Vector256.Max(Vector256.LoadUnsafe(ref lanes, (nuint)(key * Fingerprints.LaneCount)) + offsets, widths);
        return Vector256.Equals(capped.AsUInt64(), widths.AsUInt64()).ExtractMostSignificantBits() << (2 * key);
    }

    private void Walk(int firstMover, in Phases phases, Vector128<ushort> key)
    {
        List<(int, int)> path = _completion.Path;
        bool mine = path.Count > SharedDepth || ++_turn == _ticket;
        if (mine)
        {
            FindPartners(phases, key);
        }

        // The shared levels ignore improvements of the target, so that every thread numbers them alike.
        bool shared = path.Count < SharedDepth;
        if (mine && shared)
        {
            _ticket = Interlocked.Increment(ref _tickets.Value);
        }

        Mover[] movers = _congruences.Movers;
        for (int index = firstMover; index < movers.Length && (mine || shared) && !_stopped; index++)
        {
            int room = (shared ? Fingerprints.FullGap : _limit) - Fingerprints.LossOf(key);
            if (Fingerprints.LossOf(_singleSteps[index]) > room)
            {
                break;
            }

            for (int steps = 1; steps <= movers[index].Steps && !_stopped; steps++)
            {
                Phases shift = movers[index].Shift * steps;
                Vector128<ushort> step = steps == 1 ? _singleSteps[index] : _fingerprints.Of(shift);
                if (Fingerprints.LossOf(step) > room)
                {
                    break;
                }

                path.Add((index, steps));
                Walk(index + 1, phases + shift, key + step);
                path.RemoveAt(path.Count - 1);
            }
        }

        if (mine && path.Count == SharedDepth)
        {
            _ticket = Interlocked.Increment(ref _tickets.Value);
        }
    }

    private void FindPartners(in Phases phases, Vector128<ushort> key)
    {
        ref Vector128<ushort> keys = ref MemoryMarshal.GetArrayDataReference(_table.Keys);
        int[] starts = _table.CellStarts, cells = _cells;
        long work = 20;
        foreach (Layer layer in _table.Layers)
        {
            int left = _limit - Fingerprints.LossOf(key) - layer.LeastLoss;
            if (left < 0)
            {
                break;
            }

            Fingerprints.Window window = _fingerprints.WindowFor(left);
            Vector128<ushort> offset = key + window.Offset, width = window.Width.WithElement(Fingerprints.LossLane, (ushort)_limit);
            (Vector256<ushort> offsets, Vector256<ushort> widths) = (Vector256.Create(offset), Vector256.Create(width));
            int count = layer.FindCells(-offset, window.Width, cells);
            for (int index = 0; index < count; index++)
            {
                (int start, int end) = (starts[cells[index]], starts[cells[index] + 1]);
                work += 8 + end - start;
                for (int first = start; first < end; first += MoveTable.KeysPerBatch)
                {
                    for (uint passed = Passing(ref Unsafe.Add(ref keys, first), end - first, offsets, widths); passed != 0; passed &= passed - 1)
                    {
                        int entry = first + (BitOperations.TrailingZeroCount(passed) / 2);
                        Vector128<ushort> pair = Unsafe.Add(ref keys, entry) + key;
                        if (_fingerprints.WindowFor(Math.Max(_limit - Fingerprints.LossOf(pair), 0)).Admits(pair) && !Complete(phases, _table.Codes[entry]))
                        {
                            return;
                        }
                    }
                }
            }
        }

        _completion.Work += work;
        if (_completion.Work > _workPerPoll)
        {
            Poll();
        }
    }

    /// <summary>Returns false where the scan was stopped.</summary>
    private bool Complete(in Phases phases, uint code)
    {
        _completion.Try(phases, code);
        return _completion.Work <= _workPerPoll || Poll();
    }

    private bool Poll()
    {
        _stopped |= !_worker.Continue(_completion.Work);
        (_completion.Work, _completion.Target) = (0, Real<double>.FromInteger(_worker.Target));
        _limit = _fingerprints.Limit(_congruences.Bound - _completion.Target);
        return !_stopped;
    }
}
