using System.Text;

namespace Kitbag.Formats;

/// <summary>Reads the BOUNDS section of MPS, and gives integers their default bounds.</summary>
internal sealed class MpsBounds(SourceText text, ModelBuilder builder, MpsOrigin origin)
{
    private readonly HashSet<Column> _bounded = [];
    private readonly HashSet<Column> _boundedAbove = [];
    private readonly List<Column> _unlisted = [];

    /// <summary>Whether a line of free MPS has a set's name between its code and its column.</summary>
    public bool NamesItsSet(ReadOnlySpan<byte> line)
    {
        var words = new Scanner(line);
        string code = Encoding.UTF8.GetString(words.NextWord()).ToUpperInvariant();
        bool secondIsColumn = IsColumn(words.NextWord());
        ReadOnlySpan<byte> third = words.NextWord();
        if (third.IsEmpty || !words.NextWord().IsEmpty)
        {
            return !third.IsEmpty;
        }

        // Of three words, the last is either the column or the number.
        return code switch
        {
            "BV" or "PL" or "MI" or "FR" => IsColumn(third) || !NumberText.TryParse(third, out _),
            "SC" or "SI" => IsColumn(third) && !secondIsColumn,
            _ => false,
        };

        bool IsColumn(ReadOnlySpan<byte> word) => builder.Columns.ContainsKey(Encoding.UTF8.GetString(word));
    }

    public void Read(MpsCard card, ReadOnlySpan<byte> line)
    {
        string code = card.Text(0).ToUpperInvariant();
        bool declaresInteger = code is "LI" or "UI" or "BV" or "SI";
        Column column = builder.Columns.GetValueOrDefault(card.Text(2)) ?? AddUnlisted(card, line, declaresInteger);
        switch (code)
        {
            case "LO" or "LI":
                column.Lower = Bound(card, line, infiniteSign: -1);
                break;
            case "SC" or "SI" when card[3].IsEmpty || (origin.IsLpSolve && text.Number(card[3]).IsZero):
                // lp_solve's two ways to leave a semi-continuous variable unlimited.
                break;
            case "UP" or "UI" or "SC" or "SI":
                column.LimitAbove(Bound(card, line, infiniteSign: 1));
                break;
            case "FX":
                column.Lower = column.Upper = Bound(card, line, infiniteSign: 0);
                break;
            case "BV":
                (column.Lower, column.Upper) = (0, 1);
                break;
            case "MI" or "FR":
                column.Lower = null;
                break;
            case "PL":
                column.Upper = null;
                break;
            default:
                throw text.Fault(line, $"{Wording.Quote(code)} is not a bound's type. Use LO, UP, FX, BV, LI, UI, PL or SC.");
        }

        column.IsInteger |= declaresInteger;
        column.IsSemicontinuous |= code is "SC" or "SI";
        _bounded.Add(column);
        if (code is not ("LO" or "LI"))
        {
            _boundedAbove.Add(column);
        }
    }

    public void ApplyDefaults(LinearModel model)
    {
        // A continuous variable that nothing uses changes no plan.
        HashSet<Column> idle = [.. _unlisted.Where(column => !column.IsInteger && !(column.Lower > column.Upper))];
        model.Columns.RemoveAll(idle.Contains);
        Note(_unlisted, "variables that are bounded but not in COLUMNS are worth nothing and use nothing", "Check their spelling.");
        if (origin.IsLpSolve)
        {
            return;
        }

        // Solvers differ on these two defaults, so each gets a note.
        List<Column> unbounded = model.Columns.FindAll(column => column.IsInteger && !_bounded.Contains(column));
        unbounded.ForEach(column => column.Upper = 1);
        Note(unbounded, "integers with no bound are 0 or 1, as MPS has it", "A PL bound makes one unlimited.");
        Note([.. _bounded.Where(column => column.IsInteger).Except(_boundedAbove)], "integers with only a lower bound are unlimited above", "An UP bound limits one.");

        void Note(List<Column> columns, string rule, string cure)
        {
            if (columns.Count > 0)
            {
                model.Notes.Add($"{rule}: {Wording.List(columns.Select(column => column.Name))}. {cure}");
            }
        }
    }

    /// <summary>An integer's bound declares it. Any other bound on an unknown name is likelier a slip, unless the writer is known for them.</summary>
    private Column AddUnlisted(MpsCard card, ReadOnlySpan<byte> line, bool declaresInteger)
    {
        if (card[2].IsEmpty || !(declaresInteger || origin.BoundsUnusedVariables))
        {
            throw text.Fault(card[2].IsEmpty ? line : card[2], MpsCard.Unlisted(card[2], "COLUMNS", builder.Columns.Keys));
        }

        _unlisted.Add(builder.Mention(card.Text(2), text.OffsetOf(card[2])));
        return _unlisted[^1];
    }

    private Rational? Bound(MpsCard card, ReadOnlySpan<byte> line, int infiniteSign)
    {
        ReadOnlySpan<byte> number = card[3].IsEmpty ? throw text.Fault(line, "the bound has no number. Add it.") : card[3];
        ReadOnlySpan<byte> size = number.TrimStart("+-"u8);
        bool infinite = Ascii.EqualsIgnoreCase(size, "inf"u8) || Ascii.EqualsIgnoreCase(size, "infinity"u8);
        return infinite && infiniteSign == (number[0] == '-' ? -1 : 1) ? null : text.Number(number);
    }
}
