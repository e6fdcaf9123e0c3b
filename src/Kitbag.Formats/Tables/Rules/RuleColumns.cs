namespace Kitbag.Formats;

/// <summary>The columns of text that state rules. A column that is absent is -1.</summary>
internal sealed class RuleColumns
{
    /// <param name="header">The table.</param>
    /// <param name="options">The columns that the user named.</param>
    /// <param name="isFree">Whether a column has no other role. A resource may be called requires.</param>
    public RuleColumns(Header header, TableOptions options, Func<int, bool> isFree)
    {
        int? requires = options.RequiresColumn is { } required ? header.Require(required, "--requires") : null;
        int? excludes = options.ExcludesColumn is { } excluded ? header.Require(excluded, "--excludes") : null;
        if (requires is { } both && requires == excludes)
        {
            throw header.Grid.Fault(header.Row, both, $"--requires and --excludes both name column {header.Title(both)}. Give each a column of its own.");
        }

        Slots = options.Slots is { } slots ? header.Require(slots.Column, "--slots") : -1;
        Per = [.. options.Per.Select(per => PerRule.Parse(per.Key, per.Value, header))];
        Requires = Links(requires, "requires");
        Excludes = Links(excludes, "excludes");
        All = [.. Per.Select(rule => rule.Column).Append(Slots).Union(Requires).Union(Excludes).Where(column => column >= 0)];

        int[] Links(int? named, string role)
        {
            IEnumerable<int> headed = header.WithRole(role).Where(column => isFree(column) && column != requires && column != excludes && !Per.Any(rule => rule.Column == column));
            return named is { } given ? [given, .. headed] : [.. headed];
        }
    }

    public int[] Requires { get; }

    public int[] Excludes { get; }

    public int Slots { get; }

    public PerRule[] Per { get; }

    public int[] All { get; }

    public bool HasLinks => Requires.Length + Excludes.Length > 0;

    /// <summary>Whether the heading is one that lists of items have, with or without an option.</summary>
    public static bool HeadsLinks(Heading heading) => RuleHints.SuggestsRequires(heading) || RuleHints.SuggestsExcludes(heading);
}
