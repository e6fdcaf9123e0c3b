namespace Kitbag;

/// <summary>One of the limits that cannot all hold. Immutable.</summary>
public sealed class ConflictingLimit
{
    internal ConflictingLimit(LimitKind kind, int index, string? name, Rational amount) => (Kind, Index, Name, Amount) = (kind, index, name, amount);

    /// <summary>What kind of limit it is.</summary>
    public LimitKind Kind { get; }

    /// <summary>The resource, item, group or quota that has it; null for a limit on the whole problem.</summary>
    public string? Name { get; }

    /// <summary>The item that is required or excluded; null for the other kinds.</summary>
    public string? Other { get; internal init; }

    /// <summary>The limit's number. It is 1 for <see cref="LimitKind.Requires"/> and <see cref="LimitKind.Excludes"/>.</summary>
    public Rational Amount { get; }

    /// <summary>The position of the named thing, or of the pair, in the problem.</summary>
    internal int Index { get; }

    /// <summary>Whether it belongs to a quota on every item.</summary>
    internal bool IsOnAllItems { get; init; }

    private string Source => IsOnAllItems ? "in all" : $"from {Name}";

    /// <summary>The limit as a sentence, in the problem's own names.</summary>
    public override string ToString() => Kind switch
    {
        LimitKind.Demand => $"'{Name}' must total at least {Amount}.",
        LimitKind.Capacity => $"'{Name}' must total at most {Amount}.",
        LimitKind.Min => $"'{Name}' needs a count of at least {Amount}.",
        LimitKind.Max => $"'{Name}' allows a count of at most {Amount}.",
        LimitKind.Lot => $"'{Name}' needs a count of 0 or at least {Amount}.",
        LimitKind.GroupMinTypes => $"Group '{Name}' must give at least {Counted("type")}.",
        LimitKind.GroupMaxTypes => $"Group '{Name}' may give at most {Counted("type")}.",
        LimitKind.MaxGroups => $"At most {Counted("group")} may be drawn on.",
        LimitKind.QuotaMin => $"A plan must take at least {Amount} {Source}.",
        LimitKind.QuotaMax => $"A plan may take at most {Amount} {Source}.",
        LimitKind.QuotaMinTypes => $"A plan must take at least {Counted("type")} {Source}.",
        LimitKind.QuotaMaxTypes => $"A plan may take at most {Counted("type")} {Source}.",
        LimitKind.Requires => $"'{Name}' requires '{Other}'.",
        LimitKind.Excludes => $"'{Name}' excludes '{Other}'.",
        _ => $"At most {Counted("type")} may be taken.",
    };

    private string Counted(string noun) => Amount == 1 ? $"1 {noun}" : $"{Amount} {noun}s";
}
