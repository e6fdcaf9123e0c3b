using System.Numerics;

namespace Kitbag.Frontend.Text;

/// <summary>What the terminal and the report show of one load.</summary>
internal sealed class LoadView
{
    public const int MostResources = 4;

    private readonly PackingProblem _problem;
    private readonly AmountStyle _amounts;
    private readonly int _number;

    /// <param name="problem">The problem.</param>
    /// <param name="amounts">How its amounts are written.</param>
    /// <param name="load">The load.</param>
    /// <param name="number">Its place in the packing, from 1.</param>
    /// <param name="fills">Its fill of every resource.</param>
    public LoadView(PackingProblem problem, AmountStyle amounts, Load load, int number, Fill[] fills) =>
        (_problem, _amounts, Load, _number, Shown) = (problem, amounts, load, number, Fill.Fullest(fills, MostResources));

    public Load Load { get; }

    /// <summary>The resources that are shown.</summary>
    public Fill[] Shown { get; }

    public string Title => $"Load {Figures.Whole(_number)}: {Figures.Whole(Load.Count)} × {_problem.Containers[Load.Container].Name}";

    public static Fill[] FillsOf(PackingProblem problem, Load load)
    {
        ContainerType container = problem.Containers[load.Container];
        BigInteger units = load.Items.Aggregate(BigInteger.Zero, (total, entry) => total + entry.Count);
        BigInteger cuts = BigInteger.Max(0, units - 1);
        return [.. problem.UsedBy(load).Select((used, resource) => new Fill(resource, used, KerfOf(container, resource) * cuts, container.Capacity[resource]))];
    }

    /// <summary>What goes into one container.</summary>
    public Table Items() => new(
        [new("Count"), new("Item", ColumnKind.Words), new("Group", ColumnKind.Words), .. Shown.Select(fill => new Column($"{_problem.Resources[fill.Resource]} each"))],
        Load.Items.Select(entry => Row(_problem.Items[entry.Index], entry.Count)));

    /// <summary>The items in their order, with what one unit takes of a resource, as a number and as text.</summary>
    public IEnumerable<(string Name, BigInteger Count, Rational Size, string SizeText)> Runs(int resource) =>
        from entry in Load.Items
        let item = _problem.Items[entry.Index]
        select (item.Name, entry.Count, item.UseOf(resource), _amounts.Of(resource, item.UseOf(resource)));

    /// <summary>What is lost between two neighbouring units.</summary>
    public Rational KerfOf(int resource) => KerfOf(_problem.Containers[Load.Container], resource);

    /// <summary>One resource's use against its capacity.</summary>
    public string Describe(Fill fill)
    {
        string Amount(Rational amount) => _amounts.Of(fill.Resource, amount);
        string capacity = fill.Capacity is { } limit ? $" of {Amount(limit)}" : "";
        string kerf = fill.Kerf.IsZero ? "" : $", including kerf {Amount(fill.Kerf)}";
        string rest = fill.Waste switch
        {
            null => "no limit",
            { IsZero: true } => "no waste",
            { Sign: < 0 } waste => $"over by {Amount(-waste)}",
            { } waste => $"waste {Amount(waste)}",
        };
        return $"{_problem.Resources[fill.Resource]}: {Amount(fill.Used)}{capacity} used{kerf}; {rest}.";
    }

    private static Rational KerfOf(ContainerType container, int resource) => container.Kerf.IsEmpty ? Rational.Zero : container.Kerf[resource];

    private Cell[] Row(Item item, BigInteger count) =>
        [Figures.Whole(count), item.Name, item.Group ?? "", .. Shown.Select(fill => (Cell)_amounts.Of(fill.Resource, item.UseOf(fill.Resource)))];
}
