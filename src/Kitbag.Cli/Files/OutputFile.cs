using Kitbag.Cli.Hosting;
using Kitbag.Frontend;

namespace Kitbag.Cli.Files;

/// <summary>A file that is written whole or not at all: the bytes go to a draft beside it, which then takes its name.</summary>
internal sealed class OutputFile
{
    private readonly string _target;

    private OutputFile(string name) => (Name, _target) = (name, FileIdentity.Resolve(name));

    /// <summary>The path as the user gave it.</summary>
    public string Name { get; }

    /// <summary>Checks now that the file can be written, so that a long solve is not lost to a slip in a path.</summary>
    public static OutputFile Reserve(string path, string? inputPath, string? otherInputPath = null)
    {
        var file = new OutputFile(path);
        if (new[] { inputPath, otherInputPath }.Any(input => input is not null && FileIdentity.AreSame(input, path)))
        {
            throw new UsageException($"{path}: this is the input file, and Kitbag never writes over its input. Give another name.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(file._target)))
        {
            throw new UsageException($"{path}: its folder does not exist. Make the folder, or give another path.");
        }

        file.Guard(() =>
        {
            file.RequireReplaceable();
            CreateDraft(file.NewDraftPath(), FileOptions.DeleteOnClose).Dispose();
        });
        return file;
    }

    public void Write(Action<Stream> write) => Guard(() =>
    {
        string path = NewDraftPath();
        using IDisposable cleanUp = Signals.DeleteIfEnded(path);
        FileStream draft = CreateDraft(path, FileOptions.None);
        try
        {
            using (draft)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(_target))
                {
                    File.SetUnixFileMode(draft.SafeFileHandle, File.GetUnixFileMode(_target));
                }

                write(draft);
                draft.Flush(flushToDisk: true);
            }

            File.Move(draft.Name, _target, overwrite: true);
        }
        finally
        {
            File.Delete(draft.Name);
        }
    });

    private static FileStream CreateDraft(string path, FileOptions options) =>
        new(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read | FileShare.Delete, 1 << 16, options);

    private string NewDraftPath() => Path.Join(Path.GetDirectoryName(_target), $".kitbag-{Guid.NewGuid():N}.tmp");

    /// <summary>Renaming would replace a read-only file, a pipe or a device without complaint.</summary>
    private void RequireReplaceable()
    {
        if (Directory.Exists(_target))
        {
            throw new UsageException($"{Name}: this is a folder. Give the name of a file.");
        }

        if (!File.Exists(_target))
        {
            return;
        }

        using var existing = new FileStream(_target, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        if (!existing.CanSeek)
        {
            throw new UsageException($"{Name}: this is a pipe or a device. Give the name of an ordinary file.");
        }

        if (existing.Length == 0)
        {
            // Only an ordinary file can be cut to length.
            existing.SetLength(0);
        }
    }

    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (UnauthorizedAccessException)
        {
            throw new UsageException($"{Name}: you have no permission to write here. Give another path.");
        }
        catch (IOException exception)
        {
            throw new UsageException($"{Name}: cannot be written: {WriteFault.Describe(exception)}");
        }
    }
}
