namespace Kitbag.Formats;

/// <summary>What a cell gave when read as a number.</summary>
/// <param name="Value">The number, or zero without one.</param>
/// <param name="Unit">The currency and unit as written, or null for a bare number.</param>
/// <param name="IsBlank">Whether the cell is empty.</param>
/// <param name="Fault">Why it is no number, and the cure, to follow the quoted cell in a message.</param>
/// <param name="HasRemark">Whether words after the unit were passed over.</param>
internal readonly record struct Reading(Rational Value, string? Unit = null, bool IsBlank = false, string? Fault = null, bool HasRemark = false)
{
    public bool IsNumber => !IsBlank && Fault is null;

    public static Reading Failed(string fault) => new(default, Fault: fault);
}
