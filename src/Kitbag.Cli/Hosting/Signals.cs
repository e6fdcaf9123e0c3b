using System.Runtime.InteropServices;

namespace Kitbag.Cli.Hosting;

/// <summary>Decides what a signal does: it stops a search that asked for that, and otherwise ends the process without leaving drafts.</summary>
internal static class Signals
{
    // Wrappers such as timeout pass on a signal that the process group gets too, so one request can arrive twice.
    private const int EchoMilliseconds = 250;

    private static readonly Lock Gate = new();
    private static readonly HashSet<string> Drafts = [];
    private static PosixSignalRegistration[]? s_registrations;
    private static CancellationTokenSource? s_search;
    private static long? s_firstAt;

    /// <summary>Until the result is disposed, Ctrl+C or SIGTERM cancels the source instead. A second one ends the process.</summary>
    public static IDisposable StopInstead(CancellationTokenSource search) => Hold(() => s_search = search, () => s_search = null);

    /// <summary>Until the result is disposed, a signal that ends the process first deletes this file.</summary>
    public static IDisposable DeleteIfEnded(string path)
    {
        // Nothing can run between a closed pipe and the end of the process, so the file is finished instead.
        nint onBrokenPipe = OperatingSystem.IsWindows() ? 0 : Libc.IgnoreBrokenPipe();
        return Hold(() => Drafts.Add(path), () =>
        {
            Drafts.Remove(path);
            if (!OperatingSystem.IsWindows())
            {
                Libc.HandleBrokenPipe(onBrokenPipe);
            }
        });
    }

    private static Release Hold(Action begin, Action end)
    {
        lock (Gate)
        {
            s_registrations ??= Array.ConvertAll(
                [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT], signal => PosixSignalRegistration.Create(signal, OnSignal));
            begin();
            return new Release(end);
        }
    }

    private static void OnSignal(PosixSignalContext context)
    {
        lock (Gate)
        {
            long now = Environment.TickCount64;
            if (s_search is not null && context.Signal is PosixSignal.SIGINT or PosixSignal.SIGTERM && now - (s_firstAt ??= now) < EchoMilliseconds)
            {
                context.Cancel = true;
                s_search.Cancel();
                return;
            }

            foreach (string draft in Drafts)
            {
                TryDelete(draft);
            }
        }
    }

    private static void TryDelete(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The process is ending, and nothing more can be done.
        }
    }

    private sealed class Release(Action end) : IDisposable
    {
        public void Dispose()
        {
            lock (Gate)
            {
                end();
            }
        }
    }
}
