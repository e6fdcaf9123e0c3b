using System.Globalization;
using System.Text;

namespace Kitbag.Formats;

/// <summary>Reads the text that cells share (ECMA-376, part 1, 18.4).</summary>
internal static class XlsxStrings
{
    // Sixteen columns of a full sheet, with no two cells alike.
    private const int MostShared = 1 << 24;

    public static List<string> ReadShared(XmlPart xml, string file)
    {
        List<string> strings = [];
        foreach (string child in xml.Children())
        {
            if (child == "si")
            {
                strings.Add(strings.Count < MostShared
                    ? Unescape(xml.ReadRichText())
                    : throw InputException.In(file, $"the workbook has more different texts than the limit of {MostShared}. Save the sheet as CSV."));
            }
        }

        return strings;
    }

    /// <summary>A character that XML cannot hold is written like _x000D_.</summary>
    public static string Unescape(string text)
    {
        const int EscapeLength = 7;
        if (!text.Contains("_x", StringComparison.Ordinal))
        {
            return text;
        }

        var plain = new StringBuilder(text.Length);
        for (ReadOnlySpan<char> rest = text; !rest.IsEmpty;)
        {
            ushort code = 0;
            bool isEscape = rest is ['_', 'x', _, _, _, _, '_', ..] && ushort.TryParse(rest[2..6], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out code);
            plain.Append(isEscape ? (char)code : rest[0]);
            rest = rest[(isEscape ? EscapeLength : 1)..];
        }

        return plain.ToString();
    }
}
