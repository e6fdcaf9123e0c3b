using System.Collections.Immutable;

namespace Kitbag.Formats;

/// <summary>Applies what <see cref="ReadOptions"/> changes in a problem with containers, whichever format it came from.</summary>
internal sealed class PackingOverrides(string file, ReadOptions options, FileFormat format, PackingDraft draft)
{
    private readonly PackingProblem _problem = draft.Problem;
    private readonly ResourceNames _names = new(file, draft);
    private readonly bool _packsAll = draft.PacksAll || options.Packing.All;

    public PackingProblem Apply()
    {
        if (options.MaxGroups is not null && _problem.Items.All(item => item.Group is null))
        {
            throw InputException.In(file, Overrides.NoGroups);
        }

        try
        {
            ImmutableArray<Item> items = new Overrides(file, options, format).ChangeItems(_problem.Items, _problem.Resources, formerNames: null);
            items = _packsAll ? [.. items.Select(PackAllOf)] : items;
            Goal goal = _packsAll ? Goal.Minimize : options.Goal ?? _problem.Goal;
            ImmutableArray<ContainerType> containers = ChangeLimits(ChooseContainers(items, goal));

            // A new problem checks every item again, which takes a noticeable time for a million of them.
            bool isSame = items == _problem.Items && goal == _problem.Goal && containers.SequenceEqual(_problem.Containers);
            return isSame ? _problem : new PackingProblem(_problem.Resources, containers, items) { Goal = goal };
        }
        catch (ArgumentException fault)
        {
            throw InputException.In(file, $"an option is out of range. {fault.Message}", fault);
        }
    }

    /// <summary>Values play no part, so the total is the containers' cost. A min above the max stays, and makes the problem infeasible.</summary>
    private Item PackAllOf(Item item) => item.Max is { } quantity
        ? item with { Value = Rational.Zero, Min = item.Min > quantity ? item.Min : quantity }
        : throw InputException.In(file, $"--all packs each item's max, but {Wording.Quote(item.Name)} has none. Give it one, or leave --all out.");

    private IEnumerable<ContainerType> ChooseContainers(ImmutableArray<Item> items, Goal goal)
    {
        if (options.Packing.Containers.Count > 0)
        {
            if (!_problem.Containers.IsEmpty)
            {
                Note($"the containers given replace {Wording.List(_problem.Containers.Select(container => container.Name))}, whose costs, kerfs and limits no longer apply.");
            }

            // With no value to gain, free containers would make every packing as good as any other.
            bool seeksValue = goal == Goal.Maximize && (format.IsTable() || items.Any(item => item.Value.Sign > 0 && item.Min != item.Max));
            return new GivenContainers(file, options, _names, _problem.Resources).Make(defaultCost: seeksValue ? 0 : 1);
        }

        if (_packsAll && _problem.Containers.All(container => container.Cost.IsZero))
        {
            Note("no container has a cost, so with --all each costs 1.");
            return _problem.Containers.Select(container => container with { Cost = 1 });
        }

        return _problem.Containers;
    }

    private ImmutableArray<ContainerType> ChangeLimits(IEnumerable<ContainerType> containers)
    {
        Rational?[]? kerfs = FindKerfs();
        return [.. containers.Select(container => (kerfs is null ? container : container.WithKerf(kerfs)) with
        {
            MaxTypes = options.MaxTypes ?? container.MaxTypes,
            MaxGroups = options.MaxGroups ?? container.MaxGroups,
        })];
    }

    private Rational?[]? FindKerfs() => options.Packing switch
    {
        { Kerf: { } kerf } when _problem.Resources.Length == 1 => [kerf],
        { Kerf: not null } => throw InputException.In(file, $"--kerf needs to know which resource is lost. Give --kerf NAME=X, with one of {Wording.List(_problem.Resources)}."),
        { Kerfs.Count: > 0 } => _names.ByPosition(options.Packing.Kerfs, "--kerf"),
        _ => null,
    };

    private void Note(string note) => options.OnNote?.Invoke($"{file}: {note}");
}
