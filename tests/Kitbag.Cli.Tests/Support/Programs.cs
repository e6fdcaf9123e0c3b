using System.Diagnostics;
using System.Text;

namespace Kitbag.Cli.Tests.Support;

/// <summary>Runs other processes.</summary>
internal static class Programs
{
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(2);

    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static string? Find(params string[] names) =>
        names.SelectMany(name => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Join(folder, name))).FirstOrDefault(File.Exists);

    public static Process Start(string folder, string program, params string[] arguments) => Process.Start(new ProcessStartInfo(program, arguments)
    {
        WorkingDirectory = folder,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        StandardOutputEncoding = Encoding.UTF8,
        StandardErrorEncoding = Encoding.UTF8,
    })!;

    public static Task<Outcome> Run(string folder, string program, params string[] arguments)
    {
        Process process = Start(folder, program, arguments);
        process.StandardInput.Close();
        return Finish(process);
    }

    /// <summary>Runs a script in which <c>kitbag</c> is the command under test. It ends at the first failure.</summary>
    public static Task<Outcome> Shell(string folder, string script) =>
        Run(folder, "bash", "-ec", $"host=$0 assembly=$1; kitbag() {{ \"$host\" \"$assembly\" \"$@\"; }}\n{script}", Dotnet, Repository.Built("Kitbag.Cli.dll"));

    public static async Task<Outcome> Finish(Process process, TimeSpan? patience = null)
    {
        try
        {
            string[] texts = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync()).WaitAsync(patience ?? Patience);
            await process.WaitForExitAsync().WaitAsync(Patience);
            return new Outcome(process.ExitCode, texts[0], texts[1]);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
            process.Dispose();
        }
    }
}
