namespace Kitbag.Frontend.Text;

/// <summary>How one resource is taken up, in one container or in several together.</summary>
/// <param name="Resource">Its index.</param>
/// <param name="Used">By the items and the kerf.</param>
/// <param name="Kerf">The part that is lost between the units.</param>
/// <param name="Capacity">Null for no limit.</param>
internal readonly record struct Fill(int Resource, Rational Used, Rational Kerf, Rational? Capacity)
{
    /// <summary>Negative in a container that is overfull.</summary>
    public Rational? Waste => Capacity - Used;

    public Rational? Share => Capacity is { Sign: > 0 } whole ? Used / whole : null;

    /// <summary>All of a few fills, in their order. Of more, that many of the fullest, and first any that are overfull.</summary>
    public static Fill[] Fullest(Fill[] fills, int most) => fills.Length <= most
        ? fills
        : [.. fills.OrderByDescending(fill => fill.Used > fill.Capacity).ThenByDescending(fill => (double)fill.Share.GetValueOrDefault()).Take(most).OrderBy(fill => fill.Resource)];
}
