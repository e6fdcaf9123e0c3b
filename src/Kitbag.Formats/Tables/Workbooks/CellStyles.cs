namespace Kitbag.Formats;

/// <summary>A workbook's number formats, by the index of the style that a cell names.</summary>
internal sealed class CellStyles
{
    // Excel allows 65,490 styles, and formats of 255 characters.
    public const int MostStyles = 1 << 20;
    private const int LongestCode = 1 << 12;

    private readonly Dictionary<int, string> _codes = [];
    private readonly Dictionary<int, CellFormat> _formats = [];
    private readonly List<int> _formatIds = [];

    public bool CountsFrom1904 { get; set; }

    /// <summary>A style that the workbook lacks shows a plain number.</summary>
    public CellFormat this[int style]
    {
        get
        {
            int id = _formatIds.ElementAtOrDefault(style);
            return _formats.TryGetValue(id, out CellFormat? format)
                ? format
                : _formats[id] = new CellFormat(_codes.GetValueOrDefault(id) ?? BuiltIn(id), CountsFrom1904);
        }
    }

    public void AddFormat(int id, string code) =>
        _codes[id] = _codes.Count < MostStyles && code.Length <= LongestCode ? code : throw new InvalidDataException("The number formats are too many or too long.");

    public void AddStyle(int formatId) => _formatIds.Add(_formatIds.Count < MostStyles ? formatId : throw new InvalidDataException("There are too many styles."));

    /// <summary>A code with the meaning of a format that files need not spell out (ECMA-376, part 1, 18.8.30).</summary>
    private static string BuiltIn(int id) => id switch
    {
        (>= 5 and <= 8) or 42 or 44 => "$#,##0",
        9 or 10 or 67 or 68 => "0%",
        46 or 79 => "[h]:mm:ss",
        (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) or (>= 71 and <= 81) => "yyyy-mm-dd",
        _ => "General",
    };
}
