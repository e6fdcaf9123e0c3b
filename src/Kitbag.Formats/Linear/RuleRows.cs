using System.Numerics;

namespace Kitbag.Formats;

/// <summary>
/// Takes what <see cref="Linearizer"/> adds back out of a linear program, as rules. Names only say which form to expect:
/// each row must have that form, so an edited file is either read as it now stands or refused.
/// </summary>
internal sealed class RuleRows
{
    private readonly LinearModel _model;
    private readonly SourceText _text;
    private readonly Dictionary<string, Row> _rows = [];
    private readonly HashSet<Row> _takenRows = [];
    private readonly HashSet<Column> _takenColumns = [];
    private readonly Dictionary<Column, ItemSwitch> _switches = [];
    private readonly Dictionary<string, GroupLimit> _limits = [];
    private readonly QuotaRows _quotas;
    private readonly LinkRows _links;
    private int? _maxTypes;
    private int? _maxGroups;

    private RuleRows(LinearModel model, SourceText text)
    {
        (_model, _text) = (model, text);
        _quotas = new QuotaRows(model.Annotations, _switches, IsNotTaken);
        _links = new LinkRows(model.Annotations, _switches, IsNotTaken);
    }

    public IEnumerable<Row> OneRowOfEachQuota => _quotas.FirstRows;

    public static RuleRows Extract(LinearModel model, SourceText text)
    {
        var rules = new RuleRows(model, text);
        if (model.Rows.Exists(row => row.Name.StartsWith('_')) || model.Columns.Exists(column => column.Name.StartsWith('_')))
        {
            model.Rows.ForEach(row => rules._rows.TryAdd(row.Name, row));
            rules.TakeRestatements();
            rules.TakeSwitches();
            rules.TakeLimits();
            rules.TakeQuotasAndLinks();
            rules.RemoveTaken();
        }

        return rules;
    }

    /// <summary>Builds the problem from the resources and items that the remaining rows and columns gave, in their order.</summary>
    public Problem Apply(List<Resource> resources, List<Item> items)
    {
        Dictionary<Column, ItemSwitch> switches = _switches.Values.ToDictionary(found => found.Count);
        HashSet<string?> ruledGroups = [.. switches.Values.Select(found => found.Group)];
        foreach ((int at, Column column) in _model.Columns.Index())
        {
            // A comment may not add an item to a group that a row limits.
            string? noted = _model.Annotations.Groups.GetValueOrDefault(column.Name) is { } name && _maxGroups is null ? _model.Annotations.Original(name) : null;
            ItemSwitch? found = switches.GetValueOrDefault(column);
            if (found is not null || noted is not null)
            {
                items[at] = _links.AddTo(items[at], column) with { Lot = found?.Lot ?? items[at].Lot, Group = found?.Group ?? (ruledGroups.Contains(noted) ? null : noted) };
            }
        }

        Problem problem = Build(resources, items);
        return switches.Count > 0 && KeepTightenedCeilings(items, switches, CountCeilings.Of(problem)) ? Build(resources, items) : problem;
    }

    private static BigInteger? WholeFrom(Rational? number, int least) => number is { IsInteger: true } whole && whole >= least ? whole.Numerator : null;

    /// <summary>The k of a row that reads first − k·second; null where it has any other form.</summary>
    private static Rational? Ratio(Row row, Column first, Column second) =>
        row.Terms.Contains(new Term(first, 1)) && row.Terms.TrueForAll(term => term.Column == first || term.Column == second)
            ? -row.Terms.Find(term => term.Column == second).Coefficient
            : null;

    private Problem Build(List<Resource> resources, List<Item> items) => new(resources, items)
    {
        Goal = _model.Goal,
        MaxTypes = _maxTypes,
        Groups = [.. _limits.Values],
        MaxGroups = _maxGroups,
        Quotas = [.. _quotas.Quotas(items.Count)],
    };

    /// <summary>Makes a max of each ceiling that the rest of the problem does not imply, and returns whether there is one.</summary>
    private bool KeepTightenedCeilings(List<Item> items, Dictionary<Column, ItemSwitch> switches, BigInteger?[] implied)
    {
        bool isTightened = false;
        foreach ((int at, Column column) in _model.Columns.Index())
        {
            if (switches.GetValueOrDefault(column) is { } found && !(found.Ceiling >= implied[at]))
            {
                items[at] = items[at] with { Max = found.Ceiling };
                isTightened = true;
            }
        }

        return isTightened;
    }

    /// <summary>Folds in the rows that only restate a demand, a minimum or the objective. In any other form they stay rows.</summary>
    private void TakeRestatements()
    {
        foreach (Row row in _model.Rows.Where(row => row is { Lower: not null, Upper: null }))
        {
            if (RuleNames.After(RuleNames.Demand, row.Name) is { } name && _rows.GetValueOrDefault(name) is { Lower: null } first && first.Terms.SequenceEqual(row.Terms))
            {
                first.Lower = row.Lower;
                _takenRows.Add(row);
            }
            else if (row.Terms is [{ Column: { IsSemicontinuous: false } count } term] && row.Name == RuleNames.Least + count.Name && term.Coefficient == 1 && row.Lower > count.Lower)
            {
                count.Lower = row.Lower;
                _takenRows.Add(row);
            }
            else if (row is { Name: RuleNames.Nothing, Terms: [], Lower.IsZero: true })
            {
                _takenRows.Add(row);
            }
        }

        _takenColumns.UnionWith(_model.Columns.Where(column => column is { Name: RuleNames.Nothing, Lower.IsZero: true, Upper.IsZero: true }));
        if (_rows.GetValueOrDefault(RuleNames.Total) is { Lower.IsZero: true, Upper.IsZero: true } sum
            && sum.Terms.Find(term => term.Column.Name == RuleNames.Total) is { Column: { IsInteger: false, Lower: null, Upper: null } total } scale)
        {
            Rational factor = total.Cost / -scale.Coefficient;
            sum.Terms.ForEach(term => term.Column.Cost += term.Coefficient * factor);
            _takenRows.Add(sum);
            _takenColumns.Add(total);
        }
    }

    private void TakeSwitches()
    {
        Dictionary<string, Column> columns = _model.Columns.ToDictionary(column => column.Name);
        foreach (Column count in _model.Columns.Where(column => !column.Name.StartsWith('_') && !column.IsSemicontinuous))
        {
            if (columns.GetValueOrDefault(RuleNames.Taken + count.Name) is not { } taken || Take(RuleNames.Ceiling + count.Name) is not { } ceiling)
            {
                continue;
            }

            TakeBinary(taken, ceiling);
            BigInteger most = WholeFrom(ceiling is { Lower: null, Upper.IsZero: true } ? Ratio(ceiling, count, taken) : null, 0) ?? throw Edited(ceiling);
            Row? lot = Take(RuleNames.Lot + count.Name);
            BigInteger? least = lot is null ? null : WholeFrom(lot is { Lower.IsZero: true, Upper: null } ? Ratio(lot, count, taken) : null, 1) ?? throw Edited(lot);
            _switches[taken] = new ItemSwitch(count, most, least);
        }
    }

    private void TakeLimits()
    {
        if (Take(RuleNames.Types) is { } types)
        {
            _maxTypes = SumLimit(types, isUpper: true);
            Require(types, types.Terms.TrueForAll(term => _switches.ContainsKey(term.Column)) && types.Terms.Count == _model.Columns.Count(IsItem));
        }

        List<(Row Row, string Group)> groupRows = [];
        foreach (Row row in _model.Rows)
        {
            string? least = RuleNames.After(RuleNames.GroupMin, row.Name);
            if ((least ?? RuleNames.After(RuleNames.GroupMax, row.Name)) is { } name && row.Terms.Count > 0)
            {
                groupRows.Add((row, _model.Annotations.Original(name)));
                TakeGroupLimit(row, groupRows[^1].Group, isUpper: least is null);
            }
        }

        if (Take(RuleNames.Groups) is { } groups)
        {
            TakeMaxGroups(groups);
        }

        // Each of a group's rows must list all of its items.
        Dictionary<string, int> members = _switches.Values.Select(found => found.Group).OfType<string>().CountBy(group => group).ToDictionary();
        groupRows.ForEach(entry => Require(entry.Row, entry.Row.Terms.Count == members[entry.Group]));
    }

    /// <summary>A row that fits neither stays a row, and is refused later if it has an added variable.</summary>
    private void TakeQuotasAndLinks() => _takenRows.UnionWith(_model.Rows.Where(row => _quotas.TryTake(row) || _links.TryTake(row)));

    private bool IsNotTaken(Column column) => !_takenColumns.Contains(column);

    private bool IsItem(Column column) => IsNotTaken(column) && RuleNames.After(RuleNames.Drawn, column.Name) is null;

    private void TakeGroupLimit(Row row, string group, bool isUpper)
    {
        int limit = SumLimit(row, isUpper);
        foreach (Term term in row.Terms)
        {
            // Without a lot row, y may be 1 while the count is 0, and would not prove that a type is taken.
            Require(row, _switches.GetValueOrDefault(term.Column) is { } member && (member.Group ??= group) == group && (isUpper || member.Lot is not null));
        }

        GroupLimit known = _limits.GetValueOrDefault(group) ?? new GroupLimit(group);
        Require(row, isUpper ? known.MaxTypes is null : known.MinTypes == 0);
        _limits[group] = isUpper ? known with { MaxTypes = limit } : known with { MinTypes = limit };
        _takenRows.Add(row);
    }

    private void TakeMaxGroups(Row groups)
    {
        _maxGroups = SumLimit(groups, isUpper: true);
        Dictionary<Column, string> names = groups.Terms.ToDictionary(
            term => term.Column,
            term => _model.Annotations.Original(RuleNames.After(RuleNames.Drawn, term.Column.Name) ?? throw Edited(groups)));
        Require(groups, names.Values.Distinct().Count() == names.Count);
        groups.Terms.ForEach(term => TakeBinary(term.Column, groups));
        foreach ((Column taken, ItemSwitch member) in _switches)
        {
            if (Take(RuleNames.Member + member.Count.Name) is not { } row)
            {
                Require(groups, member.Group is null);
                continue;
            }

            Column? drawn = row.Terms.Find(term => names.ContainsKey(term.Column)).Column;
            Require(row, row is { Lower: null, Upper.IsZero: true } && drawn is not null && Ratio(row, taken, drawn) == 1 && (member.Group ??= names[drawn]) == names[drawn]);
        }
    }

    private int SumLimit(Row row, bool isUpper) => int.CreateSaturating(row.LimitOfSum(isUpper) ?? throw Edited(row));

    private void TakeBinary(Column column, Row row)
    {
        Require(row, column.IsBinary && column.Cost.IsZero);
        _takenColumns.Add(column);
    }

    private Row? Take(string name) => _rows.GetValueOrDefault(name) is { } row && _takenRows.Add(row) ? row : null;

    private void RemoveTaken()
    {
        _model.Rows.RemoveAll(_takenRows.Contains);
        _model.Columns.RemoveAll(_takenColumns.Contains);
        _model.Rows.ForEach(row => Require(row, !row.Terms.Exists(term => _takenColumns.Contains(term.Column))));
    }

    private void Require(Row row, bool holds)
    {
        if (!holds)
        {
            throw Edited(row);
        }
    }

    private InputException Edited(Row row) => _text.Fault(
        row.Offset,
        $"the row {Wording.Quote(row.Name)} has Kitbag's added variables or names, but does not state a lot, a type limit, a group, a quota, a requires or an excludes as Kitbag does. Make the change in the JSON model and convert it again, or use a general solver.");
}
