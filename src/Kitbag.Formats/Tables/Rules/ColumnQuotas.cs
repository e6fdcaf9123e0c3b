namespace Kitbag.Formats;

/// <summary>States the <see cref="PerRule"/>s of one column as a quota for each text.</summary>
internal sealed class ColumnQuotas(ItemRows rows, int column, Action<string> note)
{
    private readonly Header _header = rows.Header;

    public List<Quota> Of(IEnumerable<PerRule> rules)
    {
        OrderedDictionary<string, List<string>> members = ReadMembers();
        Dictionary<string, PerRule> byText = new(CellTexts.Comparer);
        foreach (PerRule rule in rules)
        {
            if (rule.Text is not null && !members.ContainsKey(rule.Text))
            {
                throw CellTexts.Lacking(_header, column, "--per", rule.Text, members.Keys);
            }

            if (!byText.TryAdd(rule.Text ?? "", rule))
            {
                throw _header.Grid.Fault(_header.Row, column, $"--per is given twice for {Phrases.Quote(NameOf(rule.Text ?? "").TrimEnd())}. Keep one.");
            }
        }

        if (members.Count == 0)
        {
            throw _header.Grid.Fault(_header.Row, column, $"--per names column {_header.Title(column)}, but it is empty. Fill it in, or choose another.");
        }

        PerRule? general = byText.GetValueOrDefault("");
        NoteSurprises(members, byText, general);

        // A text whose rows are all left out is no longer in the column, unless the user asked for it by name.
        return
        [
            .. from text in members
               let rule = byText.GetValueOrDefault(text.Key) ?? (text.Value.Count > 0 ? general : null)
               where rule is not null
               select new Quota(NameOf(text.Key), text.Value) { Min = rule.Min, Max = rule.Max },
        ];
    }

    private string NameOf(string text) => $"{(_header.Grid.HasNumberedHeadings ? "column " : "")}{_header[column].Text} {text}";

    private OrderedDictionary<string, List<string>> ReadMembers()
    {
        OrderedDictionary<string, List<string>> members = new(CellTexts.Comparer);
        string? respelt = null;
        foreach (NamedRow row in rows.All)
        {
            if (CellTexts.At(_header.Grid, row.Row, column) is not { Length: > 0 } text)
            {
                continue;
            }

            members.TryAdd(text, [], out int index);
            (string first, List<string> names) = members.GetAt(index);
            if (row.IsItem)
            {
                names.Add(row.Name);
                respelt ??= first == text ? null : $"{Phrases.Quote(text)} ({_header.Grid.Place(row.Row)}) as {Phrases.Quote(first)}";
            }
        }

        if (respelt is not null)
        {
            note($"--per takes no account of letter case, and so counts {respelt}.");
        }

        return members;
    }

    private void NoteSurprises(OrderedDictionary<string, List<string>> members, Dictionary<string, PerRule> byText, PerRule? general)
    {
        foreach ((string text, List<string> names) in members)
        {
            PerRule? own = byText.GetValueOrDefault(text);
            if (names.Count == 0 && (own ?? general)?.Min > 0)
            {
                note($"every row of {Phrases.Quote(NameOf(text))} is left out, so {(own is null ? "--per asks nothing of it" : "no plan can meet its --per")}.");
            }

            if (own is not null && general is not null && ((own.Max is null && general.Max is not null) || (own.Min.IsZero && own.Max > 0 && general.Min > 0)))
            {
                note($"for {Phrases.Quote(NameOf(text))}, {CountRanges.Write(own.Min, own.Max)} replaces both ends of {CountRanges.Write(general.Min, general.Max)}.");
            }

            if (own is null && general is not null && names.Count > 0 && CellTexts.MeansNothing(text))
            {
                note($"--per counts {Phrases.Quote(text)} like any other text in column {_header.Title(column)}. Empty the cells that belong in no quota.");
            }
        }

        if (members.Keys.FirstOrDefault(text => SlotQuotas.Listed(text) is { Length: > 1 } parts && parts.Any(members.ContainsKey)) is { } list)
        {
            note($"--per counts {Phrases.Quote(list)} as a text of its own, and not under its parts. For items that may fill one of several slots, there is --slots.");
        }
    }
}
