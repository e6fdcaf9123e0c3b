using System.Numerics;

namespace Kitbag.Formats;

/// <summary>
/// Gathers quotas from the rows that have their names and form. Any file may have a sum of counts under such a name, and
/// that is a resource unless a comment declares the quota.
/// </summary>
/// <param name="annotations">The file's comments.</param>
/// <param name="switches">By binary, the item that it stands for.</param>
/// <param name="isItem">Whether a variable is an item's count.</param>
internal sealed class QuotaRows(Annotations annotations, IReadOnlyDictionary<Column, ItemSwitch> switches, Func<Column, bool> isItem)
{
    private static readonly Form[] Forms =
    [
        new(RuleNames.QuotaMin, OnTypes: false, IsUpper: false, (quota, limit) => quota with { Min = limit }),
        new(RuleNames.QuotaMax, OnTypes: false, IsUpper: true, (quota, limit) => quota with { Max = limit }),
        new(RuleNames.QuotaMinTypes, OnTypes: true, IsUpper: false, (quota, limit) => quota with { MinTypes = int.CreateSaturating(limit) }),
        new(RuleNames.QuotaMaxTypes, OnTypes: true, IsUpper: true, (quota, limit) => quota with { MaxTypes = int.CreateSaturating(limit) }),
    ];

    private readonly OrderedDictionary<string, Found> _found = [];

    public IEnumerable<Row> FirstRows => _found.Values.Select(found => found.FirstRow);

    public bool TryTake(Row row)
    {
        if (Array.Find(Forms, form => RuleNames.After(form.Prefix, row.Name) is not null) is not { } form)
        {
            return false;
        }

        string nameInFile = row.Name[form.Prefix.Length..];
        bool isDeclared = annotations.Quotas.TryGetValue(nameInFile, out bool isOnEveryItem);
        bool mayBeResource = !form.OnTypes || row.Terms.Count == 0;
        if ((mayBeResource && !isDeclared) || row.LimitOfSum(form.IsUpper) is not { } limit || Members(row, form) is not { } members)
        {
            return false;
        }

        string name = annotations.Original(nameInFile);
        _found.TryAdd(name, new Found(row, members, isOnEveryItem) { Quota = new Quota(name) });
        Found found = _found[name];
        if (!found.Members.ToHashSet().SetEquals(members) || !found.Forms.Add(form))
        {
            return false;
        }

        found.Quota = form.Set(found.Quota, limit);
        return true;
    }

    public IEnumerable<Quota> Quotas(int itemCount) => _found.Values.Select(found => found.IsOnEveryItem && found.Members.Length == itemCount
        ? found.Quota
        : found.Quota with { Items = [.. found.Members.Select(count => annotations.Original(count.Name))] });

    /// <summary>The counts that a row is about; null where some term does not fit the form.</summary>
    private Column[]? Members(Row row, Form form)
    {
        Column[] members = [.. row.Terms.Select(term => Member(term.Column, form)).OfType<Column>()];
        return members.Length == row.Terms.Count ? members : null;
    }

    private Column? Member(Column column, Form form)
    {
        if (!form.OnTypes)
        {
            return isItem(column) ? column : null;
        }

        // Without a lot row, y may be 1 while the count is 0, and would not prove that a type is taken.
        return switches.GetValueOrDefault(column) is { } found && (form.IsUpper || found.Lot is not null) ? found.Count : null;
    }

    private sealed record Form(string Prefix, bool OnTypes, bool IsUpper, Func<Quota, BigInteger, Quota> Set);

    private sealed record Found(Row FirstRow, Column[] Members, bool IsOnEveryItem)
    {
        public required Quota Quota { get; set; }

        public HashSet<Form> Forms { get; } = [];
    }
}
