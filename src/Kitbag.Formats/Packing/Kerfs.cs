namespace Kitbag.Formats;

/// <summary>Gives a container its kerf in one form, so that it equals itself after being written and read.</summary>
internal static class Kerfs
{
    /// <summary>Replaces the kerf of each resource that has one here.</summary>
    public static ContainerType WithKerf(this ContainerType container, Rational?[] kerfs)
    {
        Rational[] merged = [.. kerfs.Select((kerf, resource) => kerf ?? container.Kerf.ElementAtOrDefault(resource))];
        return container with { Kerf = Array.TrueForAll(merged, kerf => kerf.IsZero) ? [] : [.. merged] };
    }
}
