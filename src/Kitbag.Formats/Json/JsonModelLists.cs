using System.Text;
using static Kitbag.Formats.JsonPartReader;

namespace Kitbag.Formats;

/// <summary>Reads the resources and the items of a JSON model, with or without containers.</summary>
internal sealed class JsonModelLists(SparseLimits limits)
{
    private readonly List<byte[]> _resourceKeys = [];
    private readonly Dictionary<string, int> _resourceIndexes = [];
    private readonly List<int> _resourceOffsets = [];
    private readonly List<int> _itemOffsets = [];

    public List<Resource> Resources { get; } = [];

    public List<Item> Items { get; } = [];

    public HashSet<string> GroupNames { get; } = [];

    /// <summary>How many of the items' amounts are not zero.</summary>
    public int Amounts { get; private set; }

    public static void RefuseRepeats(in JsonCursor json, IEnumerable<string> names, List<int> offsets, string kind)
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

    /// <param name="json">A cursor at the list.</param>
    /// <param name="example">A resource, for messages.</param>
    /// <param name="findFault">What is wrong with a resource's limits, or null.</param>
    public void ReadResources(ref JsonCursor json, string example, Func<Resource, string?> findFault)
    {
        json.ExpectList($"[{example}]");
        while (json.NextElement())
        {
            if (Resources.Count == limits.Resources)
            {
                throw json.Fault(limits.TooManyResources);
            }

            _resourceOffsets.Add(json.Offset);
            json.ExpectObject(example);
            Resource resource = ReadResource(ref json);
            if (findFault(resource) is { } fault)
            {
                throw json.FaultAt(_resourceOffsets[^1], fault);
            }

            _resourceIndexes[resource.Name] = Resources.Count;
            _resourceKeys.Add(Encoding.UTF8.GetBytes(resource.Name));
            Resources.Add(resource);
        }

        if (_resourceIndexes.Count < Resources.Count)
        {
            RefuseRepeats(json, Resources.Select(resource => resource.Name), _resourceOffsets, "resource");
        }
    }

    public void ReadItems(ref JsonCursor json)
    {
        json.ExpectList($"[{ItemExample}]");
        var builder = new ItemBuilder(Resources.Count);
        UseReader readUse = (ref amounts) => ReadUse(ref amounts, builder);
        while (json.NextElement())
        {
            if (Items.Count == limits.Items)
            {
                throw json.Fault(limits.TooManyItems);
            }

            _itemOffsets.Add(json.Offset);
            Item item = builder.Finish(ReadItem(ref json, ItemExample, readUse));
            Items.Add(item);
            if (item.Group is { } group)
            {
                GroupNames.Add(group);
            }
        }
    }

    /// <summary>The index of the resource that the key at the cursor names.</summary>
    public int FindResource(in JsonCursor json) => _resourceIndexes.TryGetValue(json.Key(), out int resource)
        ? resource
        : throw json.Fault($"there is no resource {Wording.Quote(json.Key())}. Add it to \"resources\", or use one of those there: {Wording.List(Resources.Select(known => known.Name))}.");

    public void RefuseRepeatedItems(in JsonCursor json) => RefuseRepeats(json, Items.Select(item => item.Name), _itemOffsets, "item");

    /// <summary>Throws at the first item that has a fault.</summary>
    public void RefuseItems(in JsonCursor json, Func<Item, string?> findFault)
    {
        foreach ((Item item, int offset) in Items.Zip(_itemOffsets))
        {
            if (findFault(item) is { } fault)
            {
                throw json.FaultAt(offset, fault);
            }
        }
    }

    public void NoteAlikeGroups(string file, ReadOptions options)
    {
        if (GroupNames.GroupBy(name => name.Trim(), StringComparer.OrdinalIgnoreCase).FirstOrDefault(alike => alike.Count() > 1) is { } names)
        {
            options.OnNote?.Invoke($"{file}: {Wording.List(names)} are separate groups. If they are one, spell them alike.");
        }
    }

    private void ReadUse(ref JsonCursor json, ItemBuilder item)
    {
        json.ExpectObject("""{"weight": 2}""");
        for (int resource = 0; json.NextKey(); resource++)
        {
            // Keys mostly come in the order of the resources, and then need no look-up.
            if (!(resource < _resourceKeys.Count && json.KeyIs(_resourceKeys[resource])))
            {
                resource = FindResource(json);
            }

            if (item.Has(resource))
            {
                throw json.Fault($"the use of {Wording.Quote(json.Key())} is given twice. Keep one.");
            }

            json.Advance();
            Rational amount = json.Number();
            if (!amount.IsZero && ++Amounts > limits.Amounts)
            {
                throw json.Fault(limits.TooManyAmounts);
            }

            item.Add(resource, amount);
        }
    }
}
