using System.Globalization;

namespace Kitbag.Formats;

/// <summary>Spells the dates and times that a workbook stores as a number of days. Null stands for a number that no calendar holds.</summary>
internal static class SerialDates
{
    private const int DaysFrom1900To1904 = 1462;
    private const int EarliestDay = -657_434;
    private const int LatestDay = 2_958_465;

    // Spreadsheets count a 29 February 1900, which never was.
    private const int FalseLeapDay = 60;

    public static string? Date(double days, bool countsFrom1904)
    {
        days += countsFrom1904 ? DaysFrom1900To1904 : days is >= 0 and < FalseLeapDay ? 1 : 0;
        return days is >= EarliestDay and <= LatestDay ? Spell(DateTime.FromOADate(days)) : null;
    }

    public static string? Duration(double days) => Math.Abs(days) <= LatestDay
        ? TimeSpan.FromMilliseconds(Math.Round(days * TimeSpan.MillisecondsPerDay)).ToString("c", CultureInfo.InvariantCulture)
        : null;

    public static string Spell(DateTime date) => date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
}
