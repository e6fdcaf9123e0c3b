using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Master;

/// <summary>The columns: which are held, which the limits allow, and their entries in the rows of features.</summary>
internal sealed partial class LoadProgram<T, S>
{
    private bool Add(Pattern<T> pattern, Unknown<S> column)
    {
        if (!_columns.TryAdd(pattern, column))
        {
            return false;
        }

        column.High = Allows(pattern, column) ? null : default(S);
        _simplex.AddColumn(column);
        _columnBytes += BytesOf(pattern);
        return true;
    }

    /// <summary>It shuts out exactly the loads that the pricer leaves out. A load that only one of them allowed would keep the bound from closing.</summary>
    private bool Allows(Pattern<T> pattern, Unknown<S> column)
    {
        if (_limits is null)
        {
            return true;
        }

        foreach ((int item, T count) in pattern.Units)
        {
            if (count > _limits.High[item])
            {
                return false;
            }
        }

        foreach ((int row, _) in column.Entries.AsSpan(pattern.Units.Length))
        {
            if (row != _shipment.ValuedRow && _simplex.Totals[row].High is { IsZero: true })
            {
                return false;
            }
        }

        return true;
    }

    private Unknown<S> ColumnOf(Pattern<T> pattern)
    {
        List<(int, S)> entries = [.. _shipment.EntriesOf(pattern).Select(entry => (entry.Row, S.Of(entry.Count, -_rowBits[entry.Row])))];
        for (int slot = 0; slot < _featureOfRow.Count; slot++)
        {
            if (_featureOfRow[slot]?.IsIn(pattern) == true)
            {
                entries.Add((_fixedRows + slot, One));
            }
        }

        return new Unknown<S>([.. entries], S.Of(_shipment.WorthOf(pattern), -WorthBits));
    }

    /// <summary>Frees the rows of the features that are no longer limited, and gives a row to each new one.</summary>
    private bool TrySetFeatureRows(RowLimits<T> limits, Budget budget)
    {
        var fresh = new Queue<Feature<T>>(limits.Features.Keys.Except(_featureOfRow.OfType<Feature<T>>()));
        for (int slot = 0; slot < _featureOfRow.Count || fresh.Count > 0; slot++)
        {
            if (slot == _featureOfRow.Count)
            {
                _simplex.AddRow(SpareRows);
                _featureOfRow.Add(null);
                AddShortfall();
            }

            if (_featureOfRow[slot] is { } present ? !limits.Features.ContainsKey(present) : fresh.Count > 0)
            {
                Assign(slot, fresh.TryDequeue(out Feature<T>? next) ? next : null);
                if (budget.IsSpent)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private void Assign(int slot, Feature<T>? feature)
    {
        int row = _fixedRows + slot;
        Feature<T>? former = _featureOfRow[slot];
        _featureOfRow[slot] = feature;
        _simplex.RewriteRow(row, () =>
        {
            foreach ((Pattern<T> pattern, Unknown<S> column) in _columns)
            {
                (bool had, bool has) = (former?.IsIn(pattern) == true, feature?.IsIn(pattern) == true);
                column.Entries = had == has ? column.Entries : has ? [.. column.Entries, (row, One)] : Array.FindAll(column.Entries, entry => entry.Row != row);
            }
        });
    }

    /// <summary>Drops the columns that are furthest from entering, and some of those that the limits shut out.</summary>
    private void DropColumns()
    {
        int shutOut = _columns.Values.Count(column => column.IsFixed);
        (int excess, int shutOutExcess) = (_columns.Count - shutOut - MostColumns, shutOut - (2 * MostColumns));
        if (excess <= 0 && shutOutExcess <= 0)
        {
            return;
        }

        KeyValuePair<Pattern<T>, Unknown<S>>[] idle = [.. _columns.Where(column => column.Value.Place < 0)];
        KeyValuePair<Pattern<T>, Unknown<S>>[] dropped =
        [
            .. idle.Where(column => !column.Value.IsFixed && column.Value.Reduced < -S.Tolerance(1e-9))
                .OrderBy(column => column.Value.Reduced.Rough).Take(excess > 0 ? excess + (MostColumns / 3) : 0),
            .. idle.Where(column => column.Value.IsFixed).OrderBy(column => column.Value.Reduced.Rough).Take(shutOutExcess > 0 ? shutOutExcess + MostColumns : 0),
        ];
        Array.ForEach(dropped, column => _columns.Remove(column.Key));
        (_columnBytes, _objectiveAtDrop) = (_columnBytes - dropped.Sum(column => BytesOf(column.Key)), _simplex.Objective);
        _simplex.RemoveColumns([.. dropped.Select(column => column.Value)]);
    }
}
