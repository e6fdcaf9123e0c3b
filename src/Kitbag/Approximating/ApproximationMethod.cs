namespace Kitbag;

/// <summary>A way to make a plan without searching.</summary>
public enum ApproximationMethod
{
    /// <summary>The best plan of the other three methods.</summary>
    Best,

    /// <summary>The one item that is worth most when taken as often as it fits. O(mn) time.</summary>
    SingleType,

    /// <summary>The single-type plan, repeated on the room that is left.</summary>
    TotalValue,

    /// <summary>Items in order of value for each unit of the resources, each as often as it fits.</summary>
    Density,
}
