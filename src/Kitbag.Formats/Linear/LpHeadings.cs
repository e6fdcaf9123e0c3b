namespace Kitbag.Formats;

/// <summary>Tells a heading of CPLEX LP from a variable that is named like one, as "bin" often is.</summary>
internal sealed class LpHeadings(IReadOnlyDictionary<string, Column> columns)
{
    private LpSection _section = LpSection.Maximize;
    private bool _listIsIndented;

    private bool InList => _section is LpSection.Generals or LpSection.Binaries or LpSection.Semicontinuous;

    /// <param name="section">The section whose heading has been read.</param>
    /// <param name="first">The token after that heading.</param>
    public void Enter(LpSection section, LpLexer first) => (_section, _listIsIndented) = (section, first.IsIndented);

    public bool IsHeading(LpLexer token)
    {
        if (!token.StartsLine || token.Heading() is not var (section, after))
        {
            return token.Kind == LpToken.EndOfFile;
        }

        // Most writers indent a variable, and none indents a heading. PuLP lists its integers at the margin.
        return columns.GetValueOrDefault(token.Word()) is not { } column
            || (!token.IsIndented && !(InList && !_listIsIndented && IsListed(column, token, section, after)));
    }

    /// <summary>Every variable is declared an integer once, so the word declares one that has no other declaration.</summary>
    private static bool IsListed(Column column, LpLexer token, LpSection section, LpLexer after)
    {
        if (column.IsInteger || after.Kind == LpToken.EndOfFile || after.IsIndented)
        {
            return false;
        }

        // No list starts with the last 'End', so that one is no rival.
        for (LpLexer later = after; later.Kind != LpToken.EndOfFile; later = later.Next())
        {
            if (later.Span.SequenceEqual(token.Span) && (section != LpSection.End || later.Next().Kind != LpToken.EndOfFile))
            {
                throw token.Text.Fault(token.Start, $"{Wording.Quote(token.Span)} could be a heading or the variable of that name. Indent the variables, or rename that one.");
            }
        }

        return true;
    }
}
