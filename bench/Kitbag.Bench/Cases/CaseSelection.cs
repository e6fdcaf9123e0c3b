using System.Text.RegularExpressions;
using Kitbag.Formats;

namespace Kitbag.Bench.Cases;

/// <summary>Which cases to run: those in <paramref name="Paths"/>, or without any, the generated families.</summary>
internal sealed record CaseSelection(string[] Paths, Regex Filter, long[] Numbers, int[] Seeds, int? Top, int Every)
{
    public IEnumerable<Case> Cases() => Matching().Where((_, index) => index % Every == 0);

    private IEnumerable<Case> Matching() => Paths.Length == 0 ? Generated() : Paths.SelectMany(FromPath);

    private IEnumerable<Case> Generated() =>
        from family in Families.All
        from seed in Seeds
        let name = $"{family.Name}.{seed}"
        where Filter.IsMatch(name)
        select new KnapsackCase(name, family.Generate(seed), Top ?? family.Top);

    private IEnumerable<Case> FromPath(string path) => Directory.Exists(path)
        ? Directory.EnumerateFiles(path, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal).SelectMany(FromFileInFolder)
        : FromFile(path);

    // Folders of problems also hold notes and tables of optima.
    private List<Case> FromFileInFolder(string path)
    {
        try
        {
            return [.. FromFile(path)];
        }
        catch (InputException error)
        {
            Console.Error.WriteLine($"Skipped: {error.Message}");
            return [];
        }
    }

    private IEnumerable<Case> FromFile(string path)
    {
        if (!Filter.IsMatch(path))
        {
            return [];
        }

        string name = Path.GetFileNameWithoutExtension(path);
        ProblemEntry[] entries = [.. ProblemReader.ReadAll(path)];
        return entries.Length == 1
            ? [FromEntry(name, entries[0])]
            : entries.Where(entry => Numbers.Length == 0 || Numbers.Contains(entry.Number)).Select(entry => FromEntry($"{name}#{entry.Number}", entry));
    }

    private Case FromEntry(string name, ProblemEntry entry)
    {
        if (!entry.IsPacking())
        {
            return new KnapsackCase(name, entry.Read(), Top ?? 1);
        }

        return Top > 1 ? throw new NotSupportedException($"{name} has containers, so --top does not apply.") : new PackingCase(name, entry.ReadPacking());
    }
}
