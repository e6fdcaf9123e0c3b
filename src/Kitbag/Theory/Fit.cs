namespace Kitbag.Theory;

/// <summary>How many units of an item fit.</summary>
/// <param name="Count">The whole number of units; zero where it is endless.</param>
/// <param name="Row">A resource that allows no more, or −1 where something else is tighter than every resource.</param>
/// <param name="IsEndless">Whether nothing limits the item.</param>
internal readonly record struct Fit(Rational Count, int Row, bool IsEndless = false)
{
    public static Fit Nothing => new(Rational.Zero, -1);

    public static Fit Endless => new(Rational.Zero, -1, IsEndless: true);
}
