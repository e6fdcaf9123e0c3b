namespace Kitbag.Formats;

/// <summary>
/// Finds a remark that follows a number and its column's own unit, as in "2 vCPUs with a 3h boost". Words that go on with the
/// number or its unit, as in "5 ft 3 in" and "2 kg per box", are no remark.
/// </summary>
internal sealed class Remarks(Header header, int column)
{
    private const int RowsSampled = 1000;
    private const int LongestFigure = 64;

    private static readonly HashSet<string> Continuations = Words.List(
        "per pro par por je a an each every apiece x times to or and plus minus less more off half sq square squared cu cubic cubed"
        + " hourly daily weekly monthly quarterly yearly annually annual hundred");

    // Any word behind a bare currency may be a period or a multiple, so there only these open a remark.
    private static readonly HashSet<string> Openers = Words.List(
        "with without when if while until after before on incl including excl excluding approx est estimated net gross only");

    private readonly Grid _grid = header.Grid;
    private string[]? _ownUnits;

    /// <summary>The keys of the column's unit: the shortest that its first cells have, and what its heading says.</summary>
    private string[] OwnUnits => _ownUnits ??= [.. new[] { ShortestUnit(), header[column].Unit, header[column].Text }.OfType<string>().Select(Units.Key)];

    /// <summary>The cell up to its remark, or all of it.</summary>
    public ReadOnlySpan<char> Remove(ReadOnlySpan<char> cell)
    {
        int digit = cell.IndexOfAnyInRange('0', '9');
        for (int end = digit + 1; digit >= 0 && end < Math.Min(cell.Length, LongestFigure); end++)
        {
            // A space before the unit is no candidate, unless a currency stood in front.
            bool isBreak = char.IsWhiteSpace(cell[end]) || cell[end] is '(' or '[' or ',' or ';';
            bool mayFollowUnit = isBreak && !char.IsWhiteSpace(cell[end - 1]) && (digit > 0 || !char.IsAsciiDigit(cell[end - 1]));
            if (mayFollowUnit && WrittenNumber.TrySplit(cell[..end], out WrittenNumber number) && number.Unit is { } unit
                && OwnUnits.Contains(Units.Key(unit)) && IsRemark(cell[end..].Trim(), number.Suffix.ToString()))
            {
                return cell[..end];
            }
        }

        return cell;
    }

    private static bool IsRemark(ReadOnlySpan<char> rest, string unit)
    {
        bool isBracketed = rest is ['(', .., ')'] or ['[', .., ']'];
        ReadOnlySpan<char> text = rest.TrimStart("([,;-–— ");
        if (Words.Of(text) is not [string first, ..] words || Continuations.Contains(first) || Units.IsMagnitude(first))
        {
            return false;
        }

        if (isBracketed)
        {
            // A lone unit in brackets, as in "$5 (CAD)", may be another than the column's.
            return char.IsLetter(text[0]) ? !Units.IsMeasure(first) || words.Length > 1 : char.IsDigit(text[0]);
        }

        bool isRate = first == "for" && text[first.Length..].TrimStart() is [>= '0' and <= '9', ..];
        bool addsToNumber = words.Any(word => Units.IsMeasure(word) && (Units.Clash(word, unit) || Units.Key(word) == Units.Key(unit)));
        bool opensRemark = Openers.Contains(first) || (unit.Length > 0 && !Units.IsCurrency(unit) && (first == "in" || !Units.IsMeasure(first)));
        return char.IsLetter(text[0]) && opensRemark && !isRate && !addsToNumber;
    }

    private string? ShortestUnit()
    {
        string? shortest = null;
        for (int row = header.Row + 1; row < Math.Min(_grid.RowCount, header.Row + RowsSampled); row++)
        {
            if (WrittenNumber.TrySplit(_grid[row, column], out WrittenNumber number) && number.Unit is { } unit && unit.Length < (shortest?.Length ?? int.MaxValue))
            {
                shortest = unit;
            }
        }

        return shortest;
    }
}
