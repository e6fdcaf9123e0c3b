namespace Kitbag.Formats;

/// <summary>Reads the containers of a JSON model whose resources are known.</summary>
internal sealed class JsonContainerReader(JsonModelLists lists)
{
    public const string Example = """{"name": "van", "capacity": {"weight": 900}, "cost": 1}""";
    private const string AmountsExample = """{"weight": 900}""";

    /// <summary>Reads the capacity or the kerf, by resource.</summary>
    public delegate Rational?[] AmountsReader(ref JsonCursor json, string field);

    public List<ContainerType> ReadList(ref JsonCursor json)
    {
        json.ExpectList($"[{Example}]");
        List<ContainerType> containers = [];
        List<int> offsets = [];
        while (json.NextElement())
        {
            // Each has a capacity for every resource, so a small file could otherwise ask for any amount of memory.
            if (containers.Count == InputLimits.DenseItemsWith(lists.Resources.Count))
            {
                throw json.Fault($"the limit is {containers.Count} containers with this many resources. Remove some, or split the problem.");
            }

            offsets.Add(json.Offset);
            containers.Add(Read(ref json, Example, ReadAmounts));
        }

        JsonModelLists.RefuseRepeats(json, containers.Select(container => container.Name), offsets, "container");
        return containers;
    }

    public static ContainerType Read(ref JsonCursor json, string example, AmountsReader readAmounts)
    {
        json.ExpectObject(example);
        (int start, int seen, string? name, Rational?[]? capacity, ContainerType container) = (json.Offset, 0, null, null, new(""));
        while (json.NextField(JsonFields.Container, ref seen) is { } field)
        {
            name = field == "name" ? json.Text() : name;
            capacity = field == "capacity" ? readAmounts(ref json, field) : capacity;
            container = field switch
            {
                "cost" => container with { Cost = ReadAmount(json, field) ?? Rational.Zero },
                "max" => container with { Max = json.OptionalCount() },
                "maxTypes" => container with { MaxTypes = json.OptionalLimit() },
                "maxGroups" => container with { MaxGroups = json.OptionalLimit() },
                "kerf" when !json.IsNull => container.WithKerf(readAmounts(ref json, field)),
                _ => container,
            };
        }

        return container with
        {
            Name = name ?? throw json.Missing(start, "name", "\"van\""),
            Capacity = [.. capacity ?? throw json.Missing(start, "capacity", AmountsExample)],
        };
    }

    private Rational?[] ReadAmounts(ref JsonCursor json, string field)
    {
        json.ExpectObject($"{{{JsonProblemWriter.Quote(lists.Resources.FirstOrDefault()?.Name ?? "weight")}: {(field == "kerf" ? 4 : 900)}}}");
        var amounts = new Rational?[lists.Resources.Count];
        HashSet<int> given = [];
        while (json.NextKey())
        {
            int resource = lists.FindResource(json);
            if (!given.Add(resource))
            {
                throw json.Fault($"the {field} of {Wording.Quote(json.Key())} is given twice. Keep one.");
            }

            json.Advance();
            amounts[resource] = ReadAmount(json, field);
        }

        return amounts;
    }

    public static Rational? ReadAmount(in JsonCursor json, string field) =>
        json.OptionalNumber() is var amount and not { Sign: < 0 } ? amount : throw json.Fault($"the {field} is negative. Use 0 or more.");
}
