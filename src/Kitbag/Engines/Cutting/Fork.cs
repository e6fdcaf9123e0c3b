using Kitbag.Linear;

namespace Kitbag.Engines.Cutting;

/// <summary>A node that has been split. It never changes, so threads share it.</summary>
/// <param name="parent">The node that it was split from; null at the root.</param>
/// <param name="changes">How its ranges differ from its parent's.</param>
internal sealed class Fork(Fork? parent, CountRange[] changes)
{
    public Fork? Parent => parent;

    public CountRange[] Changes => changes;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;
}

/// <summary>One side of a fork, still to be searched. The root has no fork.</summary>
/// <param name="Fork">The node that was split.</param>
/// <param name="Split">How it was split.</param>
/// <param name="IsUp">Which side this is.</param>
/// <param name="Bound">No plan on this side is worth more.</param>
/// <param name="Basis">Where the fork's relaxation ended; null where there was no room to keep that, and the simplex goes on from where it stands.</param>
internal sealed record Twig(Fork? Fork, ItemSplit Split, bool IsUp, double Bound, int[]? Basis)
{
    private const int BytesOfObjects = 250;

    /// <summary>About what it keeps alive. A tree has as many forks as twigs, but for chains of single branches.</summary>
    public long Bytes => BytesOfObjects + (sizeof(int) * (Basis?.Length ?? 0)) + (2L * Unsafe.SizeOf<CountRange>() * (Fork?.Changes.Length ?? 0));
}
