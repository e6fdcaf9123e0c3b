using System.Text;

namespace Kitbag.Formats;

/// <summary>The six fields of an MPS data line, as slices of it: a code, a name, and two pairs of a name and a number.</summary>
internal ref struct MpsCard
{
    private const int Fields = 6;

    private readonly ReadOnlySpan<byte> _line;
    private Ranges _fields;

    private MpsCard(ReadOnlySpan<byte> line) => _line = line;

    /// <summary>Whether the line has text that is in none of the fields.</summary>
    public bool HasStrayText { get; private set; }

    private static ReadOnlySpan<byte> FixedStarts => [1, 4, 14, 24, 39, 49];

    private static ReadOnlySpan<byte> FixedEnds => [3, 12, 22, 36, 47, 61];

    public readonly ReadOnlySpan<byte> this[int field] => _line[_fields[field]];

    /// <summary>Splits by position, which allows blank names and names with spaces.</summary>
    public static MpsCard Fixed(ReadOnlySpan<byte> line)
    {
        var card = new MpsCard(line);
        for (int field = 0, previous = 0; field < Fields && previous < line.Length; previous = FixedEnds[field++])
        {
            (int start, int end) = (Math.Min(FixedStarts[field], line.Length), Math.Min(FixedEnds[field], line.Length));
            card.HasStrayText |= line[previous..start].ContainsAnyExcept((byte)' ');
            if (field is 2 or 4 && line[start..].StartsWith((byte)'$'))
            {
                return card;
            }

            ReadOnlySpan<byte> content = line[start..end].TrimEnd((byte)' ');
            card._fields[field] = (start + content.Length - content.TrimStart((byte)' ').Length)..(start + content.Length);
        }

        // A number that runs past its field would lose digits. Further right, old files number their cards.
        card.HasStrayText |= line.Length > FixedEnds[^1] && line[FixedEnds[^1]] > ' ';
        return card;
    }

    /// <summary>Splits at white space.</summary>
    /// <param name="line">The line.</param>
    /// <param name="hasCode">Whether the line starts with a code.</param>
    /// <param name="hasName">Whether it gives the first name, which some writers leave out for a set of limits.</param>
    public static MpsCard Free(ReadOnlySpan<byte> line, bool hasCode, bool hasName)
    {
        var card = new MpsCard(line);
        var words = new Scanner(line);
        for (int field = hasCode ? 0 : 1; field < Fields; field++)
        {
            int length = field == 1 && !hasName ? 0 : words.NextWord().Length;
            int end = line.Length - words.Rest.Length;
            if (field == 4 && length > 0 && line[end - length] == '$')
            {
                return card;
            }

            card._fields[field] = (end - length)..end;
        }

        card.HasStrayText = !words.NextWord().IsEmpty;
        return card;
    }

    /// <summary>The fault of a name that its section does not list.</summary>
    public static string Unlisted(ReadOnlySpan<byte> name, string section, IEnumerable<string> listed) =>
        $"{Wording.Quote(name)} is not in {section}. Add it there, or use one of {Wording.List(listed)}.";

    public readonly string Text(int field) => Encoding.UTF8.GetString(this[field]);

    [System.Runtime.CompilerServices.InlineArray(Fields)]
    private struct Ranges
    {
        private Range _first;
    }
}
