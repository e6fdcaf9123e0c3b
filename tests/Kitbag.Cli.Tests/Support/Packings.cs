namespace Kitbag.Cli.Tests.Support;

/// <summary>Small JSON models with containers, each on one line and with one best packing.</summary>
internal static class Packings
{
    /// <summary>Three bars of a rail and a post, and one of four braces. With one type in each, it takes six.</summary>
    public const string Bars = """{"goal":"minimize","resources":[{"name":"length"}],"containers":[{"name":"bar","capacity":{"length":2400},"cost":12,"kerf":{"length":4}}],"items":[{"name":"rail","value":0,"use":{"length":1500},"min":3,"max":3},{"name":"post","value":0,"use":{"length":890},"min":3,"max":3},{"name":"brace","value":0,"use":{"length":590},"min":4,"max":4}]}""";

    /// <summary>The van takes the piano and one box, for 11.</summary>
    public const string Van = """{"resources":[{"name":"weight"},{"name":"volume"}],"containers":[{"name":"van","capacity":{"weight":10},"max":1}],"items":[{"name":"piano","value":9,"use":{"weight":7,"volume":2},"max":1},{"name":"box","value":2,"use":{"weight":3},"max":3}]}""";

    public const string TooLong = """{"resources":[{"name":"length"}],"containers":[{"name":"bar","capacity":{"length":5}}],"items":[{"name":"mast","value":0,"use":{"length":6},"min":1}]}""";

    public const string Unbounded = """{"resources":[{"name":"weight"}],"containers":[{"name":"van","capacity":{"weight":5}}],"items":[{"name":"gold","value":1,"use":{"weight":1}}]}""";

    /// <summary>One kind of container, which is filled with one kind of item.</summary>
    public static string Uniform(string capacity, string size, string kerf, string quantity) =>
        $$$"""{"goal":"minimize","resources":[{"name":"length"}],"containers":[{"name":"roll","capacity":{"length":"{{{capacity}}}"},"cost":1,"kerf":{"length":"{{{kerf}}}"}}],"items":[{"name":"tag","value":0,"use":{"length":"{{{size}}}"},"min":{{{quantity}}},"max":{{{quantity}}}}]}""";

    /// <summary>Three resources and 300 items, far past what any solver proves.</summary>
    public static string Hard()
    {
        var random = new Random(1);
        IEnumerable<string> items = Enumerable.Range(0, 300).Select(item =>
            $$$"""{"name":"i{{{item}}}","value":0,"min":1,"max":1,"use":{"a":{{{random.Next(50, 300)}}},"b":{{{random.Next(50, 300)}}},"c":{{{random.Next(50, 300)}}}}}""");
        IEnumerable<string> containers = Enumerable.Range(0, 3).Select(kind =>
            $$$"""{"name":"c{{{kind}}}","cost":{{{1009 + (97 * kind)}}},"capacity":{"a":{{{1000 + (100 * kind)}}},"b":{{{1000 + (100 * kind)}}},"c":{{{1000 + (100 * kind)}}}}}""");
        return $$"""{"goal":"minimize","resources":[{"name":"a"},{"name":"b"},{"name":"c"}],"containers":[{{string.Join(',', containers)}}],"items":[{{string.Join(',', items)}}]}""";
    }
}
