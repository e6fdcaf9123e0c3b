namespace Kitbag.Core;

/// <summary>The least and the most that each of the <see cref="TypeRows"/> can still sum to, and what follows for the undecided items.</summary>
internal sealed class TypeRanges(TypeRows rows)
{
    private readonly int[] _least = new int[rows.Count];
    private readonly int[] _most = new int[rows.Count];
    private readonly bool[] _isUndecided = new bool[rows.Signs.Starts.Length - 1];
    private readonly Stack<int> _tightRows = [];

    public ReadOnlySpan<int> Least => _least;

    public ReadOnlySpan<int> Most => _most;

    /// <summary>Starts again with every item shut, but for those that gave these sums.</summary>
    public void Reset(ReadOnlySpan<int> sums)
    {
        sums.CopyTo(_least);
        sums.CopyTo(_most);
        Array.Clear(_isUndecided);
    }

    public void AddOpen(int item)
    {
        foreach ((int row, int sign) in rows.Signs[item])
        {
            (_least[row], _most[row]) = (_least[row] + sign, _most[row] + sign);
        }
    }

    public void AddUndecided(int item)
    {
        _isUndecided[item] = true;
        foreach ((int row, int sign) in rows.Signs[item])
        {
            (sign < 0 ? _least : _most)[row] += sign;
        }
    }

    public bool IsBroken(int row) => _least[row] > rows.High[row] || _most[row] < rows.Low[row];

    /// <summary>Lists every item that the rows leave no choice for, until nothing more follows. Returns false where a row cannot be kept.</summary>
    public bool Propagate(List<(int Item, bool IsOpen)> decisions)
    {
        _tightRows.Clear();
        for (int row = 0; row < _least.Length; row++)
        {
            if (!Review(row))
            {
                return false;
            }
        }

        while (_tightRows.TryPop(out int row))
        {
            bool mayNotRise = _least[row] == rows.High[row];
            foreach ((int item, int sign) in _least[row] < _most[row] ? rows.Members[row] : default)
            {
                if (_isUndecided[item])
                {
                    decisions.Add((item, IsOpen: mayNotRise == sign < 0));
                    if (!Decide(item, decisions[^1].IsOpen))
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    private bool Decide(int item, bool isOpen)
    {
        _isUndecided[item] = false;
        foreach ((int row, int sign) in rows.Signs[item])
        {
            (_least[row], _most[row]) = isOpen == sign > 0 ? (_least[row] + 1, _most[row]) : (_least[row], _most[row] - 1);
            if (!Review(row))
            {
                return false;
            }
        }

        return true;
    }

    private bool Review(int row)
    {
        if (_least[row] < _most[row] && (_least[row] == rows.High[row] || _most[row] == rows.Low[row]))
        {
            _tightRows.Push(row);
        }

        return !IsBroken(row);
    }
}
