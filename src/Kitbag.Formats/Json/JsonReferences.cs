namespace Kitbag.Formats;

/// <summary>Finds the place of a bad reference to an item by reading a list again, so good files pay nothing for it.</summary>
internal sealed class JsonReferences(IEnumerable<Item> items)
{
    private readonly HashSet<string> _names = [.. items.Select(item => item.Name)];

    /// <param name="list">A cursor at the start of the problem's items.</param>
    public void CheckItems(JsonCursor list)
    {
        while (list.NextElement())
        {
            JsonCursor item = list.SetAside();
            string name = item.Required(JsonFields.Item, "name", "").Text();
            Check(item, JsonFields.Item, "requires", forbidden: null);
            Check(item, JsonFields.Item, "excludes", forbidden: name);
        }
    }

    /// <param name="list">A cursor at the start of the problem's quotas.</param>
    public void CheckQuotas(JsonCursor list)
    {
        while (list.NextElement())
        {
            Check(list.SetAside(), JsonFields.Quota, "items", forbidden: null);
        }
    }

    private void Check(in JsonCursor owner, JsonFields fields, string field, string? forbidden)
    {
        if (!owner.Has(fields, field, out JsonCursor names))
        {
            return;
        }

        while (names.NextElement())
        {
            string name = names.Text();
            if (name == forbidden)
            {
                throw names.Fault($"item {Wording.Quote(name)} excludes itself. Remove that, or give it a \"max\" of 0.");
            }

            if (!_names.Contains(name))
            {
                throw names.Fault($"there is no item {Wording.Quote(name)}. {Cure(name)}");
            }
        }
    }

    private string Cure(string name) => _names.FirstOrDefault(known => known.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is { } alike
        ? $"Write {Wording.Quote(alike)}, just as that item's name is spelled."
        : $"Remove it, or use one of the items' names: {Wording.List(_names)}.";
}
