namespace Kitbag.Cli.Tests.Support;

/// <summary>Small JSON models, each on one line.</summary>
internal static class Models
{
    /// <summary>One type gives 14 at best (2 × b); two give 17 (b and 2 × a).</summary>
    public const string Small = """{"resources":[{"name":"weight","capacity":7},{"name":"volume","capacity":100}],"items":[{"name":"a","value":5,"use":{"weight":2,"volume":1},"max":2},{"name":"b","value":7,"use":{"weight":3,"volume":1}}]}""";

    public const string NeedsTwoTypes = """{"goal":"minimize","maxTypes":1,"resources":[{"name":"iron","demand":4},{"name":"zinc","demand":3}],"items":[{"name":"spinach","value":2,"use":{"iron":1}},{"name":"oysters","value":5,"use":{"zinc":2}}]}""";

    public const string Unbounded = """{"resources":[{"name":"weight","capacity":7}],"items":[{"name":"air","value":1}]}""";

    public const string Grouped = """{"resources":[{"name":"weight","capacity":10}],"items":[{"name":"a","value":9,"use":{"weight":3},"max":1,"group":"north"},{"name":"b","value":8,"use":{"weight":3},"max":1,"group":"north"},{"name":"c","value":4,"use":{"weight":2},"group":"south"}]}""";

    /// <summary>A problem whose optimum is <paramref name="optimum"/>.</summary>
    public static string Worth(int optimum) => $$$"""{"resources":[{"name":"r","capacity":{{{optimum}}}}],"items":[{"name":"x","value":1,"use":{"r":1}}]}""";

    /// <summary>A table of 0/1 items with room for a quarter of their weight, so that plans have many types.</summary>
    public static string Table(int items)
    {
        var random = new Random(1);
        int[] weights = [.. Enumerable.Range(0, items).Select(_ => random.Next(1, 1000))];
        return $"name,value,weight,max\n{string.Concat(weights.Select((weight, item) => $"i{item},{weight + random.Next(500)},{weight},1\n"))}capacity,,{weights.Sum() / 4},\n";
    }

    /// <summary>Infeasible by its type limit at a glance, while a plan without that limit is an exact fill that is out of reach.</summary>
    public static string HardToExplain()
    {
        var random = new Random(1);
        int[][] uses = [.. Enumerable.Range(0, 80).Select(_ => Enumerable.Range(0, 9).Select(_ => random.Next(100)).ToArray())];
        IEnumerable<string> items = uses.Select((use, item) =>
            $$$"""{"name":"i{{{item}}}","max":1,"value":1,"use":{{{{string.Join(',', use.Select((amount, resource) => $"\"r{resource}\":{amount}"))}}}}}""");
        IEnumerable<string> resources = Enumerable.Range(0, 9).Select(resource => (resource, Half: uses.Sum(use => use[resource]) / 2))
            .Select(row => $$"""{"name":"r{{row.resource}}","demand":{{row.Half}},"capacity":{{row.Half}}}""");
        return $$"""{"maxTypes":2,"resources":[{{string.Join(',', resources)}}],"items":[{{string.Join(',', items)}}]}""";
    }

    /// <summary>A correlated 0/1 problem with 30 resources and 400 items, far past what any solver proves.</summary>
    public static string Hard()
    {
        var random = new Random(1);
        IEnumerable<string> items = Enumerable.Range(0, 400).Select(item =>
        {
            int[] use = [.. Enumerable.Range(0, 30).Select(_ => random.Next(1, 1000))];
            string amounts = string.Join(',', use.Select((amount, resource) => $"\"r{resource}\":{amount}"));
            return $$$"""{"name":"i{{{item}}}","max":1,"value":{{{(use.Sum() / 30) + random.Next(500)}}},"use":{{{{amounts}}}}}""";
        });
        IEnumerable<string> resources = Enumerable.Range(0, 30).Select(resource => $$"""{"name":"r{{resource}}","capacity":50000}""");
        return $$"""{"resources":[{{string.Join(',', resources)}}],"items":[{{string.Join(',', items)}}]}""";
    }
}
