using System.Text;

namespace Kitbag.Formats;

/// <summary>The fields that one kind of object in the JSON model may have.</summary>
internal sealed class JsonFields(string owner, params string[] names)
{
    /// <summary>The version of the model that is written, and the newest that is read. A file that gives none is version 1.</summary>
    public const int Version = 1;

    public static JsonFields Problem { get; } = new("a problem", "goal", "resources", "items", "maxTypes", "groups", "maxGroups", "quotas", "nearest", "containers", "version", "$schema");

    public static JsonFields Resource { get; } = new("a resource", "name", "capacity", "demand");

    public static JsonFields Item { get; } = new("an item", "name", "value", "use", "max", "min", "lot", "group", "requires", "excludes");

    public static JsonFields Container { get; } = new("a container", "name", "capacity", "cost", "max", "maxTypes", "maxGroups", "kerf");

    public static JsonFields Group { get; } = new("a group", "name", "minTypes", "maxTypes");

    public static JsonFields Quota { get; } = new("a quota", "name", "items", "min", "max", "minTypes", "maxTypes");

    public string Owner => owner;

    /// <summary>Whether other fields are passed over. Otherwise they are faults.</summary>
    public bool AllowsOthers { get; init; }

    public string[] Names { get; } = names;

    public byte[][] Utf8Names { get; } = Array.ConvertAll(names, Encoding.UTF8.GetBytes);
}
