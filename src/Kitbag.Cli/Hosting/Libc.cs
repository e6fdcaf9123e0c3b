using System.Runtime.InteropServices;

namespace Kitbag.Cli.Hosting;

/// <summary>The Unix calls that .NET does not offer.</summary>
internal static partial class Libc
{
    private const int BrokenPipeSignal = 13;
    private const int DataLimit = 2;
    private const int ReadAndWrite = 3;
    private const int HugePageAdvice = 14;
    private const int DumpAdvice = 17;
    private const int CollapseAdvice = 25;

    /// <summary>Replaces this process with another program. Returns only where that fails.</summary>
    public static void Become(string path, string[] arguments) => _ = Execv(path, [path, .. arguments, null]);

    /// <summary>.NET ignores a closed pipe, so <c>kitbag solve many.jsonl | head -1</c> would solve every problem.</summary>
    public static void EndOnBrokenPipe() => HandleBrokenPipe(handler: 0);

    /// <summary>Returns the handler that was in force.</summary>
    public static nint IgnoreBrokenPipe() => Signal(BrokenPipeSignal, handler: 1);

    public static void HandleBrokenPipe(nint handler) => _ = Signal(BrokenPipeSignal, handler);

    /// <summary>64-bit Linux only. Whether <c>ulimit -d</c> is in force, or that cannot be told.</summary>
    public static unsafe bool HasDataLimit()
    {
        ulong* softAndHard = stackalloc ulong[2];
        return Getrlimit(DataLimit, softAndHard) != 0 || softAndHard[0] != ulong.MaxValue;
    }

    /// <summary>Linux only. Opens reserved memory just as the runtime does, so that its doing so again changes nothing.</summary>
    public static bool Commit(nuint start, nuint bytes) => Mprotect(start, bytes, ReadAndWrite) == 0 && Madvise(start, bytes, DumpAdvice) == 0;

    /// <summary>Linux only.</summary>
    public static bool AdviseHugePages(nuint start, nuint bytes) => Madvise(start, bytes, HugePageAdvice) == 0;

    /// <summary>Linux only. Moves pages that are already in use into a huge one.</summary>
    public static void CollapsePages(nuint start, nuint bytes) => _ = Madvise(start, bytes, CollapseAdvice);

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static unsafe partial int Getrlimit(int resource, ulong* limits);

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Mprotect(nuint start, nuint bytes, int protection);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Madvise(nuint start, nuint bytes, int advice);

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execv(string path, string?[] arguments);

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint Signal(int signal, nint handler);
}
