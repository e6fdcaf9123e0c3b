using System.Text;

namespace Kitbag.Formats;

/// <summary>Writes problems to files, exactly or not at all.</summary>
public static partial class ProblemWriter
{
    private const int BufferCharacters = 1 << 14;

    /// <summary>Writes a problem as JSON, one line of JSON Lines, CSV, LP or free MPS, and leaves the stream open.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="stream">Where to write it.</param>
    /// <param name="format">The format.</param>
    /// <param name="onNote">Told of what a reader of the file must know, such as a scaled row or a negated objective.</param>
    /// <exception cref="InputException">The format is read only, or cannot hold this problem exactly. Discard what was written.</exception>
    public static void Write(Problem problem, Stream stream, FileFormat format, Action<string>? onNote = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(stream);
        stream = new BlockingStream(stream);
        if (format == FileFormat.Csv)
        {
            TableWriter.Write(problem, stream);
            return;
        }

        using StreamWriter text = OpenText(stream);
        switch (format)
        {
            case FileFormat.Json or FileFormat.JsonLines:
                JsonProblemWriter.Write(problem, text, oneLine: format == FileFormat.JsonLines);
                break;
            case FileFormat.Lp or FileFormat.Mps:
                LinearModel model = Linearizer.Build(problem);
                Action<LinearModel, TextWriter> write = format == FileFormat.Lp ? LpWriter.Write : MpsWriter.Write;
                write(model, text);
                model.Notes.ForEach(note => onNote?.Invoke(note));
                break;
            default:
                throw new InputException($"Kitbag does not write problems as {format}. Choose JSON, JSON Lines, CSV, LP or MPS.");
        }
    }

    /// <summary>Writes a problem with containers as JSON or as one line of JSON Lines, and leaves the stream open.</summary>
    /// <exception cref="InputException">The format is another, or cannot hold a name or a number. Discard what was written.</exception>
    public static void WritePacking(PackingProblem problem, Stream stream, FileFormat format)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(stream);
        if (format is not (FileFormat.Json or FileFormat.JsonLines))
        {
            throw new InputException($"Kitbag does not write a problem with containers as {format.ToString().ToUpperInvariant()}. Choose JSON or JSON Lines.");
        }

        using StreamWriter text = OpenText(new BlockingStream(stream));
        JsonProblemWriter.Write(problem, text, oneLine: format == FileFormat.JsonLines);
    }

    private static StreamWriter OpenText(Stream stream) =>
        new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), BufferCharacters, leaveOpen: true) { NewLine = "\n" };
}
