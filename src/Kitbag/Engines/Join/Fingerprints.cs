using System.Runtime.Intrinsics;

namespace Kitbag.Engines.Join;

/// <summary>
/// The seven most selective congruences in 16-bit fixed point, where addition wraps as the fractional parts do. Losses round down and
/// windows round outwards, so a combination of moves that meets the congruences always passes.
/// </summary>
internal sealed class Fingerprints
{
    public const int LaneCount = 8;
    public const int LossLane = LaneCount - 1;

    /// <summary>The whole gap in fixed point. The sum of two losses still fits 16 bits.</summary>
    public const int FullGap = (1 << 15) - 1;

    private const double Turn = 1 << 16;
    private const int WindowShift = 8;

    private readonly Window[] _windows = new Window[(FullGap >> WindowShift) + 1];
    private readonly int[] _rows;
    private readonly double _lossScale;

    public Fingerprints(Congruences congruences)
    {
        _rows = congruences.SelectiveRows;
        _lossScale = (FullGap - 1) / Math.Max(congruences.Gap, 1e-9);

        // Each mover's fingerprint, and the origin's, is off by at most half a unit.
        double rounding = (congruences.Movers.Length / 2.0) + 2;
        Span<ushort> offsets = stackalloc ushort[LaneCount], widths = stackalloc ushort[LaneCount];
        for (int index = 0; index < _windows.Length; index++)
        {
            double left = ((index + 1) << WindowShift) / _lossScale;
            Phases above = (congruences.Highest + (congruences.Rise * left)) * Turn, below = (congruences.Lowest + (congruences.Fall * left)) * -Turn;
            for (int lane = 0; lane < _rows.Length; lane++)
            {
                double offset = Math.Ceiling(above[_rows[lane]] + rounding), width = offset + Math.Ceiling(below[_rows[lane]] + rounding);
                (offsets[lane], widths[lane]) = width < ushort.MaxValue ? ((ushort)offset, (ushort)width) : (default, ushort.MaxValue);
            }

            widths[LossLane] = FullGap;
            _windows[index] = new Window(Vector128.Create<ushort>(offsets), Vector128.Create<ushort>(widths));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LossOf(Vector128<ushort> fingerprint) => fingerprint.GetElement(LossLane);

    /// <summary>The largest fixed-point loss that moves can total where their true loss is at most <paramref name="gap"/>.</summary>
    public int Limit(double gap) => gap < 0 ? -1 : (int)Math.Min(FullGap, (gap * _lossScale) + 1);

    /// <summary>The window for combinations that leave at most this much of the gap, in fixed point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Window WindowFor(int left) => ref _windows[left >> WindowShift];

    public Vector128<ushort> Of(Phases phases)
    {
        Phases fractions = (phases + (phases.Floor() * -1)) * Turn;
        Span<ushort> lanes = stackalloc ushort[LaneCount];
        for (int lane = 0; lane < _rows.Length; lane++)
        {
            lanes[lane] = unchecked((ushort)(int)(fractions[_rows[lane]] + 0.5));
        }

        lanes[LossLane] = (ushort)Math.Min(phases.Loss * _lossScale, FullGap + 1);
        return Vector128.Create<ushort>(lanes);
    }

    /// <summary>A fingerprint passes where fingerprint + Offset ≤ Width in every lane, wrapped and unsigned.</summary>
    internal readonly record struct Window(Vector128<ushort> Offset, Vector128<ushort> Width)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Admits(Vector128<ushort> fingerprint) => Vector128.Max(fingerprint + Offset, Width) == Width;
    }
}
