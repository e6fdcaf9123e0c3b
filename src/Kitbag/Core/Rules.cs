namespace Kitbag.Core;

/// <summary>The rules on which items a plan may open, that is, take at all. A limit of <see cref="int.MaxValue"/> is none.</summary>
/// <param name="Lot">Each item's smallest count above zero.</param>
/// <param name="TakesSlot">Whether opening the item counts towards the limit on types. It does not once a minimum has paid for it.</param>
/// <param name="GroupOf">Each item's index among the groups, or −1. An item in a group always takes a slot.</param>
/// <param name="Groups">The rule of each group.</param>
/// <param name="MaxTypes">The most slots that a plan may take.</param>
/// <param name="MaxGroups">The most groups that it may draw on.</param>
/// <param name="TypeRows">Quotas on types, requires and excludes, or null. An item that a minimum has opened is in none.</param>
internal sealed record Rules<T>(T[] Lot, bool[] TakesSlot, int[] GroupOf, GroupRule[] Groups, int MaxTypes, int MaxGroups, TypeRows? TypeRows = null)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Whether no plan can open two items.</summary>
    public bool AllowOneType => MaxTypes == 1 && !TakesSlot.AsSpan().Contains(false);

    /// <summary>Rules that limit nothing, to which a limit on types can be added.</summary>
    public static Rules<T> None(bool[] takesSlot) =>
        new(Array.ConvertAll(takesSlot, _ => T.One), takesSlot, Array.ConvertAll(takesSlot, _ => -1), [], int.MaxValue, int.MaxValue);

    /// <summary>Whether a rule may call for the item, whatever its value.</summary>
    public bool MayBeNeeded(int item) => (GroupOf[item] >= 0 && Groups[GroupOf[item]].MinTypes > 0) || TypeRows?.MayNeed(item) == true;

    /// <summary>Whether opening the item can have a bearing on another.</summary>
    public bool Competes(int item) => GroupOf[item] >= 0 || (TakesSlot[item] && MaxTypes != int.MaxValue) || TypeRows?.Concern(item) == true;
}
