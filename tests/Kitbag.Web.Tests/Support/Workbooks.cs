using System.Globalization;
using SpreadCheetah;

namespace Kitbag.Web.Tests.Support;

internal static class Workbooks
{
    /// <summary>An XLSX file with a sheet for each text of comma-separated cells. Numbers are stored as numbers.</summary>
    public static byte[] Of(params (string Name, string Cells)[] sheets) => Task.Run(() => Write(sheets)).GetAwaiter().GetResult();

    private static async Task<byte[]> Write((string Name, string Cells)[] sheets)
    {
        using var stream = new MemoryStream();
        await using (Spreadsheet book = await Spreadsheet.CreateNewAsync(stream))
        {
            foreach ((string name, string cells) in sheets)
            {
                await book.StartWorksheetAsync(name);
                foreach (string row in cells.Split('\n'))
                {
                    await book.AddRowAsync(Array.ConvertAll(row.Split(','), CellOf));
                }
            }

            await book.FinishAsync();
        }

        return stream.ToArray();
    }

    private static DataCell CellOf(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? new DataCell(number) : new DataCell(text);
}
