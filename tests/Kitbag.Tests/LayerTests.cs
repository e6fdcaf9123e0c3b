using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace Kitbag.Tests;

/// <summary>Holds the library to the shape that docs/solver.md describes.</summary>
public partial class LayerTests
{
    /// <summary>A folder may use only those before it. Each folder in Engines stands at that one place, so none may use another.</summary>
    private static readonly string[] Order =
    [
        "Numbers", "Model", "Checking", "Core", "Theory", "Heuristics", "Presolve", "Bounds.Lp", "Bounds.Nodes", "Bounds.Roots",
        "Linear", "Bounds.Kernel", "Bounds.Cuts", "Lattices", "Limiting", "Scheduling", "Engines", "Solving", "Frontiers", "Approximating", "Explaining",
        "Containers.Loads", "Containers.Reducing", "Containers.Pricing", "Containers.Filling", "Containers.Master", "Containers.Search", "Containers", "",
    ];

    private static readonly Declaration[] Declarations = [.. ReadDeclarations()];

    [Fact]
    public void FoldersUseEachOtherOneWay()
    {
        Dictionary<string, string> folderOf = Declarations.DistinctBy(type => type.Name).ToDictionary(type => type.Name, type => type.Folder);
        string? FolderOf(IType type) =>
            type is not GenericParameter && type.FullName.StartsWith("Kitbag.", StringComparison.Ordinal) ? folderOf.GetValueOrDefault(OutermostName(type)) : null;

        (string User, string From, string Used, string To)[] uses =
        [
            .. from type in new ArchLoader().LoadAssembly(typeof(Solver).Assembly).Build().Types
               from used in type.Dependencies.SelectMany(use => use.TargetGenericArguments.Select(argument => argument.Type).Append(use.Target))
               let folders = (From: FolderOf(type), To: FolderOf(used))
               where folders is { From: not null, To: not null } && folders.From != folders.To
               select (type.Name, folders.From, used.Name, folders.To),
        ];

        Assert.Contains(uses, use => use is { From: "Solving", To: "Engines.Join" });
        Assert.Contains(uses, use => use is { From: "Checking", To: "Model" });
        Assert.Empty(uses.Where(use => Rank(use.To) >= Rank(use.From)).Distinct());
    }

    [Fact]
    public void InternalNamespacesFollowFolders() => Assert.All(Declarations, type =>
    {
        Assert.True(Rank(type.Folder) >= 0, $"{type.Folder} has no place in the order.");
        Assert.Equal((type.Name, type.IsPublic ? "Kitbag" : $"Kitbag.{type.Folder}"), (type.Name, type.Namespace));
    });

    [Fact]
    public void OneNameMeansOneThing()
    {
        // The compiler's own types have names that C# cannot spell.
        IEnumerable<System.Type> types = typeof(Solver).Assembly.GetTypes().Where(type => type.Namespace?.StartsWith("Kitbag", StringComparison.Ordinal) == true && !type.FullName!.Contains('<'));
        Assert.DoesNotContain(types.CountBy(type => type.Name.Split('`')[0]), name => name.Value > 1);
    }

    private static int Rank(string folder) => Array.IndexOf(Order, folder.StartsWith("Engines.", StringComparison.Ordinal) ? "Engines" : folder);

    private static string OutermostName(IType type) => type.FullName.Split('+', '/', '`', '[', '&')[0].Split('.')[^1];

    private static IEnumerable<Declaration> ReadDeclarations([CallerFilePath] string thisFile = "")
    {
        string library = Path.GetFullPath(Path.Join(thisFile, "..", "..", "..", "src", "Kitbag"));
        return from file in Directory.EnumerateFiles(library, "*.cs", SearchOption.AllDirectories)
               let folder = Path.GetDirectoryName(Path.GetRelativePath(library, file))!.Replace(Path.DirectorySeparatorChar, '.')
               where folder.Split('.')[0] is not ("obj" or "bin")
               let text = File.ReadAllText(file)
               from type in TopLevelType().Matches(text)
               select new Declaration(type.Groups["name"].Value, type.Groups["access"].Value == "public", NamespaceLine().Match(text).Groups[1].Value, folder);
    }

    [GeneratedRegex(@"^(?<access>public|internal) (?:[a-z]+ )*?(?:class|struct|interface|enum|record(?: struct)?|delegate \S+) (?<name>[A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TopLevelType();

    [GeneratedRegex(@"^namespace (.*);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    private sealed record Declaration(string Name, bool IsPublic, string Namespace, string Folder);
}
