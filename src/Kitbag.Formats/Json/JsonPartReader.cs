using System.Collections.Immutable;
using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Reads one resource, group, quota or item of the JSON model, with the checks that need no other part.</summary>
internal static class JsonPartReader
{
    public const string ResourceExample = """{"name": "weight", "capacity": 100}""";
    public const string ItemExample = """{"name": "tiles", "value": 5, "use": {"weight": 2}}""";
    public const string GroupExample = """{"name": "paint", "maxTypes": 1}""";
    public const string QuotaExample = """{"name": "north", "items": ["line", "road"], "max": 1}""";
    private const string LoneItemExample = """{"name": "tiles", "value": 5, "use": [2]}""";

    public delegate void UseReader(ref JsonCursor json);

    public static Goal ReadGoal(in JsonCursor json) => json.Text() switch
    {
        "maximize" => Goal.Maximize,
        "minimize" => Goal.Minimize,
        string other => throw json.Fault($"{Wording.Quote(other)} is not a goal. Use \"maximize\" or \"minimize\"."),
    };

    /// <summary>Checks a problem's field if it is version or $schema, which say nothing about the problem itself.</summary>
    public static void CheckEdition(in JsonCursor json, string field)
    {
        if (field == "version" && json.OptionalCount(least: 1) > JsonFields.Version)
        {
            throw json.Fault($"the file is of a newer version than this Kitbag reads, which is {JsonFields.Version}. Update Kitbag.");
        }

        if (field == "$schema" && !json.IsNull)
        {
            json.Text();
        }
    }

    /// <summary>Reads one resource. Whether it has a limit is for its problem to check.</summary>
    public static Resource ReadResource(ref JsonCursor json)
    {
        json.ExpectObject(ResourceExample);
        (int start, int seen, string? name, Rational? capacity, Rational? demand) = (json.Offset, 0, null, null, null);
        while (json.NextField(JsonFields.Resource, ref seen) is { } field)
        {
            name = field == "name" ? json.Text() : name;
            capacity = field == "capacity" ? json.OptionalNumber() : capacity;
            demand = field == "demand" ? json.OptionalNumber() : demand;
        }

        return new Resource(name ?? throw json.Missing(start, "name", "\"weight\""), capacity, demand);
    }

    public static GroupLimit ReadGroup(ref JsonCursor json)
    {
        json.ExpectObject(GroupExample);
        (int start, int seen, string? name, int? least, int? most) = (json.Offset, 0, null, null, null);
        while (json.NextField(JsonFields.Group, ref seen) is { } field)
        {
            name = field == "name" ? json.Text() : name;
            least = field == "minTypes" ? json.OptionalLimit() : least;
            most = field == "maxTypes" ? json.OptionalLimit() : most;
        }

        return new GroupLimit(name ?? throw json.Missing(start, "name", "\"paint\""), least ?? 0, most);
    }

    /// <summary>Reads one quota. Whether its items exist is for its problem to check.</summary>
    public static Quota ReadQuota(ref JsonCursor json)
    {
        json.ExpectObject(QuotaExample);
        (int start, int seen, string? name, Quota quota) = (json.Offset, 0, null, new(""));
        while (json.NextField(JsonFields.Quota, ref seen) is { } field)
        {
            name = field == "name" ? json.Text() : name;
            quota = field switch
            {
                "items" when !json.IsNull => quota with { Items = ReadItemNames(ref json) },
                "min" => quota with { Min = json.OptionalCount() ?? 0 },
                "max" => quota with { Max = json.OptionalCount() },
                "minTypes" => quota with { MinTypes = json.OptionalLimit() ?? 0 },
                "maxTypes" => quota with { MaxTypes = json.OptionalLimit() },
                _ => quota,
            };
        }

        return quota with { Name = name ?? throw json.Missing(start, "name", "\"north\"") };
    }

    /// <summary>Reads an item that stands outside a problem. With no resources to name, its use is a list.</summary>
    public static Item ReadLoneItem(ref JsonCursor json)
    {
        List<Rational> use = [];
        ItemFields fields = ReadItem(ref json, LoneItemExample, (ref list) =>
        {
            list.ExpectList("[2, 0.5], with an amount for each resource");
            while (list.NextElement())
            {
                use.Add(list.Number());
            }
        });
        return fields.WithUse([.. use]);
    }

    public static ItemFields ReadItem(ref JsonCursor json, string example, UseReader readUse)
    {
        json.ExpectObject(example);
        (int start, int seen, string? name, string? group, Rational? value) = (json.Offset, 0, null, null, null);
        (BigInteger? min, BigInteger? max, BigInteger? lot) = (null, null, null);
        (ImmutableArray<string> requires, ImmutableArray<string> excludes) = ([], []);
        while (json.NextField(JsonFields.Item, ref seen) is { } field)
        {
            switch (field)
            {
                case "name":
                    name = json.Text();
                    break;
                case "value":
                    value = json.Number();
                    break;
                case "use" when !json.IsNull:
                    readUse(ref json);
                    break;
                case "min":
                    min = json.OptionalCount();
                    break;
                case "max":
                    max = json.OptionalCount();
                    break;
                case "lot":
                    lot = json.OptionalCount(least: 1);
                    break;
                case "group" when !json.IsNull:
                    group = json.Text();
                    break;
                case "requires" when !json.IsNull:
                    requires = ReadItemNames(ref json);
                    break;
                case "excludes" when !json.IsNull:
                    excludes = ReadItemNames(ref json);
                    break;
            }
        }

        return new ItemFields(
            name ?? throw json.Missing(start, "name", "\"tiles\""),
            value ?? throw json.Missing(start, "value", "5"),
            min ?? BigInteger.Zero,
            max,
            lot ?? BigInteger.One,
            group,
            requires,
            excludes);
    }

    private static ImmutableArray<string> ReadItemNames(ref JsonCursor json)
    {
        json.ExpectList("""["line", "road"], with the names of items""");
        ImmutableArray<string>.Builder names = ImmutableArray.CreateBuilder<string>();
        while (json.NextElement())
        {
            names.Add(json.Text());
        }

        return names.DrainToImmutable();
    }
}
