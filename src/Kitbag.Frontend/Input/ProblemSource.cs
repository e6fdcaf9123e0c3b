using Kitbag.Formats;
using Kitbag.Frontend.Text;

namespace Kitbag.Frontend.Input;

/// <summary>The problems that a command line names: a file's, or the one that --problem picks from them.</summary>
internal sealed class ProblemSource(string path, ReadOptions options, long? picked, IInputHost host, ReadingNotes notes)
{
    public const string StandardInputName = "standard input";

    public ReadOptions Options => options;

    public bool IsStandardInput => path == "-";

    public string Name => IsStandardInput ? StandardInputName : path;

    /// <summary>A title that does not give away the sender's folders.</summary>
    public string Title => Path.GetFileName(Name) + (picked is { } number ? $", problem {Figures.Whole(number)}" : "");

    /// <summary>The notes on reading so far, likewise without the folders.</summary>
    public IEnumerable<string> Notes => notes.ToArray().Select(note => WithoutFolder(WithoutFolder(note, Name), ContainersPath));

    /// <summary>The path that no output may replace. Standard input may be a redirected file.</summary>
    public string? ProtectedPath => IsStandardInput ? host.StandardInputPath : path;

    /// <summary>The table of containers, which no output may replace either.</summary>
    public string? ContainersPath { get; init; }

    /// <summary>Whether another program may be waiting for each answer before it sends the next problem.</summary>
    public bool IsDialogue => IsStandardInput && options.Format == FileFormat.JsonLines && picked is null;

    public IEnumerable<ProblemEntry> Entries()
    {
        IEnumerable<ProblemEntry> entries = host.ReadAll(path, options);
        return picked is { } number ? Pick(entries, number) : entries;
    }

    /// <summary>The one problem, not yet parsed, so that a command which takes both kinds can ask which it is.</summary>
    public ProblemEntry OneEntry(string need) => Entries().Take(2).ToArray() is [ProblemEntry only] ? only : throw HoldsSeveral(need);

    public Problem ReadOne(string need) => OneEntry(need).Read();

    public UsageException HoldsSeveral(string need) => new($"{Name}: holds several problems, and {need} takes one. Pick it with --problem N.");

    private static string WithoutFolder(string note, string? file) =>
        file is not null && note.StartsWith(file, StringComparison.Ordinal) ? Path.GetFileName(file) + note[file.Length..] : note;

    private IEnumerable<ProblemEntry> Pick(IEnumerable<ProblemEntry> entries, long number)
    {
        long count = 0;
        foreach (ProblemEntry entry in entries)
        {
            if (++count == number)
            {
                yield return entry;
                yield break;
            }
        }

        throw new UsageException($"{Name}: holds {Figures.Count(count, "problem")}, so there is no problem {number}. Give --problem a number from 1 to {count}.");
    }
}
