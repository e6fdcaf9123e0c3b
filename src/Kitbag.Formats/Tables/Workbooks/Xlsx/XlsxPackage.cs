using System.IO.Compression;

namespace Kitbag.Formats;

/// <summary>The parts in a workbook's zip archive, and the relationships that lead from one to another (ECMA-376, part 2).</summary>
internal sealed class XlsxPackage : IDisposable
{
    /// <summary>Stands for the package as a whole, whose relationships lead to the workbook.</summary>
    public const string Root = "";

    // A part that only lists sheets or relationships is a few kilobytes.
    private const int LargestList = 1 << 25;

    private readonly ZipArchive _archive;
    private readonly string _file;
    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);
    private long _bytesOpened;

    public XlsxPackage(Stream stream, string file)
    {
        (_archive, _file) = (new ZipArchive(stream, ZipArchiveMode.Read), file);
        long xmlBytes = 0;
        foreach (ZipArchiveEntry entry in _archive.Entries)
        {
            _parts.TryAdd(Resolve(Root, entry.FullName), entry);
            xmlBytes = Charge(xmlBytes, entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) ? entry.Length : 0, InputLimits.FileBytes);
        }
    }

    public bool Has(string part) => _parts.ContainsKey(part);

    /// <summary>A part never unpacks to more than its stated size. Each opening counts, since many sheets could name one part.</summary>
    public XmlPart Open(string part)
    {
        ZipArchiveEntry entry = Entry(part);
        if (entry.IsEncrypted)
        {
            throw InputException.In(_file, "it is a zip archive with a password. Unpack it first.");
        }

        _bytesOpened = Charge(_bytesOpened, entry.Length, InputLimits.FileBytes);
        return new XmlPart(entry.Open(), _file);
    }

    /// <summary>Opens a part that holds no cells, and so is small.</summary>
    public XmlPart OpenList(string part)
    {
        Charge(0, Entry(part).Length, LargestList);
        return Open(part);
    }

    public List<Relationship> RelationshipsOf(string part)
    {
        int nameStart = part.LastIndexOf('/') + 1;
        string list = $"{part[..nameStart]}_rels/{part[nameStart..]}.rels";
        List<Relationship> relationships = [];
        if (Has(list))
        {
            using XmlPart xml = OpenList(list);
            foreach (string child in xml.Children())
            {
                if (child == "Relationship" && xml["Target"] is { } target)
                {
                    relationships.Add(new Relationship(xml["Id"] ?? "", (xml["Type"] ?? "").Split('/')[^1], Resolve(part, target)));
                }
            }
        }

        return relationships;
    }

    public void Dispose() => _archive.Dispose();

    /// <summary>The name of the part that a path leads to from another part.</summary>
    public static string Resolve(string source, string path)
    {
        path = Uri.UnescapeDataString(path).Replace('\\', '/');
        List<string> steps = path.StartsWith('/') ? [] : [.. source.Split('/')[..^1]];
        foreach (string step in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (step == ".." && steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else if (step is not ("." or ".."))
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }

    private ZipArchiveEntry Entry(string part) => _parts.GetValueOrDefault(part) ?? throw new InvalidDataException($"The workbook has no part {part}.");

    private long Charge(long spent, long bytes, int limit) => bytes >= 0 && bytes <= limit - spent
        ? spent + bytes
        : throw InputException.In(_file, $"unpacked, the workbook has more than {limit} bytes, which is the limit. Save the sheet as CSV.");
}

/// <param name="Id">What the source calls it.</param>
/// <param name="Kind">The last word of its type, which strict and transitional Open XML share.</param>
/// <param name="Part">The part that it leads to.</param>
internal sealed record Relationship(string Id, string Kind, string Part);
