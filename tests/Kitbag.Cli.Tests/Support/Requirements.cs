namespace Kitbag.Cli.Tests.Support;

/// <summary>A test that is skipped, visibly, on Windows.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs Unix." : null;
}

/// <summary>A theory that is skipped, visibly, on Windows.</summary>
public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs Unix." : null;
}

/// <summary>A theory that is skipped, visibly, where there is no Chromium.</summary>
public sealed class ChromiumTheoryAttribute : TheoryAttribute
{
    public ChromiumTheoryAttribute() => Skip = Browser is null ? "Needs chromium on the PATH, or its path in KITBAG_CHROMIUM." : null;

    internal static string? Browser { get; } = Environment.GetEnvironmentVariable("KITBAG_CHROMIUM") ?? Programs.Find("chromium", "google-chrome", "chromium-browser");
}

/// <summary>A test that is skipped, visibly, where there is no Chromium.</summary>
public sealed class ChromiumFactAttribute : FactAttribute
{
    public ChromiumFactAttribute() => Skip = new ChromiumTheoryAttribute().Skip;
}
