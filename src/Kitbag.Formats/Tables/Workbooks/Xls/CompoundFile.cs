using OpenMcdf;

namespace Kitbag.Formats;

/// <summary>Takes the workbook out of the container that XLS shares with encrypted workbooks and other Office files (MS-CFB).</summary>
internal static class CompoundFile
{
    public static bool Recognises(ReadOnlySpan<byte> start) => start is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static InputException Encrypted(string file) =>
        InputException.In(file, "it is encrypted, as a workbook with a password or a protected structure is. Remove the password or the protection, and save it again.");

    public static byte[] WorkbookRecords(MemoryStream stream, string file)
    {
        try
        {
            using var root = RootStorage.Open(stream, StorageModeFlags.LeaveOpen);

            // Excel 5 and 95 call it Book.
            if (!root.TryOpenStream("Workbook", out CfbStream? workbook) && !root.TryOpenStream("Book", out workbook))
            {
                throw root.ContainsEntry("EncryptedPackage")
                    ? Encrypted(file)
                    : InputException.In(file, "it is an Office file, such as a Word document, but no workbook. Copy its table to a spreadsheet, and save that as Excel Workbook (.xlsx) or as CSV.");
            }

            using (workbook)
            {
                byte[] records = workbook.Length <= stream.Length ? new byte[workbook.Length] : throw new InvalidDataException("The file is cut short.");
                workbook.ReadExactly(records);
                return records;
            }
        }
        catch (Exception fault) when (fault is FileFormatException or ArgumentException or InvalidOperationException)
        {
            throw new InvalidDataException("The container is damaged.", fault);
        }
    }
}
