namespace Kitbag.Formats;

/// <summary>The META section of a Pabulib file: the budget, and the rules of the election.</summary>
internal sealed class PabulibMeta(Grid grid)
{
    /// <summary>The setting's text, or null where it is absent or empty.</summary>
    public string? this[string key] => Rows(key) is [int row, ..] && grid[row, 1] is { IsEmpty: false } text ? text.ToString() : null;

    public Rational ReadBudget(TableOptions options)
    {
        const string Cure = "Add a row 'budget;AMOUNT' to META, or give --capacity cost=AMOUNT.";
        int row = Rows("budget") switch
        {
            [] => throw grid.Fault($"there is no budget. {Cure}"),
            [int only] => only,
            var rows => throw grid.Fault(rows[1], $"the budget is set already, at {grid.Place(rows[0])}. Remove one of the two rows."),
        };
        Reading budget = PabulibNumbers.Read(grid[row, 1], options);
        return budget switch
        {
            _ when grid.FilledWidth(row) > 2 => throw grid.Fault(row, "the budget takes several cells. Write it as one number, like 1500.5."),
            { IsBlank: true } => throw grid.Fault(row, $"the budget is empty. {Cure}"),
            { Fault: { } fault } => throw grid.Fault(row, 1, $"the budget {Phrases.Quote(grid[row, 1])} {fault}."),
            _ => budget.Value,
        };
    }

    /// <summary>Tells of what META says about the outcome that the problem does not hold.</summary>
    public void NoteWhatIsNotApplied(int projects, Action<string> note)
    {
        int[] rules = [.. Enumerable.Range(0, grid.RowCount).Where(row => LimitsOutcome(grid[row, 0].ToString().ToLowerInvariant()) && !grid[row, 1].IsEmpty)];
        if (rules.Length > 0)
        {
            note($"did not apply {Phrases.List(rules, row => Phrases.Quote(grid[row, 0]))} ({grid.Places(rules)}), so a plan may break the election's rules. Only the whole budget is a limit.");
        }

        if (this["rule"] is { } rule and not "unknown")
        {
            note($"the election's rule, {Phrases.Quote(rule)}, is not applied, so the best plan may differ from the projects that won.");
        }

        if (int.TryParse(this["num_projects"], out int declared) && declared != projects)
        {
            note($"num_projects is {declared}, but {projects} are listed. Check that the file is whole.");
        }
    }

    // Keys such as max_length and max_sum_cost limit a ballot, and say nothing about the outcome.
    private static bool LimitsOutcome(string key) => (key != "budget" && key.Contains("budget", StringComparison.Ordinal))
        || key.StartsWith("min_project", StringComparison.Ordinal) || key.StartsWith("max_project", StringComparison.Ordinal)
        || key.Contains("threshold", StringComparison.Ordinal);

    private int[] Rows(string key) => [.. Enumerable.Range(0, grid.RowCount).Where(row => grid[row, 0].Equals(key, StringComparison.OrdinalIgnoreCase))];
}
