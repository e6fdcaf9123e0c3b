using System.Buffers;
using System.Text;
using CsvHelper;

namespace Kitbag.Formats;

/// <summary>Writes CSV that a spreadsheet opens without changing the text in it.</summary>
internal static class CsvOutput
{
    /// <param name="stream">Where to write. It is left open.</param>
    /// <param name="texts">All of the users' text that will be written.</param>
    /// <param name="getsEveryCell">False where the caller puts some cells in by itself, and so must check the width of its rows.</param>
    public static CsvWriter Open(Stream stream, IEnumerable<string> texts, bool getsEveryCell = true)
    {
        // Excel takes UTF-8 for a legacy code page unless it is marked, and simple scripts trip over a mark that is not needed.
        bool isAscii = true;
        foreach (string text in texts)
        {
            isAscii &= Ascii.IsValid(text);
            if (text.Contains('\0') || !IsUnicode(text))
            {
                throw new InputException($"CSV cannot hold the name {Phrases.Quote(text)}, which has a NUL or half of a surrogate pair. Rename it, or write JSON.");
            }
        }

        var options = new CsvWriterOptions { Quoting = CsvQuoting.WhenNeededOrWhitespace, WriteByteOrderMark = !isAscii, ValidateFieldCount = getsEveryCell };
        return CsvWriter.Create(stream, options, leaveOpen: true);
    }

    /// <summary>An exact number. A fraction is marked as text, or a spreadsheet would make a date of 7/3.</summary>
    public static string Number(Rational? number) => number?.ToString() is not { } text ? "" : text.Contains('/') ? $"'{text}" : text;

    private static bool IsUnicode(ReadOnlySpan<char> text)
    {
        while (text.IndexOfAnyInRange('\uD800', '\uDFFF') is >= 0 and int surrogate)
        {
            if (Rune.DecodeFromUtf16(text[surrogate..], out _, out int length) != OperationStatus.Done)
            {
                return false;
            }

            text = text[(surrogate + length)..];
        }

        return true;
    }
}
