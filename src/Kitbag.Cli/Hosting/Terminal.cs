using System.Text;
using Kitbag.Formats;
using Kitbag.Frontend;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Hosting;

/// <summary>The standard streams and the user's wish to stop. Safe to write to from several threads.</summary>
internal sealed class Terminal(Stream input, Stream output, Stream error, CancellationTokenSource stop) : IInputHost
{
    private readonly Lock _gate = new();
    private int _statusWidth;

    public Stream Input => input;

    public CancellationToken Stop => stop.Token;

    /// <summary>The width of the screen that standard error shows on, or null where it goes elsewhere.</summary>
    public Func<int>? ScreenWidth { get; init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Whether these are the process's own streams, and so its signals are ours to handle.</summary>
    public bool OwnsProcess { get; private init; }

    public string? StandardInputPath => OwnsProcess && File.Exists("/dev/stdin") ? "/dev/stdin" : null;

    public static Terminal OfProcess()
    {
        if (!OperatingSystem.IsWindows())
        {
            Libc.EndOnBrokenPipe();
        }
        else if (!Console.IsOutputRedirected || !Console.IsErrorRedirected)
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        return new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError(), new CancellationTokenSource())
        {
            ScreenWidth = Console.IsErrorRedirected ? null : () => Console.WindowWidth > 0 ? Console.WindowWidth : 80,
            OwnsProcess = true,
        };
    }

    public IEnumerable<ProblemEntry> ReadAll(string path, ReadOptions options) =>
        path == "-" ? ProblemReader.ReadAll(input, ProblemSource.StandardInputName, options) : ProblemReader.ReadAll(path, options);

    /// <summary>Turns Ctrl+C into <see cref="Stop"/> until the result is disposed.</summary>
    public IDisposable? CatchInterruption() => OwnsProcess ? Signals.StopInstead(stop) : null;

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(ReadOnlySpan<byte> bytes)
    {
        lock (_gate)
        {
            ShowStatus("");
            try
            {
                output.Write(bytes);
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                throw new UsageException($"Standard output cannot be written ({exception.Message.TrimEnd('.')}). Send it somewhere else.");
            }
        }
    }

    public void Write(Action<Stream> write)
    {
        using var stream = new PrintedStream(this);
        write(stream);
        stream.PrintPending();
    }

    public void Note(string message) => Tell("note", message);

    /// <summary>Shows a result that is ready before the answer is.</summary>
    public void Preview(string message) => Tell("proved", message);

    public void Error(string message) => Tell("error", message);

    /// <summary>Replaces the passing line at the foot of the screen. Empty text removes it, and so does any other output.</summary>
    public void ShowStatus(string text)
    {
        lock (_gate)
        {
            if (ScreenWidth is null || (text.Length == 0 && _statusWidth == 0))
            {
                return;
            }

            // A line that wrapped could not be overwritten.
            text = text[..Math.Min(text.Length, ScreenWidth() - 1)];
            WriteError($"\r{text.PadRight(_statusWidth)}\r");
            _statusWidth = text.Length;
        }
    }

    private void Tell(string kind, string message)
    {
        lock (_gate)
        {
            ShowStatus("");
            WriteError($"{kind}: {SafeText.Of(message)}\n");
        }
    }

    private void WriteError(string text)
    {
        try
        {
            error.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to report this, and the answer and exit code still matter.
        }
    }
}
