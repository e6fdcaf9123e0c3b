using System.Runtime.CompilerServices;

namespace Kitbag.Cli.Hosting;

/// <summary>
/// Asks Linux to back the managed heap with 2 MB pages. A short solve touches each page of its memory for the
/// first time, and in a virtual machine those faults can take half of its time. Every call here may fail without harm.
/// </summary>
internal static class HugePages
{
    private const nuint PageBytes = 2 << 20;
    private const nuint OpenedBytes = 512 << 20;

    /// <summary>Call it at start-up, while new objects still lie at the start of the range that the collector has reserved.</summary>
    public static unsafe void Request()
    {
        // Only the native binary fixes which collector runs, and so how it lays out its heap.
        if (!OperatingSystem.IsLinux() || RuntimeFeature.IsDynamicCodeCompiled || Environment.GetEnvironmentVariable("KITBAG_HUGE_PAGES") == "0"
            || GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is not long reserved || reserved < 8 * (long)OpenedBytes)
        {
            return;
        }

        fixed (byte* newest = new byte[1])
        {
            // For small objects, the collector opens its range in steps too small for a huge page. So the start is opened
            // here, which costs nothing until it is touched.
            nuint start = (nuint)newest & ~(PageBytes - 1);
            if (Libc.AdviseHugePages(start, (nuint)(reserved / 2)) && !IsOpenedMemoryCounted() && Libc.Commit(start, OpenedBytes))
            {
                Libc.CollapsePages(start, PageBytes);
            }
        }
    }

    /// <summary>Whether untouched memory counts against a limit, so that opening it could leave none for a thread's stack.</summary>
    private static bool IsOpenedMemoryCounted()
    {
        const byte StrictAccounting = (byte)'2';
        try
        {
            return Libc.HasDataLimit() || File.ReadAllBytes("/proc/sys/vm/overcommit_memory") is [StrictAccounting, ..];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
