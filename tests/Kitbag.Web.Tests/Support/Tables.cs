using System.Text;

namespace Kitbag.Web.Tests.Support;

internal static class Tables
{
    public static string Example(string name) => Path.Join(Repository.Root, "examples", name);

    /// <summary>250 items whose values follow their use of 30 resources. Plans come at once, and a proof is far out of reach.</summary>
    public static string Hard()
    {
        var random = new Random(15);
        int[][] uses = [.. Enumerable.Range(0, 250).Select(_ => Enumerable.Range(0, 30).Select(_ => random.Next(1, 1000)).ToArray())];
        var table = new StringBuilder($"name,value,max,{string.Join(',', uses[0].Select((_, resource) => $"r{resource}"))}\n");
        foreach ((int item, int[] use) in uses.Index())
        {
            table.AppendJoin(',', [$"i{item}", $"{(use.Sum() / use.Length) + random.Next(500)}", "1", .. use.Select(amount => $"{amount}")]).Append('\n');
        }

        return table.Append("capacity,,,").AppendJoin(',', uses[0].Select((_, resource) => uses.Sum(use => use[resource]) / 2)).ToString();
    }
}
