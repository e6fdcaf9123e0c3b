using System.Text;
using System.Text.Json;

namespace Kitbag.Formats.Tests;

/// <summary>Large plans reuse the text of the plan before them, which must not show.</summary>
public sealed class LongListTests
{
    private static readonly Solution List = Solver.Solve(Large(), new SolveOptions { Top = 60 });

    [Fact]
    public void JsonListsEachPlansOwnItems()
    {
        using var stream = new MemoryStream();
        AnswerWriter.Write(List, stream, listPlans: true);
        IEnumerable<string> written = JsonElement.Parse(stream.ToArray()).GetProperty("plans").EnumerateArray().SelectMany((plan, rank) =>
            plan.GetProperty("items").EnumerateArray().Select(item => $"{rank + 1},{item.GetProperty("name").GetString()},{item.GetProperty("count")}"));
        Assert.Equal(Expected(), written);
    }

    [Fact]
    public void CsvListsEachPlansOwnItems()
    {
        using var stream = new MemoryStream();
        PlanWriter.Write(List, stream, FileFormat.Csv);
        string[] lines = Encoding.UTF8.GetString(stream.ToArray()).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal("\uFEFFplan,name,count,total value,total weight", lines[0]);
        Assert.Equal(Expected(), lines.Skip(1).Select(line => string.Join(',', line.Split(',')[..3])));
    }

    private static IEnumerable<string> Expected() => List.Plans.SelectMany((plan, rank) =>
        plan.Counts.Index().Where(count => !count.Item.IsZero).Select(count => $"{rank + 1},{List.Problem.Items[count.Index].Name},{count.Item}"));

    private static Problem Large()
    {
        var random = new Random(1);
        int[] weights = [.. Enumerable.Range(0, 500).Select(_ => random.Next(1, 1000))];
        return new Problem([new Resource("weight", weights.Sum() / 2)], weights.Select((weight, index) => new Item($"é<{index}>", weight + random.Next(500), weight) { Max = 2 }));
    }
}
