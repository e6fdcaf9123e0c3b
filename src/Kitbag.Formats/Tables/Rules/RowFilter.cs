namespace Kitbag.Formats;

/// <summary>Keeps the rows that pass every condition of <see cref="TableOptions.Where"/>.</summary>
internal sealed class RowFilter(Header header, TableOptions options)
{
    private readonly Grid _grid = header.Grid;
    private readonly Condition[] _conditions = [.. options.Where.Select(condition => Condition.Parse(condition, header))];
    private readonly HashSet<Condition> _met = [];
    private readonly List<int> _judged = [];
    private readonly List<int> _failed = [];

    public bool IsEmpty => _conditions.Length == 0;

    public IEnumerable<int> Columns => _conditions.Select(condition => condition.Column);

    /// <summary>The columns that must hold numbers.</summary>
    public IEnumerable<int> NumberColumns => _conditions.Where(condition => condition.ComparesSize).Select(condition => condition.Column).Distinct();

    /// <summary>Whether a word in the row fails a condition, which can be told before any number is read.</summary>
    public bool RulesOut(int row) => _conditions.Any(condition => condition.Number is null
        && !_grid[row, condition.Column].IsEmpty && !condition.Holds(CellTexts.Comparer.Compare(CellTexts.At(_grid, row, condition.Column), condition.Text)));

    /// <summary>Whether an item's row fails. If none of the conditions says so, but one cannot tell, that is the row's fault.</summary>
    /// <param name="row">The row.</param>
    /// <param name="read">Reads the row's cell in a column as a number.</param>
    /// <param name="fault">Why it cannot be told.</param>
    public bool Rejects(int row, Func<int, Reading> read, out RowFault? fault)
    {
        fault = null;
        bool fails = false;
        foreach (Condition condition in _conditions)
        {
            Reading cell = condition.Number is null ? default : read(condition.Column);
            RowFault? unclear = condition.ComparesSize ? RowFault.OfFigure(_grid, row, condition.Column, cell, options) : RowFault.OfText(header, row, condition.Column);
            fault ??= unclear;
            fails |= unclear is null && !condition.Holds(condition.ComparesSize ? cell.Value.CompareTo(condition.Number!.Value) : HasText(row, condition, cell) ? 0 : 1);
        }

        _judged.Add(row);
        if (fails)
        {
            _failed.Add(row);
        }

        return fails;
    }

    /// <summary>After the last row: refuses a text that no row has, which is probably misspelt, and tells what was left out.</summary>
    public void Finish(Action<string> note)
    {
        if (_judged.Count == 0)
        {
            return;
        }

        if (Array.Find(_conditions, condition => condition is { ComparesSize: false, Text.Length: > 0 } && !_met.Contains(condition)) is { } unmet)
        {
            throw CellTexts.Lacking(header, unmet.Column, "--where", unmet.Text, _judged.Select(row => CellTexts.At(_grid, row, unmet.Column)));
        }

        if (_failed.Count == _judged.Count)
        {
            throw _grid.Fault("no row passes --where. A row must pass every condition, so to keep several texts of one column, rule out the others with !=.");
        }

        note(_failed.Count == 0 ? "every item passes --where." : $"--where left out {_failed.Count} of {_judged.Count} items: {_grid.Places(_failed)}.");
    }

    /// <summary>5 is also 5.00 and $5, but not the position 5B.</summary>
    private bool HasText(int row, Condition condition, in Reading cell)
    {
        bool isSameNumber = cell.IsNumber && cell.Value == condition.Number && (cell.Unit is null or "%" || Units.IsCurrency(cell.Unit) || Units.IsMeasure(cell.Unit));
        bool has = isSameNumber || CellTexts.Comparer.Equals(CellTexts.At(_grid, row, condition.Column), condition.Text);
        if (has)
        {
            _met.Add(condition);
        }

        return has;
    }
}
