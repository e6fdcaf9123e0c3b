using System.Numerics;

namespace Kitbag.Core;

/// <summary>The rules on which items a plan may open, that is, take at all. A limit of <see cref="int.MaxValue"/> is none.</summary>
internal sealed record Rules<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>Each item's smallest count above zero.</summary>
    public required T[] Lot { get; init; }

    /// <summary>Whether opening the item counts towards <see cref="MaxTypes"/>. It does not once a minimum has paid for it.</summary>
    public required bool[] TakesSlot { get; init; }

    /// <summary>Each item's index in <see cref="Groups"/>, or −1. An item in a group always takes a slot.</summary>
    public required int[] GroupOf { get; init; }

    public required GroupRule[] Groups { get; init; }

    public required int MaxTypes { get; init; }

    public required int MaxGroups { get; init; }

    /// <summary>Whether no plan can open two items.</summary>
    public bool AllowOneType => MaxTypes == 1 && !TakesSlot.AsSpan().Contains(false);

    /// <summary>Rules that limit nothing, to which a limit on types can be added.</summary>
    public static Rules<T> None(bool[] takesSlot) => new()
    {
        Lot = Array.ConvertAll(takesSlot, _ => T.One),
        TakesSlot = takesSlot,
        GroupOf = Array.ConvertAll(takesSlot, _ => -1),
        Groups = [],
        MaxTypes = int.MaxValue,
        MaxGroups = int.MaxValue,
    };

    /// <summary>Whether the item's group needs types, so that taking the item may be necessary whatever its value.</summary>
    public bool MayBeNeeded(int item) => GroupOf[item] >= 0 && Groups[GroupOf[item]].MinTypes > 0;

    /// <summary>Whether opening the item can keep another item out.</summary>
    public bool Competes(int item) => GroupOf[item] >= 0 || (TakesSlot[item] && MaxTypes != int.MaxValue);
}
