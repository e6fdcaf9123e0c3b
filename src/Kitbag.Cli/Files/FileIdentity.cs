using Kitbag.Frontend;

namespace Kitbag.Cli.Files;

/// <summary>Tells whether two paths reach one file, through links of either kind or a file system that ignores case.</summary>
internal static class FileIdentity
{
    /// <summary>The full path with every symbolic link followed. The file need not exist.</summary>
    public static string Resolve(string path) => Resolve(Path.GetFullPath(path), linksLeft: 40);

    public static bool AreSame(string first, string second)
    {
        (FileInfo a, FileInfo b) = (new(Resolve(first)), new(Resolve(second)));
        if (a.FullName == b.FullName)
        {
            return true;
        }

        // .NET shows no inode numbers. But a lock belongs to the file, whichever name it was taken by.
        if (!a.Exists || !b.Exists || a.Length == 0 || (a.Length, a.LastWriteTimeUtc) != (b.Length, b.LastWriteTimeUtc))
        {
            return false;
        }

        using FileStream held = a.Open(FileMode.Open, FileAccess.Read, FileShare.Read);
        try
        {
            b.Open(FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }

    private static string Resolve(string fullPath, int linksLeft)
    {
        if (Path.GetDirectoryName(fullPath) is not { } parent)
        {
            return fullPath;
        }

        string folder = Resolve(parent, linksLeft);
        string path = Path.Join(folder, Path.GetFileName(fullPath));
        if (new FileInfo(path).LinkTarget is not { } target)
        {
            return path;
        }

        return linksLeft > 0
            ? Resolve(Path.GetFullPath(target, folder), linksLeft - 1)
            : throw new UsageException($"{fullPath}: the links here form a loop. Give another path.");
    }
}
