namespace Kitbag.Formats;

/// <summary>The names by which a saved packing refers to its problem.</summary>
internal sealed class PackingNames(PackingProblem problem)
{
    public NameLookup Items { get; } = new([.. problem.Items.Select(item => item.Name)], formerNames: []);

    public NameLookup Containers { get; } = new([.. problem.Containers.Select(container => container.Name)], formerNames: []);
}
