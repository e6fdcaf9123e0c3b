using System.Security.Cryptography;
using System.Text;
using Kitbag.Formats;

namespace Kitbag.Bench.Cases;

/// <summary>One problem to solve, and how many of its best plans to list.</summary>
internal sealed record Case(string Name, Problem Problem, int Top)
{
    /// <summary>Identifies the data, so that results of different runs merge only where they answer the same question.</summary>
    public string Fingerprint { get; } = Hash(Problem, Top);

    /// <summary>The name without its seed, problem number and extension.</summary>
    public static string FamilyOf(string name) => name.Split('.', '#')[0];

    public void Save(string path)
    {
        using FileStream stream = File.Create(path);
        ProblemWriter.Write(Problem, stream, FileFormat.Json);
    }

    private static string Hash(Problem problem, int top)
    {
        IEnumerable<string> lines =
        [
            $"{problem.Goal} {problem.MaxTypes} {problem.MaxGroups} {top}",
            .. problem.Resources.Select(resource => $"{resource.Capacity} {resource.Demand}"),
            .. problem.Groups.Select(group => $"{group.Name} {group.MinTypes} {group.MaxTypes}"),
            .. problem.Quotas.Select(quota => $"{quota.Min} {quota.Max} {quota.MinTypes} {quota.MaxTypes} {string.Join(' ', quota.Items ?? [])}"),
            .. problem.Items.Select(item => $"{item.Value} {item.Min} {item.Max} {item.Lot} {item.Group} {string.Join(' ', item.NonZeroUse())}"),
            .. problem.Items.Select(item => $"{string.Join(' ', item.Requires)} / {string.Join(' ', item.Excludes)}"),
        ];
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))), 0, 8);
    }
}
