using Kitbag.Formats;
using Kitbag.Frontend.Input;

namespace Kitbag.Web.Input;

/// <summary>The file that the page holds.</summary>
internal sealed class OpenFile(string name, byte[] content)
{
    public string Name => name;

    public byte[] Content => content;

    /// <summary>The file as a command line names it, where a leading dash would start an option.</summary>
    public string Path => name.StartsWith('-') ? $"./{name}" : name;

    /// <summary>The file as the command's options would open it, with what the reading sees recorded.</summary>
    public IInputHost Tracing(TableTrace trace) => new Host(content, trace);

    /// <summary>A message without the file's name, since the page holds only one.</summary>
    public string WithoutName(string message)
    {
        string? start = Array.Find([Path, name], known => message.StartsWith(known, StringComparison.Ordinal));
        return start is not null && message[start.Length..] is [':' or ',', ' ', char first, .. string rest] ? char.ToUpperInvariant(first) + rest : message;
    }

    private sealed class Host(byte[] content, TableTrace trace) : IInputHost
    {
        public string? StandardInputPath => null;

        public IEnumerable<ProblemEntry> ReadAll(string path, ReadOptions options) =>
            ProblemReader.ReadAll(new MemoryStream(content, writable: false), path, options with { Table = options.Table with { Trace = trace } });

        public void Note(string message)
        {
            // The source keeps the notes, and the page shows them all at once.
        }
    }
}
