namespace Kitbag.Frontend.Text;

/// <summary>Where a running search stands, in a few words for each figure.</summary>
internal static class ProgressWords
{
    public static IEnumerable<string> Of(SolveProgress now) => new[]
    {
        now.MaxTypes is { } types ? $"≤ {Figures.Count(types, "type")}" : null,
        now.Value is { } value ? $"value {Figures.Rough(value)}" : "no plan yet",
        now.Bound is { } bound ? $"bound {Figures.Rough(bound)}" : null,
        now.Gap is { } gap ? $"gap {Figures.PercentUp(gap)}" : null,
    }.OfType<string>();
}
