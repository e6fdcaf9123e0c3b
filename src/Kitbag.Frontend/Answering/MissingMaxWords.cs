using Kitbag.Frontend.Text;

namespace Kitbag.Frontend.Answering;

internal static class MissingMaxWords
{
    /// <summary>This fault of the input shows only when it is solved, and the solver does not know where it came from.</summary>
    public static UsageException At(this MissingMaxException missing, string place) => new(
        $"{place}: with negative amounts, no limit can be proved on the count of {Figures.Names(missing.Items)}. "
        + $"Give {(missing.Items.Length == 1 ? "it" : "each")} a max in the file, or add --max COLUMN or --max-each N.");
}
