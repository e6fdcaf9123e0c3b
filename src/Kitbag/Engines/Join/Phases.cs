using System.Runtime.Intrinsics;

namespace Kitbag.Engines.Join;

/// <summary>One number for each of up to eleven congruences, and a loss in the last lane.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Phases(Vector256<double> First, Vector256<double> Second, Vector256<double> Third)
{
    public const int Count = 12;
    public const int LossLane = Count - 1;

    public double Loss => Third.GetElement(3);

    /// <summary>Unchecked: the lane must be below <see cref="Count"/>.</summary>
    public double this[int lane] => Unsafe.Add(ref Unsafe.As<Phases, double>(ref Unsafe.AsRef(in this)), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Phases operator +(in Phases left, in Phases right) => new(left.First + right.First, left.Second + right.Second, left.Third + right.Third);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Phases operator *(in Phases phases, double factor) => new(phases.First * factor, phases.Second * factor, phases.Third * factor);

    public static Phases Of(ReadOnlySpan<double> lanes) => new(Vector256.Create(lanes), Vector256.Create(lanes[4..]), Vector256.Create(lanes[8..]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Phases WithoutLoss() => new(First, Second, Third.WithElement(3, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Phases Floor() => new(Vector256.Floor(First), Vector256.Floor(Second), Vector256.Floor(Third));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Phases Ceiling() => new(Vector256.Ceiling(First), Vector256.Ceiling(Second), Vector256.Ceiling(Third));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ExceedsAnywhere(in Phases other) =>
        (Vector256.GreaterThan(First, other.First) | Vector256.GreaterThan(Second, other.Second) | Vector256.GreaterThan(Third, other.Third)).ExtractMostSignificantBits() != 0;
}
