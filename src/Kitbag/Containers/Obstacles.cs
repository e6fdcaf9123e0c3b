using Kitbag.Containers.Reducing;

namespace Kitbag.Containers;

/// <summary>Says why a packing problem is infeasible, in its own names.</summary>
internal static class Obstacles
{
    private const int MostNamed = 3;

    /// <summary>A reason that lies in one item, or null.</summary>
    public static string? OfOneItem(PackingProblem problem)
    {
        if (problem.Items.FirstOrDefault(item => item.Min > item.Max) is { } torn)
        {
            return $"The min of {torn.Name}, {torn.Min}, is above its max of {torn.Max}.";
        }

        Item[] homeless = [.. problem.Items.Where(item => item.Min > 0 && problem.Containers.All(container => Fits.Units(item, container) == 0))];
        if (homeless is not [Item first, ..])
        {
            return null;
        }

        string why = problem.Containers.IsEmpty ? "there are none" : Several(problem.Containers.Select(container => WhyNot(problem, first, container)), problem.Containers.Length, "; ");
        string others = homeless.Length == 1 ? "" : $" Nor {(homeless.Length == 2 ? "does" : "do")} {Several(homeless.Skip(1).Select(item => item.Name), homeless.Length - 1, ", ")}.";
        return $"{first.Name} fits no container: {why}.{others}";
    }

    /// <summary>The reason where each item fits somewhere, and it is proved that they do not all fit.</summary>
    public static string OfAllItems(PackingProblem problem)
    {
        Item[] required = [.. problem.Items.Where(item => item.Min > 0)];

        // With any number of some container that takes an item, that item is no part of the shortage.
        ContainerType[] plenty = [.. problem.Containers.Where(container => container.Max is null)];
        Item[] crowded = Array.FindAll(required, item => Array.TrueForAll(plenty, container => Fits.Units(item, container) == 0));
        ContainerType[] scarce = [.. problem.Containers.Where(container => container.Max > 0 && crowded.Any(item => Fits.Units(item, container) != 0))];
        string items = crowded.Length == required.Length ? "the items that must be packed" : Several(crowded.Select(item => item.Name), crowded.Length, ", ");
        string containers = Several(scarce.Select(container => $"{container.Max} × {container.Name}"), scarce.Length, ", ");
        foreach ((int resource, string name) in problem.Resources.Index())
        {
            Rational need = crowded.Aggregate(Rational.Zero, (sum, item) => sum + (item.UseOf(resource) * item.Min));
            Rational? space = scarce.Aggregate((Rational?)Rational.Zero, (sum, container) => sum + (container.Capacity[resource] * container.Max));
            if (need > space)
            {
                return $"There are too few containers for {items}: that takes {need} of {name}, and there is room for {space} in {containers}.";
            }
        }

        string[] rules =
        [
            .. scarce.Any(container => container.Kerf.Any(kerf => !kerf.IsZero)) ? ["the kerf"] : (string[])[],
            .. scarce.Any(container => container.MaxTypes is not null) ? ["the limit on types"] : (string[])[],
            .. scarce.Any(container => container.MaxGroups is not null) ? ["the limit on groups"] : (string[])[],
            .. problem.Exclusions.Length > 0 ? ["the items that exclude each other"] : (string[])[],
        ];
        string given = rules.Length == 0 ? "" : $", given {string.Join(" and ", rules)}";
        return $"There are too few containers for {items}: there is room in total, but no way to divide the pieces among {containers}{given}.";
    }

    private static string WhyNot(PackingProblem problem, Item item, ContainerType container)
    {
        int resource = Enumerable.Range(0, problem.Resources.Length).FirstOrDefault(index => item.UseOf(index) > container.Capacity[index], -1);
        return resource >= 0 ? $"it uses {item.UseOf(resource)} of {problem.Resources[resource]}, and {container.Name} holds {container.Capacity[resource]}"
            : container.Max == 0 ? $"{container.Name} has a max of 0"
            : container.MaxTypes == 0 ? $"{container.Name} allows no types"
            : $"{container.Name} allows no groups";
    }

    private static string Several(IEnumerable<string> parts, int count, string separator) =>
        string.Join(separator, parts.Take(MostNamed)) + (count > MostNamed ? $" and {count - MostNamed} more" : "");
}
