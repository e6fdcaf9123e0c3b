namespace Kitbag.Core;

/// <summary>How many of a group's items a plan may open, and whether drawing on the group counts towards the limit on groups.</summary>
internal readonly record struct GroupRule(int MinTypes, int MaxTypes, bool TakesSlot);
