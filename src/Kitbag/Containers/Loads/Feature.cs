namespace Kitbag.Containers.Loads;

/// <summary>
/// A set of loads: those in a range of holds that have at least the given units. A packing has a whole number of loads with
/// a feature, so the search can split on that number. Immutable.
/// </summary>
/// <param name="Core">The units, and the first hold of the range.</param>
/// <param name="LastHold">The last hold of the range.</param>
internal sealed record Feature<T>(Pattern<T> Core, int LastHold) where T : struct, IBinaryInteger<T>
{
    public bool Covers(int hold) => hold >= Core.Hold && hold <= LastHold;

    public bool IsIn(Pattern<T> pattern)
    {
        foreach ((int item, T count) in Core.Units)
        {
            if (pattern.CountOf(item) < count)
            {
                return false;
            }
        }

        return Covers(pattern.Hold);
    }
}
