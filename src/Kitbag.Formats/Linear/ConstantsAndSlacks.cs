namespace Kitbag.Formats;

/// <summary>
/// Removes two kinds of continuous variable that writers add and that are no decision: a constant, and the slack by which
/// GLPK (~r_1) and CPLEX (Rgname) give an equation a range in LP.
/// </summary>
internal static class ConstantsAndSlacks
{
    public static void Fold(LinearModel model)
    {
        model.Rows.RemoveAll(TurnIntoBound);
        HashSet<Column> folded = [.. model.Columns.Where(column => IsConstant(column) || MayBeSlack(column))];
        if (folded.Count == 0)
        {
            return;
        }

        IEnumerable<Column> slackMentions = model.Rows.SelectMany(row => row.Terms, (_, term) => term.Column).Where(MayBeSlack);
        folded.ExceptWith(slackMentions.CountBy(column => column).Where(mentions => mentions.Value > 1).Select(mentions => mentions.Key));
        foreach (Row row in model.Rows)
        {
            foreach ((Column column, Rational coefficient) in row.Terms.Where(term => folded.Contains(term.Column)))
            {
                (Rational? least, Rational? most) = coefficient.Sign > 0 ? (column.Lower, column.Upper) : (column.Upper, column.Lower);
                (row.Lower, row.Upper) = (row.Lower - (coefficient * most), row.Upper - (coefficient * least));
            }

            row.Terms.RemoveAll(term => folded.Contains(term.Column));
        }

        foreach (Column column in folded)
        {
            model.Constant += column.Cost * column.Lower.GetValueOrDefault();
        }

        model.Columns.RemoveAll(folded.Contains);
    }

    private static bool IsContinuous(Column column) => column is { IsInteger: false, IsSemicontinuous: false };

    private static bool IsConstant(Column column) => IsContinuous(column) && column.Lower is { } value && column.Upper == value;

    private static bool MayBeSlack(Column column) =>
        IsContinuous(column) && column.Cost.IsZero && column.Lower < column.Upper && column.Name is ['~', 'r', '_', ..] or ['R', 'g', ..];

    /// <summary>Pyomo fixes its constant by an equation of its own. One that the bounds rule out, or that only repeats them, stays a row.</summary>
    private static bool TurnIntoBound(Row row)
    {
        if (row is not { Terms: [var (column, coefficient)], Lower: { } limit } || row.Upper != limit || !IsContinuous(column) || IsConstant(column))
        {
            return false;
        }

        Rational value = limit / coefficient;
        if (value < column.Lower || value > column.Upper)
        {
            return false;
        }

        column.Lower = column.Upper = value;
        return true;
    }
}
