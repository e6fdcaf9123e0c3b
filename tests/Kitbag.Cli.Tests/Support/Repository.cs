using System.Reflection;

namespace Kitbag.Cli.Tests.Support;

internal static class Repository
{
    public static string Root { get; } = typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "RepositoryRoot").Value!;

    /// <summary>Debug or Release.</summary>
    public static string Configuration { get; } = typeof(Repository).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;

    public static string Truck => Path.Join(Root, "examples", "truck.csv");

    public static string Fleet => Path.Join(Root, "examples", "fleet.json");

    public static string Case(string path) => Path.Join(Root, "tests", "Kitbag.Cli.Tests", "Cases", path);

    public static string Table(string name) => Path.Join(Root, "tests", "Kitbag.Formats.Tests", "Cases", "Tables", name);

    /// <summary>An assembly that is built beside the tests.</summary>
    public static string Built(string name) => Path.Join(AppContext.BaseDirectory, name);
}
