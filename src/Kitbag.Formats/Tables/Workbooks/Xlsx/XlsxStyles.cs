namespace Kitbag.Formats;

/// <summary>Reads the number formats from the part that holds a workbook's styles (ECMA-376, part 1, 18.8).</summary>
internal static class XlsxStyles
{
    private const int General = 0;

    public static void Read(XmlPart xml, CellStyles styles)
    {
        List<int> namedStyles = [];
        foreach (string list in xml.Children())
        {
            foreach (string entry in xml.Children())
            {
                switch (list, entry)
                {
                    case ("numFmts", "numFmt") when xml.Integer("numFmtId") is { } id && xml["formatCode"] is { } code:
                        styles.AddFormat(id, code);
                        break;
                    case ("cellStyleXfs", "xf") when namedStyles.Count < CellStyles.MostStyles:
                        namedStyles.Add(xml.Integer("numFmtId") ?? General);
                        break;
                    case ("cellXfs", "xf"):
                        styles.AddStyle(FormatOf(xml, namedStyles));
                        break;
                }
            }
        }
    }

    /// <summary>Spreadsheets show a style's own format even where applyNumberFormat denies it. One with none has that of its named style.</summary>
    private static int FormatOf(XmlPart style, List<int> namedStyles)
    {
        int own = style.Integer("numFmtId") ?? General;
        return own == General && !style.IsSet("applyNumberFormat") && style.Integer("xfId") is { } named ? namedStyles.ElementAtOrDefault(named) : own;
    }
}
