using System.Numerics;

namespace Kitbag.Bench.Peers;

/// <summary>A packing as a user of a general solver would write it: a binary for each container, and a count for each item in it.</summary>
internal sealed class PackingModel : LinearModel
{
    private readonly PackingProblem _problem;
    private readonly PackingSizes _sizes;
    private readonly (int Item, int Other)[] _exclusions;
    private readonly List<Container> _containers = [];
    private readonly Dictionary<int, BigInteger> _start = [];

    public PackingModel(PackingProblem problem) : base(problem.Goal)
    {
        (_problem, _sizes, _exclusions) = (problem, new PackingSizes(problem), ExclusionsOf(problem));
        var firstFit = new FirstFit(_sizes);
        for (int kind = 0; kind < problem.Containers.Length; kind++)
        {
            AddKind(kind, firstFit);
        }

        AddItemTotals();
        AddResourceTotals();
        Objective = ToWholeNumbers(_containers.SelectMany(WorthOf)).Terms;
        Hint = firstFit.MeetsMins ? [.. Variables.Select((_, variable) => _start.GetValueOrDefault(variable))] : [];
    }

    /// <summary>The model breaks the containers' symmetry itself, and probing so many variables delays the search.</summary>
    public override string CpSatSettings => "symmetry_level:0 cp_model_probing_level:0";

    public IEnumerable<Load> LoadsOf(IPeerModel solved) => _containers
        .Select(container => new Load(container.Kind, 1, container.Counts.Select(count => (count.Key, solved.ValueOf(count.Value)))))
        .Where(load => !load.Items.IsEmpty);

    private static (int Item, int Other)[] ExclusionsOf(PackingProblem problem)
    {
        Dictionary<string, int> indexOf = problem.Items.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        return [.. problem.Items.SelectMany((item, index) => item.Excludes.Select(name => (index, indexOf[name])))];
    }

    private void AddKind(int kind, FirstFit firstFit)
    {
        BigInteger copies = CopiesNeeded(kind, firstFit);
        _sizes.RefuseIfTooMany(_containers.Count + copies);
        Dictionary<int, BigInteger>[] contents = [.. firstFit.ContentsOf(kind).OrderBy(counts => Array.FindIndex(_sizes.LargestFirst, counts.ContainsKey))];
        for (int copy = 0; copy < copies; copy++)
        {
            Container container = AddContainer(kind, copy, contents.ElementAtOrDefault(copy) ?? []);
            if (copy > 0)
            {
                // Equal containers are used in order.
                Rows.Add(new Row([new Term(container.IsUsed, 1), new Term(_containers[^1].IsUsed, -1)], null, 0));
            }

            _containers.Add(container);
        }
    }

    /// <summary>Where first fit packs all that is wanted, no best packing spends more on containers than it does.</summary>
    private BigInteger CopiesNeeded(int index, FirstFit firstFit)
    {
        ContainerType kind = _problem.Containers[index];
        BigInteger units = _sizes.Wanted.Aggregate(BigInteger.Zero, BigInteger.Add);
        BigInteger? affordable = !firstFit.PacksAllWanted ? null
            : firstFit.Cost.IsZero ? firstFit.ContentsOf(index).Count()
            : kind.Cost.IsZero ? null
            : (firstFit.Cost / kind.Cost).Floor();
        return BigInteger.Min(units, new[] { kind.Max, affordable }.Min() ?? units);
    }

    private Container AddContainer(int index, int copy, Dictionary<int, BigInteger> start)
    {
        ContainerType kind = _problem.Containers[index];
        Rational?[] room = PackingSizes.RoomOf(kind);

        // A free container may as well count as used.
        var container = new Container(index, AddVariable(kind.Cost.IsZero ? 1 : 0, 1), []);
        _start[container.IsUsed] = kind.Cost.IsZero || start.Count > 0 ? 1 : 0;
        BigInteger unitsSoFar = 0;
        foreach (int item in _sizes.LargestFirst)
        {
            // With equal containers in the order of their largest items, the first n units need only the first n containers.
            unitsSoFar += _sizes.Wanted[item];
            BigInteger most = BigInteger.Min(_sizes.Wanted[item], PackingSizes.UnitsThatFit(_problem.Items[item], kind, room) ?? _sizes.Wanted[item]);
            if (most > 0 && copy < unitsSoFar)
            {
                container.Counts[item] = AddVariable(0, most);
                _start[container.Counts[item]] = start.GetValueOrDefault(item);
            }
        }

        AddCapacities(container, kind, room);
        AddRules(container, kind);
        return container;
    }

    private void AddCapacities(Container container, ContainerType kind, Rational?[] room)
    {
        HashSet<int> unweighed = [.. container.Counts.Values];
        foreach ((int resource, Rational? limit) in room.Index().Where(entry => entry.Item is not null))
        {
            (int Variable, Rational Size)[] sizes = [.. container.Counts.Select(count => (count.Value, PackingSizes.SizeOf(_problem.Items[count.Key], kind, resource)))];
            AddRow([.. sizes, (container.IsUsed, -limit!.Value)], null, 0);
            unweighed.ExceptWith(sizes.Where(entry => !entry.Size.IsZero).Select(entry => entry.Variable));
        }

        // An item that takes no room still needs its container paid for.
        Rows.AddRange(unweighed.Select(count => new Row([new Term(count, 1), new Term(container.IsUsed, -Variables[count].Upper)], null, 0)));
    }

    private void AddRules(Container container, ContainerType kind)
    {
        if (kind.MaxTypes is null && kind.MaxGroups is null && _exclusions.Length == 0)
        {
            return;
        }

        Dictionary<int, int> isPresent = container.Counts.ToDictionary(count => count.Key, count => AnyOf([count.Value]));
        if (kind.MaxTypes is { } maxTypes)
        {
            AddCount(isPresent.Values, null, maxTypes);
        }

        if (kind.MaxGroups is { } maxGroups)
        {
            IEnumerable<IGrouping<string?, int>> groups = isPresent.GroupBy(entry => _problem.Items[entry.Key].Group, entry => entry.Value);
            AddCount(groups.Where(group => group.Key is not null).Select(group => AnyOf([.. group])), null, maxGroups);
        }

        foreach ((int item, int other) in _exclusions.Where(pair => isPresent.ContainsKey(pair.Item) && isPresent.ContainsKey(pair.Other)))
        {
            AddCount([isPresent[item], isPresent[other]], null, 1);
        }
    }

    private int AnyOf(int[] variables)
    {
        if (variables is [var only] && Variables[only].Upper <= 1)
        {
            return only;
        }

        int binary = AddSwitch(variables);
        _start[binary] = variables.Any(variable => _start[variable] > 0) ? 1 : 0;
        return binary;
    }

    private void AddItemTotals()
    {
        ILookup<int, Term> counts = _containers.SelectMany(container => container.Counts).ToLookup(count => count.Key, count => new Term(count.Value, 1));
        Rows.AddRange(_problem.Items.Select((item, index) => new Row([.. counts[index]], item.Min, _sizes.Wanted[index])));
    }

    /// <summary>The containers in use must hold the mins. The other rows imply it, but only through their sum.</summary>
    private void AddResourceTotals()
    {
        for (int resource = 0; resource < _problem.Resources.Length; resource++)
        {
            Rational needed = _problem.Items.Aggregate(Rational.Zero, (sum, item) => sum + (item.UseOf(resource) * item.Min));
            if (!needed.IsZero)
            {
                AddRow(_containers.Select(container => (container.IsUsed, _problem.Containers[container.Kind].Capacity[resource] ?? needed)), needed, null);
            }
        }
    }

    private IEnumerable<(int Variable, Rational Worth)> WorthOf(Container container)
    {
        Rational cost = _problem.Containers[container.Kind].Cost;
        return [(container.IsUsed, Maximize ? -cost : cost), .. container.Counts.Select(count => (count.Value, _problem.Items[count.Key].Value))];
    }

    /// <param name="IsUsed">Its binary variable.</param>
    /// <param name="Counts">The variable of each item that may go into it.</param>
    private sealed record Container(int Kind, int IsUsed, Dictionary<int, int> Counts);
}
