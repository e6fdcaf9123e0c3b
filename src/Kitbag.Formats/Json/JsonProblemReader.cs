using System.Text;
using static Kitbag.Formats.JsonPartReader;

namespace Kitbag.Formats;

/// <summary>Reads the JSON model in one pass, or in two where the items come before the resources.</summary>
internal sealed class JsonProblemReader
{
    private readonly List<Resource> _resources = [];
    private readonly List<byte[]> _resourceKeys = [];
    private readonly Dictionary<string, int> _resourceIndexes = [];
    private readonly List<Item> _items = [];
    private readonly List<GroupLimit> _groups = [];
    private readonly List<Quota> _quotas = [];
    private readonly HashSet<string> _groupNames = [];
    private readonly List<int> _resourceOffsets = [];
    private readonly List<int> _itemOffsets = [];
    private readonly List<int> _groupOffsets = [];
    private readonly List<int> _quotaOffsets = [];
    private readonly SparseLimits _limits;
    private int _amounts;
    private Goal _goal = Goal.Maximize;
    private Rational? _nearest;
    private int? _maxTypes;
    private int? _maxGroups;

    private JsonProblemReader(SparseLimits limits) => _limits = limits;

    public static Problem Read(SourceText text, ReadOptions options)
    {
        var reader = new JsonProblemReader(options.SparseLimits);
        Problem problem = JsonCursor.ReadWhole(text, reader.ReadProblem);
        if (reader._groupNames.GroupBy(name => name.Trim(), StringComparer.OrdinalIgnoreCase).FirstOrDefault(alike => alike.Count() > 1) is { } names)
        {
            options.OnNote?.Invoke($"{text.Name}: {Wording.List(names)} are separate groups. If they are one, spell them alike.");
        }

        return problem;
    }

    /// <summary>Reads the problem at the cursor, which may be a part of other JSON.</summary>
    public static Problem Read(ref JsonCursor json) => new JsonProblemReader(SparseLimits.Default).ReadProblem(ref json);

    private Problem ReadProblem(ref JsonCursor json)
    {
        json.ExpectObject("""{"resources": [...], "items": [...]}; several problems go one to a line in a .jsonl file""");
        (int start, int seen, bool hasResources, bool hasItems, bool itemsWait) = (json.Offset, 0, false, false, false);
        JsonCursor items = default;
        JsonCursor quotas = default;
        while (json.NextField(JsonFields.Problem, ref seen) is { } field)
        {
            switch (field)
            {
                case "resources":
                    ReadResources(ref json);
                    hasResources = true;
                    break;
                case "items" when hasResources:
                    items = json;
                    ReadItems(ref json);
                    hasItems = true;
                    break;
                case "items":
                    items = json.SetAside();
                    hasItems = itemsWait = true;
                    break;
                case "goal" when !json.IsNull:
                    _goal = ReadGoal(json);
                    break;
                case "nearest":
                    _nearest = json.OptionalNumber();
                    break;
                case "maxTypes":
                    _maxTypes = json.OptionalLimit();
                    break;
                case "maxGroups":
                    _maxGroups = json.OptionalLimit();
                    break;
                case "groups" when !json.IsNull:
                    ReadGroups(ref json);
                    break;
                case "quotas" when !json.IsNull:
                    quotas = json;
                    ReadQuotas(ref json);
                    break;
                case "version" when json.OptionalCount(least: 1) > JsonFields.Version:
                    throw json.Fault($"the file is of a newer version than this Kitbag reads, which is {JsonFields.Version}. Update Kitbag.");
                case "$schema" when !json.IsNull:
                    json.Text();
                    break;
            }
        }

        if (!hasResources || !hasItems)
        {
            throw hasResources ? json.Missing(start, "items", $"[{ItemExample}]") : json.Missing(start, "resources", $"[{ResourceExample}]");
        }

        if (itemsWait)
        {
            JsonCursor waiting = items;
            ReadItems(ref waiting);
        }

        CheckSizeOfQuotas(json);
        return Build(json, items, quotas);
    }

    private static Goal ReadGoal(in JsonCursor json) => json.Text() switch
    {
        "maximize" => Goal.Maximize,
        "minimize" => Goal.Minimize,
        string other => throw json.Fault($"{Wording.Quote(other)} is not a goal. Use \"maximize\" or \"minimize\"."),
    };

    private void ReadResources(ref JsonCursor json)
    {
        json.ExpectList($"[{ResourceExample}]");
        while (json.NextElement())
        {
            if (_resources.Count == _limits.Resources)
            {
                throw json.Fault(_limits.TooManyResources);
            }

            _resourceOffsets.Add(json.Offset);
            Resource resource = ReadResource(ref json);
            if (resource is { Capacity: null, Demand: null })
            {
                throw json.FaultAt(_resourceOffsets[^1], $"resource {Wording.Quote(resource.Name)} has no limit. Give it a \"capacity\", a \"demand\" or both.");
            }

            _resourceIndexes[resource.Name] = _resources.Count;
            _resourceKeys.Add(Encoding.UTF8.GetBytes(resource.Name));
            _resources.Add(resource);
        }

        if (_resourceIndexes.Count < _resources.Count)
        {
            RefuseRepeats(json, _resources.Select(resource => resource.Name), _resourceOffsets, "resource");
        }
    }

    private void ReadItems(ref JsonCursor json)
    {
        json.ExpectList($"[{ItemExample}]");
        var builder = new ItemBuilder(_resources.Count);
        UseReader readUse = (ref amounts) => ReadUse(ref amounts, builder);
        while (json.NextElement())
        {
            if (_items.Count == _limits.Items)
            {
                throw json.Fault(_limits.TooManyItems);
            }

            _itemOffsets.Add(json.Offset);
            Item item = builder.Finish(ReadItem(ref json, ItemExample, readUse));
            _items.Add(item);
            if (item.Group is { } group)
            {
                _groupNames.Add(group);
            }
        }
    }

    private void ReadUse(ref JsonCursor json, ItemBuilder item)
    {
        json.ExpectObject("""{"weight": 2}""");
        for (int resource = 0; json.NextKey(); resource++)
        {
            // Keys mostly come in the order of the resources, and then need no look-up.
            if (!(resource < _resourceKeys.Count && json.KeyIs(_resourceKeys[resource])) && !_resourceIndexes.TryGetValue(json.Key(), out resource))
            {
                throw json.Fault($"there is no resource {Wording.Quote(json.Key())}. Add it to \"resources\", or use one of those there: {Wording.List(_resources.Select(known => known.Name))}.");
            }

            if (item.Has(resource))
            {
                throw json.Fault($"the use of {Wording.Quote(json.Key())} is given twice. Keep one.");
            }

            json.Advance();
            Rational amount = json.Number();
            if (!amount.IsZero && ++_amounts > _limits.Amounts)
            {
                throw json.Fault(_limits.TooManyAmounts);
            }

            item.Add(resource, amount);
        }
    }

    private void ReadGroups(ref JsonCursor json)
    {
        json.ExpectList($"[{GroupExample}]");
        while (json.NextElement())
        {
            _groupOffsets.Add(json.Offset);
            _groups.Add(ReadGroup(ref json));
        }
    }

    private void ReadQuotas(ref JsonCursor json)
    {
        json.ExpectList($"[{QuotaExample}]");
        while (json.NextElement())
        {
            _quotaOffsets.Add(json.Offset);
            _quotas.Add(ReadQuota(ref json));
        }
    }

    private void CheckSizeOfQuotas(in JsonCursor json)
    {
        long amounts = _amounts;
        for (int at = 0; at < _quotas.Count; at++)
        {
            amounts += _quotas[at].Items?.Length ?? _items.Count;
            if (amounts > _limits.Amounts)
            {
                throw json.FaultAt(_quotaOffsets[at], $"each item of a quota counts as an amount, and {_limits.TooManyAmounts}");
            }
        }
    }

    private Problem Build(in JsonCursor json, in JsonCursor items, in JsonCursor quotas)
    {
        try
        {
            return new Problem(_resources, _items)
            {
                Goal = _goal,
                Nearest = _nearest,
                MaxTypes = _maxTypes,
                Groups = [.. _groups],
                MaxGroups = _maxGroups,
                Quotas = [.. _quotas],
            };
        }
        catch (ArgumentException)
        {
            // The model has already hashed every name, so the place of a fault is sought only once it has found one.
            RefuseRepeats(json, _items.Select(item => item.Name), _itemOffsets, "item");
            RefuseRepeats(json, _groups.Select(group => group.Name), _groupOffsets, "group");
            RefuseRepeats(json, _quotas.Select(quota => quota.Name), _quotaOffsets, "quota");
            RefuseEmptyGroups(json);
            var references = new JsonReferences(_items);
            references.CheckItems(items);
            if (_quotas.Count > 0)
            {
                references.CheckQuotas(quotas);
            }

            throw;
        }
    }

    private static void RefuseRepeats(in JsonCursor json, IEnumerable<string> names, List<int> offsets, string kind)
    {
        Dictionary<string, int> earlier = [];
        foreach ((string name, int offset) in names.Zip(offsets))
        {
            if (!earlier.TryAdd(name, offset))
            {
                throw json.FaultAt(offset, $"{kind} {Wording.Quote(name)} is also on line {json.LineOf(earlier[name])}. Give each a name of its own, or remove one.");
            }
        }
    }

    private void RefuseEmptyGroups(in JsonCursor json)
    {
        int empty = _groups.FindIndex(group => !_groupNames.Contains(group.Name));
        if (empty >= 0)
        {
            throw json.FaultAt(_groupOffsets[empty], $"no item is in group {Wording.Quote(_groups[empty].Name)}. Remove the limit, or use one of the items' groups: {Wording.List(_groupNames)}.");
        }
    }
}
