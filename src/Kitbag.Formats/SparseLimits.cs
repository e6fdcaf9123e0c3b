namespace Kitbag.Formats;

/// <summary>The largest problem in a format that lists only the amounts that it has: JSON, LP and MPS.</summary>
/// <param name="Items">The most items.</param>
/// <param name="Resources">The most resources.</param>
/// <param name="Amounts">The most amounts other than zero.</param>
internal sealed record SparseLimits(int Items, int Resources, int Amounts)
{
    public static SparseLimits Default { get; } = new(Limits.Items, Limits.Resources, Limits.Amounts);

    public string TooManyItems => $"there are more items than the limit of {Items}. Remove some, or split the problem.";

    public string TooManyResources => $"there are more resources than the limit of {Resources}. Remove some, or split the problem.";

    public string TooManyRows => $"there are more rows than the limit of {Resources}. Remove some, or use a general solver.";

    public string TooManyAmounts => $"the amounts up to here are past the limit of {Amounts} that are not zero. Remove some items or resources, or split the problem.";
}
