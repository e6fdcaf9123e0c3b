namespace Kitbag.Model;

/// <summary>An item's amounts, held by their non-zeros in rising order of resource.</summary>
/// <param name="Length">How many resources there are.</param>
/// <param name="Resources">The index of each amount's resource.</param>
/// <param name="Amounts">The amounts.</param>
internal sealed record SparseUse(int Length, int[] Resources, Rational[] Amounts)
{
    /// <summary>This object and its second array take as much room as this many amounts.</summary>
    private const int Overhead = 8;

    /// <summary>Whether this takes less room than an amount for every resource.</summary>
    public bool IsSmaller => IsWorthIt(Amounts.Length, Length);

    public Rational this[int resource] => Array.BinarySearch(Resources, resource) is >= 0 and int at ? Amounts[at] : Rational.Zero;

    public static SparseUse? IfSmaller(ReadOnlySpan<Rational> use)
    {
        int count = 0;
        for (int resource = 0; resource < use.Length && IsWorthIt(count, use.Length); resource++)
        {
            count += use[resource].IsZero ? 0 : 1;
        }

        if (!IsWorthIt(count, use.Length))
        {
            return null;
        }

        var sparse = new SparseUse(use.Length, new int[count], new Rational[count]);
        for (int resource = use.Length - 1; resource >= 0; resource--)
        {
            if (!use[resource].IsZero)
            {
                count--;
                (sparse.Resources[count], sparse.Amounts[count]) = (resource, use[resource]);
            }
        }

        return sparse;
    }

    public static SparseUse Of(string item, int length, IEnumerable<(int Resource, Rational Amount)> use)
    {
        (int Resource, Rational Amount)[] given = [.. use];
        given.AsSpan().Sort((first, second) => first.Resource.CompareTo(second.Resource));
        for (int at = 0; at < given.Length; at++)
        {
            int resource = given[at].Resource;
            string? fault = resource < 0 || resource >= length ? $"an amount for resource {resource} of {length}. Count the resources from 0."
                : at > 0 && resource == given[at - 1].Resource ? $"two amounts for resource {resource}. Give their sum."
                : null;
            if (fault is not null)
            {
                throw new ArgumentException($"Item '{item}' has {fault}", nameof(use));
            }
        }

        given = Array.Exists(given, entry => entry.Amount.IsZero) ? Array.FindAll(given, entry => !entry.Amount.IsZero) : given;
        return new SparseUse(length, Array.ConvertAll(given, entry => entry.Resource), Array.ConvertAll(given, entry => entry.Amount));
    }

    public Rational[] ToDense()
    {
        var use = new Rational[Length];
        for (int at = 0; at < Amounts.Length; at++)
        {
            use[Resources[at]] = Amounts[at];
        }

        return use;
    }

    private static bool IsWorthIt(int nonZeros, int length) => (2L * nonZeros) + Overhead < length;
}
