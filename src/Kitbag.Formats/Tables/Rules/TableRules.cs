using System.Collections.Immutable;

namespace Kitbag.Formats;

/// <summary>Turns the rules in a table's columns into quotas, and into what its items require and exclude.</summary>
/// <param name="rows">The items, which must have names of their own by the time that rules are read.</param>
/// <param name="columns">The columns of rules.</param>
/// <param name="figures">The columns that are read as numbers, and so hold no ids.</param>
/// <param name="options">The slots, and where notes go.</param>
internal sealed class TableRules(ItemRows rows, RuleColumns columns, int[] figures, ReadOptions options)
{
    private readonly Header _header = rows.Header;
    private readonly Grid _grid = rows.Header.Grid;

    /// <summary>The columns by which the rules turned out to list items.</summary>
    public HashSet<int> Keys { get; } = [];

    public LinkReader Links => field ??= new(rows, [.. _header.Named.Except([.. figures, .. columns.Requires, .. columns.Excludes]).Where(column => !RuleColumns.HeadsLinks(_header[column]))]);

    /// <summary>Changes the items, and returns the quotas.</summary>
    /// <param name="stated">The quotas that the table's own rows state.</param>
    /// <param name="resources">How many resources there are, whose amounts share a limit with the quotas' members.</param>
    public ImmutableArray<Quota> Apply(IEnumerable<Quota> stated, int resources)
    {
        List<Quota> quotas = [.. stated];
        if (options.Table.Slots is { } slots)
        {
            quotas.AddRange(new SlotQuotas(rows, columns.Slots, slots.Names).State(options.MaxEach, Note));
        }

        foreach (IGrouping<int, PerRule> rules in columns.Per.GroupBy(rule => rule.Column))
        {
            quotas.AddRange(new ColumnQuotas(rows, rules.Key, Note).Of(rules));
        }

        quotas.AddRange(ApplyRequires());
        ApplyExcludes();
        long amounts = ((long)rows.Items.Count * resources) + quotas.Sum(quota => (long)(quota.Items?.Length ?? rows.Items.Count));
        return quotas.Count == 0 || amounts <= Limits.Amounts
            ? QuotaOverrides.WithOwnNames(quotas)
            : throw _grid.Fault($"the amounts and the quotas' members are together past the limit of {Limits.Amounts}. Use fewer rules, or split the problem.");
    }

    private Quota[] ApplyRequires()
    {
        List<int> stranded = [];
        foreach (IGrouping<int, NamedRow> required in columns.Requires.SelectMany(column => Read(column).Pairs).GroupBy(pair => pair.Item, pair => pair.Other))
        {
            rows.Items[required.Key] = rows.Items[required.Key] with { Requires = [.. required.Where(other => other.IsItem).Select(other => other.Name)] };
            if (!required.All(other => other.IsItem))
            {
                stranded.Add(required.Key);
            }
        }

        if (stranded.Count == 0)
        {
            return [];
        }

        // A max of 0 would not do, since --max-each replaces it.
        stranded.Sort();
        Note($"the items at {_grid.Places([.. stranded.Select(item => rows.Rows[item])])} require a row that is left out, and so are never taken.");
        return [new Quota("items that require a row that is left out", stranded.Select(item => rows.Items[item].Name)) { Max = 0 }];
    }

    private void ApplyExcludes()
    {
        // Each of several rivals may carry the same list of them all.
        foreach (IGrouping<int, NamedRow> excluded in columns.Excludes.SelectMany(column => ReadExcluded(column).Pairs).GroupBy(pair => pair.Item, pair => pair.Other))
        {
            rows.Items[excluded.Key] = rows.Items[excluded.Key] with { Excludes = [.. excluded.Where(other => other.IsItem && other.Item != excluded.Key).Select(other => other.Name)] };
        }
    }

    private Links ReadExcluded(int column)
    {
        Links links = Read(column);
        return links.ListsOnlyItself is >= 0 and int item
            ? throw _grid.Fault(rows.Rows[item], column,
                $"{Phrases.Quote(rows.Items[item].Name)} excludes only itself. List the other items."
                + (options.Packing.Containers.Count > 0 ? "" : $" If the column instead tags sets of which one may be taken, give --per {RuleHints.Argument(_header[column].Text + "=..1")}."))
            : links;
    }

    private Links Read(int column)
    {
        Links links = Links.Read(column);
        if (links.Fault is not null)
        {
            throw links.Fault;
        }

        if (links.Key >= 0 && Keys.Add(links.Key) && !NameHeadings.IsId(_header[links.Key]))
        {
            Note($"read column {_header.Title(column)} as listing items by their {_header.Title(links.Key)}.");
        }

        return links;
    }

    private void Note(string note) => options.OnNote?.Invoke($"{_grid.Source}: {note}");
}
