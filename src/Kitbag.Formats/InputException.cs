namespace Kitbag.Formats;

/// <summary>
/// A file cannot be read, or a problem cannot be written exactly in the format asked for. The message gives the file,
/// the place and the cure.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>Makes an exception with a complete message.</summary>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }

    /// <summary>The line of the fault, from 1, or null where it has none.</summary>
    public long? Line { get; private init; }

    /// <summary>The column of the fault, from 1, or null where it has none.</summary>
    public int? Column { get; private init; }

    /// <summary>In a table, the cell at fault. Its column is -1 for a whole row.</summary>
    internal (Grid Grid, int Row, int Column)? Cell { get; private set; }

    /// <summary>A fault of the whole file. The text states the fault, then the cure.</summary>
    internal static InputException In(string file, string faultAndCure, Exception? cause = null) => new($"{file}: {faultAndCure}", cause);

    /// <summary>A fault on one line. The text states the fault, then the cure.</summary>
    internal static InputException At(string file, long line, string faultAndCure) => new($"{file}, line {line}: {faultAndCure}") { Line = line };

    /// <summary>A fault at one place. The text states the fault, then the cure.</summary>
    internal static InputException At(string file, long line, int column, string faultAndCure) =>
        new($"{file}, line {line}, column {column}: {faultAndCure}") { Line = line, Column = column };

    internal InputException InCell(Grid grid, int row, int column)
    {
        Cell = (grid, row, column);
        return this;
    }
}
