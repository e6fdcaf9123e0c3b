namespace Kitbag.Cli.Files;

/// <summary>Says why a write failed, with the cure that fits. On Unix an exception's code is the system's error number.</summary>
internal static class WriteFault
{
    private const int NoSpace = 28;
    private const int ReadOnlyDisk = 30;
    private const int WindowsDiskFull = unchecked((int)0x8007_0070);
    private const int WindowsHandleDiskFull = unchecked((int)0x8007_0027);
    private const int WindowsSharingViolation = unchecked((int)0x8007_0020);
    private const int WindowsLockViolation = unchecked((int)0x8007_0021);

    private static int OverQuota => OperatingSystem.IsLinux() ? 122 : 69;

    private static int Locked => OperatingSystem.IsLinux() ? 11 : 35;

    public static string Describe(IOException exception) => exception.HResult switch
    {
        NoSpace or WindowsDiskFull or WindowsHandleDiskFull => "the disk is full. Free some space, or write to another disk.",
        int code when code == OverQuota => "your disk quota is used up. Free some space, or write to another disk.",
        ReadOnlyDisk => "the disk is read-only. Write to another disk.",
        int code when code == Locked || code is WindowsSharingViolation or WindowsLockViolation => "another program has it open. Close that program, or give another path.",
        _ => $"{exception.Message.TrimEnd('.')}. Write somewhere else.",
    };
}
