using Kitbag.Web.Form;

namespace Kitbag.Web.Input;

/// <summary>Picks what the command would ask for before it can see a file's columns. Each pick then stands in a control.</summary>
internal static class ShapeGuess
{
    /// <summary>The shape to try next, which is the same where there is nothing to pick.</summary>
    /// <param name="shape">The shape that was tried.</param>
    /// <param name="reading">What came of it.</param>
    /// <param name="content">The file.</param>
    /// <param name="isNew">Whether the file has just been opened. Later, a guess that the user has undone must stay undone.</param>
    public static Shape After(Shape shape, FileReading reading, ReadOnlySpan<byte> content, bool isNew) => reading switch
    {
        { HoldsSeveral: true } => shape with { Problem = "1" },
        { Fault: null } or { HasContainers: true } => shape,
        { Table: null, Trace.FindLikeliestSheet: { } findSheet } when shape.Sheet.Length == 0 => shape with { Sheet = findSheet() ?? "" },
        { Table.SeemsTransposed: true } when isNew && !shape.Transpose => shape with { Transpose = true },

        // Bare numbers are first taken for a benchmark file. If they are none, they are a list.
        { Table: null } when isNew && StartsWithFigure(content) => shape with { Format = "csv" },
        _ => shape,
    };

    private static bool StartsWithFigure(ReadOnlySpan<byte> content) => content.TrimStart("\uFEFF \t\r\n+-."u8) is [>= (byte)'0' and <= (byte)'9', ..];
}
