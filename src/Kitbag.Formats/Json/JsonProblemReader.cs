using static Kitbag.Formats.JsonModelLists;
using static Kitbag.Formats.JsonPartReader;

namespace Kitbag.Formats;

/// <summary>Reads the JSON model in one pass, or in two where the items come before the resources.</summary>
internal sealed class JsonProblemReader
{
    private readonly JsonModelLists _lists;
    private readonly List<GroupLimit> _groups = [];
    private readonly List<Quota> _quotas = [];
    private readonly List<int> _groupOffsets = [];
    private readonly List<int> _quotaOffsets = [];
    private readonly SparseLimits _limits;
    private Goal _goal = Goal.Maximize;
    private Rational? _nearest;
    private int? _maxTypes;
    private int? _maxGroups;

    private JsonProblemReader(SparseLimits limits) => (_limits, _lists) = (limits, new JsonModelLists(limits));

    public static Problem Read(SourceText text, ReadOptions options)
    {
        var reader = new JsonProblemReader(options.SparseLimits);
        try
        {
            Problem problem = JsonCursor.ReadWhole(text, reader.ReadProblem);
            reader._lists.NoteAlikeGroups(text.Name, options);
            return problem;
        }
        catch (InputException) when (JsonPackingReader.HasContainers(text))
        {
            // Its resources have no limits, which is no fault there.
            throw InputException.In(text.Name, PackingFaults.HasContainers);
        }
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
                    _lists.ReadResources(ref json, ResourceExample, FindFault);
                    hasResources = true;
                    break;
                case "items" when hasResources:
                    items = json;
                    _lists.ReadItems(ref json);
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
                case "containers" when !json.IsNull:
                    throw json.Fault(PackingFaults.HasContainers);
                default:
                    CheckEdition(json, field);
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
            _lists.ReadItems(ref waiting);
        }

        CheckSizeOfQuotas(json);
        return Build(json, items, quotas);
    }

    private static string? FindFault(Resource resource) =>
        resource is { Capacity: null, Demand: null } ? $"resource {Wording.Quote(resource.Name)} has no limit. Give it a \"capacity\", a \"demand\" or both." : null;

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
        long amounts = _lists.Amounts;
        for (int at = 0; at < _quotas.Count; at++)
        {
            amounts += _quotas[at].Items?.Length ?? _lists.Items.Count;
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
            return new Problem(_lists.Resources, _lists.Items)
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
            _lists.RefuseRepeatedItems(json);
            RefuseRepeats(json, _groups.Select(group => group.Name), _groupOffsets, "group");
            RefuseRepeats(json, _quotas.Select(quota => quota.Name), _quotaOffsets, "quota");
            RefuseEmptyGroups(json);
            var references = new JsonReferences(_lists.Items);
            references.CheckItems(items);
            if (_quotas.Count > 0)
            {
                references.CheckQuotas(quotas);
            }

            throw;
        }
    }

    private void RefuseEmptyGroups(in JsonCursor json)
    {
        int empty = _groups.FindIndex(group => !_lists.GroupNames.Contains(group.Name));
        if (empty >= 0)
        {
            throw json.FaultAt(_groupOffsets[empty], $"no item is in group {Wording.Quote(_groups[empty].Name)}. Remove the limit, or use one of the items' groups: {Wording.List(_lists.GroupNames)}.");
        }
    }
}
