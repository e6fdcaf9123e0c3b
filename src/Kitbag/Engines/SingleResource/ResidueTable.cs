using System.Runtime.Intrinsics;

namespace Kitbag.Engines.SingleResource;

/// <summary>The least loss with which the moves so far reach each residue, and a bit for each move and residue to retrace them.</summary>
internal sealed class ResidueTable
{
    /// <summary>Every loss that is passed in is below this, which stands for "not reached".</summary>
    public const long Ceiling = 1L << 61;

    private const int LargestModulus = 1 << 26;

    private readonly Meter meter;
    private readonly List<(int Move, int Shift, byte[] Made)> rows = [];
    private long[] losses;
    private long[] spare;

    private ResidueTable(int modulus, Meter meter)
    {
        (this.meter, losses, spare) = (meter, GC.AllocateUninitializedArray<long>(modulus), GC.AllocateUninitializedArray<long>(modulus));
        losses.AsSpan().Fill(Ceiling);
        losses[0] = 0;
    }

    public static ResidueTable? TryCreate(long modulus, Meter meter) =>
        modulus <= LargestModulus && meter.TryReserve(2 * sizeof(long) * modulus) ? new((int)modulus, meter) : null;

    /// <summary>Decides a move. Returns false at the memory limit.</summary>
    public bool TryDecide(int move, int shift, long loss)
    {
        int wrapping = losses.Length - shift;
        int bytes = BytesFor(shift) + BytesFor(wrapping);
        if (!meter.TryReserve(bytes))
        {
            return false;
        }

        byte[] made = new byte[bytes];
        Relax(losses.AsSpan(..shift), losses.AsSpan(wrapping..), loss, spare.AsSpan(..shift), made);
        Relax(losses.AsSpan(shift..), losses.AsSpan(..wrapping), loss, spare.AsSpan(shift..), made.AsSpan(BytesFor(shift)));
        (losses, spare) = (spare, losses);
        rows.Add((move, shift, made));
        meter.Work += 8 + (losses.Length / 4);
        return true;
    }

    /// <summary>
    /// The residue with the least loss once each unit that it falls short of <paramref name="room"/> is charged
    /// <paramref name="emptyLoss"/>, or -1 if none is within <paramref name="allowed"/>.
    /// </summary>
    public int Best(int room, long emptyLoss, long allowed)
    {
        (int best, int residue, int empty) = (-1, room, 0);
        for (long charge = 0; charge <= allowed && empty < losses.Length; charge += emptyLoss, empty++)
        {
            if (losses[residue] + charge <= allowed)
            {
                (best, allowed) = (residue, losses[residue] + charge - 1);
            }

            residue = (residue == 0 ? losses.Length : residue) - 1;
        }

        meter.Work += empty / 2;
        return best;
    }

    /// <summary>The moves that reach a residue with the least loss.</summary>
    public IEnumerable<int> MovesTo(int residue)
    {
        for (int row = rows.Count - 1; row >= 0; row--)
        {
            (int move, int shift, byte[] made) = rows[row];
            int bit = residue < shift ? residue : (8 * BytesFor(shift)) + residue - shift;
            if (((made[bit / 8] >> (bit % 8)) & 1) != 0)
            {
                residue += (residue < shift ? losses.Length : 0) - shift;
                yield return move;
            }
        }
    }

    private static int BytesFor(int bits) => (bits + 7) / 8;

    private static void Relax(ReadOnlySpan<long> stay, ReadOnlySpan<long> from, long loss, Span<long> least, Span<byte> made)
    {
        int at = 0;
        for (Vector256<long> extra = Vector256.Create(loss); Vector128.IsHardwareAccelerated && at <= stay.Length - 4; at += 4)
        {
            (Vector256<long> stayed, Vector256<long> moved) = (Vector256.Create(stay.Slice(at, 4)), Vector256.Create(from.Slice(at, 4)) + extra);
            Vector256<long> better = Vector256.LessThan(moved, stayed);
            Vector256.ConditionalSelect(better, moved, stayed).CopyTo(least.Slice(at, 4));
            made[at >> 3] |= (byte)(better.ExtractMostSignificantBits() << (at & 7));
        }

        for (; at < stay.Length; at++)
        {
            least[at] = Math.Min(stay[at], from[at] + loss);
            made[at / 8] |= (byte)(Products.Bit(least[at] < stay[at]) << (at % 8));
        }
    }
}
