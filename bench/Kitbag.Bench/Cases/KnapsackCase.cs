using System.Text;
using Kitbag.Formats;

namespace Kitbag.Bench.Cases;

/// <summary>A case for <c>kitbag solve</c>.</summary>
internal sealed record KnapsackCase(string Name, Problem Problem, int Top) : Case(Name, Problem.Goal, Top, Hash(DataOf(Problem, Top)))
{
    protected override void WriteJson(Stream stream) => ProblemWriter.Write(Problem, stream, FileFormat.Json);

    private static byte[] DataOf(Problem problem, int top)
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
        return Encoding.UTF8.GetBytes(string.Join('\n', lines));
    }
}
