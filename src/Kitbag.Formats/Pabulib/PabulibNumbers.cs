namespace Kitbag.Formats;

/// <summary>Reads Pabulib's numbers. The format has no thousands marks, and one file may have both decimal points and decimal commas.</summary>
internal static class PabulibNumbers
{
    public static Reading Read(ReadOnlySpan<char> cell, TableOptions options)
    {
        // Pabulib's own tools write an empty cell as None.
        if (WrittenNumber.IsBlank(cell) || cell is "None")
        {
            return new Reading(default, IsBlank: true);
        }

        if (!WrittenNumber.TrySplit(cell, out WrittenNumber number) || number.Unit is not null)
        {
            return Reading.Failed("is not a number. Write it like 1500 or 1500.5, with no unit");
        }

        if (options.DecimalMark is null && number.Body.Contains(',') && number.Fits(DecimalMark.Point) && number.Fits(DecimalMark.Comma))
        {
            return Reading.Failed("may have a decimal comma or a thousands mark. Write it like 1500 or 1.5");
        }

        DecimalMark mark = options.DecimalMark ?? (number.Fits(DecimalMark.Point) ? DecimalMark.Point : DecimalMark.Comma);
        return number.Fits(mark) && number.TryGetValue(mark, out Rational value)
            ? new Reading(value)
            : Reading.Failed("is not a number with the usual marks and length. Write it like 1500 or 1500.5");
    }
}
