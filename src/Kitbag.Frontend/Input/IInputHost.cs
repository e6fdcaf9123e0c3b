using Kitbag.Formats;

namespace Kitbag.Frontend.Input;

/// <summary>Where the files of a command line come from, and where the notes on reading them go.</summary>
internal interface IInputHost
{
    /// <summary>The path of standard input, where that may be a redirected file.</summary>
    string? StandardInputPath { get; }

    /// <summary>The problems in a file, or for "-" in standard input.</summary>
    IEnumerable<ProblemEntry> ReadAll(string path, ReadOptions options);

    void Note(string message);
}
