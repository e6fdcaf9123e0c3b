using System.Text.Json;
using static Kitbag.Formats.JsonPartReader;
using static Kitbag.Formats.PackingFaults;

namespace Kitbag.Formats;

/// <summary>Reads the JSON model of a problem with containers. Its lists are read once all are found, so they may come in any order.</summary>
internal sealed class JsonPackingReader(SparseLimits limits, bool needsContainers)
{
    private const string NamedResourceExample = """{"name": "weight"}""";

    private readonly JsonModelLists _lists = new(limits);
    private Goal _goal = Goal.Maximize;

    /// <summary>Reads a file's problem. It may lack containers where the options give some.</summary>
    public static PackingProblem Read(SourceText text, ReadOptions options)
    {
        var reader = new JsonPackingReader(options.SparseLimits, needsContainers: options.Packing.Containers.Count == 0);
        PackingProblem problem = JsonCursor.ReadWhole(text, reader.ReadProblem);
        reader._lists.NoteAlikeGroups(text.Name, options);
        return problem;
    }

    /// <summary>Reads the problem at the cursor, which may be a part of other JSON.</summary>
    public static PackingProblem Read(ref JsonCursor json) => new JsonPackingReader(SparseLimits.Default, needsContainers: true).ReadProblem(ref json);

    /// <summary>Whether the problem has the field containers, before any fault in its syntax.</summary>
    public static bool HasContainers(SourceText text)
    {
        var json = new Utf8JsonReader(text.Span, JsonFaults.ReaderOptions);
        try
        {
            json.Read();
            while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                if (json.ValueTextEquals("containers"u8))
                {
                    return json.Read() && json.TokenType != JsonTokenType.Null;
                }

                json.Skip();
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            // Whoever reads the problem reports this, with its place.
        }

        return false;
    }

    private PackingProblem ReadProblem(ref JsonCursor json)
    {
        json.ExpectObject("""{"resources": [...], "containers": [...], "items": [...]}; several problems go one to a line in a .jsonl file""");
        JsonCursor problem = json;
        bool hasContainers = problem.Has(JsonFields.Problem, "containers", out JsonCursor containerList);
        if (!hasContainers && needsContainers)
        {
            throw json.Fault($"the problem has no containers. Add them, like \"containers\": [{JsonContainerReader.Example}], or give --container NAME=X. For one knapsack, use 'kitbag solve'.");
        }

        JsonCursor resources = problem.Required(JsonFields.Problem, "resources", $"[{NamedResourceExample}]");
        JsonCursor items = problem.Required(JsonFields.Problem, "items", $"[{ItemExample}]");
        ReadSettings(ref json);
        _lists.ReadResources(ref resources, NamedResourceExample, FindFault);
        List<ContainerType> containers = hasContainers ? new JsonContainerReader(_lists).ReadList(ref containerList) : [];
        JsonCursor reading = items;
        _lists.ReadItems(ref reading);
        return Build(json, containers, items);
    }

    private void ReadSettings(ref JsonCursor json)
    {
        int seen = 0;
        while (json.NextField(JsonFields.Problem, ref seen) is { } field)
        {
            if (field == "goal" && !json.IsNull)
            {
                _goal = ReadGoal(json);
            }

            CheckEdition(json, field);
            if (!json.IsNull && !json.IsEmptyList && FindFault(field) is { } fault)
            {
                throw json.Fault(fault);
            }

            json.Skip();
        }
    }

    private PackingProblem Build(in JsonCursor json, List<ContainerType> containers, in JsonCursor items)
    {
        try
        {
            return new PackingProblem(_lists.Resources.Select(resource => resource.Name), containers, _lists.Items) { Goal = _goal };
        }
        catch (ArgumentException)
        {
            // The model makes these checks anyway, so the place of a fault is sought only once it has found one.
            _lists.RefuseRepeatedItems(json);
            _lists.RefuseItems(json, FindFault);
            new JsonReferences(_lists.Items).CheckItems(items);
            throw;
        }
    }

    private static string? FindFault(string field) => field switch
    {
        "maxTypes" or "maxGroups" => Unsupported($"\"{field}\" over all containers", "To limit each container, move the field into it; else remove it."),
        "groups" => Unsupported("limits on \"groups\"", "Remove them. A container's \"maxGroups\" limits the groups in it."),
        "quotas" => Unsupported("\"quotas\"", "Remove them. An item's \"min\" and \"max\" limit its own total."),
        "nearest" => Unsupported("\"nearest\"", "Remove it."),
        _ => null,
    };

    private static string? FindFault(Resource resource) => resource switch
    {
        { Capacity: not null } => Unsupported($"a \"capacity\" of resource {Wording.Quote(resource.Name)} over all containers", "If it is what one container holds, give it there; else remove it."),
        { Demand: not null } => Unsupported($"a \"demand\" for resource {Wording.Quote(resource.Name)}", "Remove it. An item's \"min\" says how many must be packed."),
        _ => null,
    };

    private string? FindFault(Item item) => item switch
    {
        { Lot.IsOne: false } => Unsupported($"the \"lot\" of item {Wording.Quote(item.Name)}", LotCure),
        { Requires.IsEmpty: false } => Unsupported($"the \"requires\" of item {Wording.Quote(item.Name)}", RequiresCure),
        _ => item.NonZeroUse()
            .Where(use => use.Amount.Sign < 0)
            .Select(use => Unsupported($"the negative amount of {Wording.Quote(_lists.Resources[use.Resource].Name)} in item {Wording.Quote(item.Name)}", "Use 0 or more."))
            .FirstOrDefault(),
    };
}
