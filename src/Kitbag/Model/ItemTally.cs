namespace Kitbag.Model;

/// <summary>What the one pass that checks a problem's items learns about them.</summary>
/// <param name="Amounts">How many amounts are not zero.</param>
/// <param name="HasFractions">Whether some amount or value is not whole.</param>
/// <param name="HasNegativeAmounts">Whether some amount is below zero.</param>
/// <param name="HasLinks">Whether some item requires or excludes another.</param>
internal record struct ItemTally(int Amounts, bool HasFractions, bool HasNegativeAmounts, bool HasLinks);
