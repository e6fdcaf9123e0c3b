using System.Text;

namespace Kitbag.Formats;

/// <summary>Recognises a pasted column of numbers, whose commas are marks within them and separate nothing.</summary>
internal static class NumberList
{
    public static bool Recognises(ReadOnlySpan<byte> text)
    {
        int lead = 0;
        foreach (Range place in text.SplitAny("\r\n"u8))
        {
            ReadOnlySpan<byte> line = text[place];
            if (!line.Contains((byte)','))
            {
                continue;
            }

            if (!HasCommasInDigitsOnly(line))
            {
                return false;
            }

            lead += WrittenNumber.IsNumber(Grid.Trim(Encoding.UTF8.GetString(line))) ? 1 : -1;
        }

        return lead > 0;
    }

    private static bool HasCommasInDigitsOnly(ReadOnlySpan<byte> line)
    {
        for (int at = 0; at < line.Length; at++)
        {
            if (line[at] == ',' && (at == 0 || line[(at - 1)..] is not [>= (byte)'0' and <= (byte)'9', _, >= (byte)'0' and <= (byte)'9', ..]))
            {
                return false;
            }
        }

        return true;
    }
}
