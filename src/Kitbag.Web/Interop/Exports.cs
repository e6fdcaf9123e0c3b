using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Kitbag.Formats;
using Kitbag.Frontend;
using Kitbag.Web.Input;
using Kitbag.Web.Solving;

namespace Kitbag.Web.Interop;

/// <summary>What the worker's script calls. Each call returns JSON with either a value or a failure.</summary>
[SupportedOSPlatform("browser")]
internal static partial class Exports
{
    private static readonly PageWatcher Watcher = new();
    private static Workbench? _bench;
    private static byte[] _download = [];

    private static Workbench Bench => _bench ?? throw new InvalidOperationException("No file is open.");

    [JSExport]
    public static string Open(string name, byte[] content) => Reply(WireJson.Default.Boolean, () => Begin(new Workbench(new OpenFile(name, content), Watcher)));

    [JSExport]
    public static string OpenExample(string name) => Reply(WireJson.Default.Boolean, () => Begin(Workbench.ForExample(name, Watcher)));

    [JSExport]
    public static string Read(string choices) =>
        Reply(WireJson.Default.ReadReply, () => Bench.Read(JsonSerializer.Deserialize(choices, WireJson.Default.Choices)));

    [JSExport]
    public static string Solve() => Reply(WireJson.Default.AnswerReply, () => Bench.Solve());

    [JSExport]
    public static string Explain() => Reply(WireJson.Default.AnswerReply, () => Bench.Explain());

    [JSExport]
    public static string Chart(bool isAsked) => Reply(WireJson.Default.ChartReply, () => Bench.Chart(isAsked));

    [JSExport]
    public static string Choose(int maxTypes) => Reply(WireJson.Default.AnswerReply, () => Bench.Choose(maxTypes));

    /// <summary>Writes the file that <see cref="TakeDownload"/> then hands over, since JSON is no place for its bytes.</summary>
    [JSExport]
    public static string PrepareDownload(string kind) => Reply(WireJson.Default.Boolean, () =>
    {
        _download = Bench.Download(Enum.Parse<DownloadKind>(kind, ignoreCase: true));
        return true;
    });

    [JSExport]
    public static byte[] TakeDownload() => Interlocked.Exchange(ref _download, []);

    private static bool Begin(Workbench bench)
    {
        _bench = bench;
        return true;
    }

    private static string Reply<T>(JsonTypeInfo<T> type, Func<T> work)
    {
        try
        {
            return $"{{\"value\":{JsonSerializer.Serialize(work(), type)}}}";
        }
        catch (Exception exception)
        {
            return $"{{\"failure\":{JsonSerializer.Serialize(Describe(exception), WireJson.Default.String)}}}";
        }
    }

    private static string Describe(Exception exception) => exception switch
    {
        InputException or UsageException => _bench?.Reword(exception.Message) ?? exception.Message,
        OutOfMemoryException => "This problem is more than a browser can hold. The kitbag command takes far larger ones.",
        _ => $"This is a fault in Kitbag, not in your file ({exception.GetType().Name}: {exception.Message}). Please report it with the file.",
    };

    [JSImport("wantsStop", "page")]
    private static partial bool WantsStop();

    [JSImport("show", "page")]
    private static partial void Show(string standing);

    private sealed class PageWatcher : IWatcher
    {
        bool IWatcher.WantsStop() => WantsStop();

        void IWatcher.Show(string standing) => Show(standing);
    }
}
