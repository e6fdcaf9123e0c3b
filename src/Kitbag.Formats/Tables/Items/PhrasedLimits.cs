namespace Kitbag.Formats;

/// <summary>
/// Finds the rows of limits that are labelled in other words than capacity and demand. A row with both a name and a value is
/// never one, so an item that was saved under such a name stays an item.
/// </summary>
internal sealed class PhrasedLimits(TableLayout layout)
{
    private readonly Grid _grid = layout.Grid;
    private readonly Header _header = layout.Header;
    private HashSet<string>? _headingWords;
    private (int First, int Last)? _items;

    /// <summary>The row's label and its column, where the row surely holds limits.</summary>
    public (LimitPhrase Phrase, int Column)? Find(int row)
    {
        bool isNameless = layout.Name >= 0 && _grid[row, layout.Name].IsEmpty;
        bool hasValue = HasValue(row);
        if ((hasValue && !isNameless) || LabelOf(row) is not ({ Label: not RowLabel.None } phrase, int column))
        {
            return null;
        }

        bool isClear = (hasValue, isNameless) switch
        {
            // An item that has lost its name may be described as "required" or "available".
            (true, _) => phrase is { IsPlain: true, IsExplicit: true },
            (_, true) => phrase.IsLikely || (phrase.IsExplicit && IsOutsideItems(row)),
            _ => phrase.IsPlain || (EndsInCapacity(row, column) && IsOutsideItems(row)),
        };

        // "Total budget" may add up a column of budgets.
        bool mayBeTotal = !phrase.IsExplicit && RowLabels.Of(_grid[row, column]) == RowLabel.PerhapsTotal;
        return isClear && !mayBeTotal && HasFiguresInPlace(row, column) ? (phrase, column) : null;
    }

    /// <summary>Whether a row that was not found to hold limits is labelled as if it did.</summary>
    public bool IsSuspect(int row) => LabelOf(row) is ({ } phrase, _) && (phrase.IsPlain || (phrase.IsLikely && IsOutsideItems(row)));

    /// <summary>Whether no item stands before the row, or none after it, as with a row of limits.</summary>
    public bool IsOutsideItems(int row)
    {
        _items ??= (Rows().FirstOrDefault(IsItem, -1), Rows().Reverse().FirstOrDefault(IsItem, -1));
        return row <= _items.Value.First || row >= _items.Value.Last;

        IEnumerable<int> Rows() => Enumerable.Range(_header.Row + 1, _grid.RowCount - _header.Row - 1);

        bool IsItem(int other) => HasValue(other) && (layout.Name < 0 || !_grid[other, layout.Name].IsEmpty) && RowLabels.Of(_grid[other, layout.Name]) == RowLabel.None;
    }

    private bool HasValue(int row) => _grid[row, layout.Value] is { IsEmpty: false } cell
        && ((!char.IsLetter(cell[0]) && cell.ContainsAnyInRange('0', '9')) || WrittenNumber.IsNumber(cell));

    /// <summary>Beside an ordinary name, other cells only describe the item. Elsewhere the label may stand in any column.</summary>
    private (LimitPhrase? Phrase, int Column) LabelOf(int row)
    {
        (LimitPhrase? Phrase, int Column) best = (PhraseAt(row, layout.Name), layout.Name);
        if (best.Phrase is not { IsPlain: true } && !_grid[row, layout.Name].IsEmpty)
        {
            return layout.UsualName == layout.Name || best.Phrase is not null ? best : (PhraseAt(row, layout.UsualName), layout.UsualName);
        }

        for (int column = 0; column < _grid.Width(row); column++)
        {
            if (column != layout.Name && PhraseAt(row, column) is { } phrase
                && (best.Phrase is null || (phrase is { IsExplicit: true, IsPlain: true } && !best.Phrase.IsExplicit)))
            {
                best = (phrase, column);
            }
        }

        return best;
    }

    private LimitPhrase? PhraseAt(int row, int column) => _grid[row, column] is { IsEmpty: false } cell && !WrittenNumber.IsNumber(cell)
        ? LimitPhrase.Parse(cell, _headingWords ??= [.. _header.Named.SelectMany(named => Words.Of(_header[named].Text))])
        : null;

    private bool EndsInCapacity(int row, int column) => Words.Of(_grid[row, column]) is [.., "capacity" or "limit"];

    /// <summary>Whether the row has figures, all under headings that can be resources, and under the one that its label names, if any.</summary>
    private bool HasFiguresInPlace(int row, int labelColumn)
    {
        int[] figures = [.. Enumerable.Range(0, _grid.Width(row))
            .Where(column => column != layout.Name && WrittenNumber.IsNumber(_grid[row, column]) && !layout.IsRowNumber(row, column))];
        string[] label = Words.Of(_grid[row, labelColumn]);
        int[] named = [.. _header.Named.Where(column => column != labelColumn && label.Contains(_header[column].Stem))];
        return figures.Length > 0
            && !figures.Any(column => layout.IsCount(column) || _header[column].Text.Length == 0)
            && (named.Length == 0 || named.Intersect(figures).Any());
    }
}
