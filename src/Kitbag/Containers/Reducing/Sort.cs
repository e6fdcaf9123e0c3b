namespace Kitbag.Containers.Reducing;

/// <summary>Items, or containers, that a packing cannot tell apart. The engines see them as one, with their limits added up.</summary>
/// <param name="Members">Each one's index in the problem with its limits; a most of null is unlimited.</param>
internal sealed record Sort((int Index, BigInteger Least, BigInteger? Most)[] Members)
{
    public int First => Members[0].Index;

    public BigInteger Least { get; } = Members.Aggregate(BigInteger.Zero, (sum, member) => sum + member.Least);

    public BigInteger? Most { get; } = Members.Aggregate((BigInteger?)BigInteger.Zero, (sum, member) => sum + member.Most);

    /// <summary>The problem's items that a best packing may have. One that gains nothing is packed as seldom as it may be.</summary>
    public static Sort[] OfItems(PackingProblem problem)
    {
        bool countsTypes = problem.Containers.Any(container => container.MaxTypes < problem.Items.Length);
        bool countsGroups = problem.Containers.Any(container => container.MaxGroups is not null);
        HashSet<int> rivals = [.. problem.Exclusions.SelectMany(pair => (int[])[pair.Item, pair.Other])];
        Dictionary<ItemKey, int> sortOf = new(problem.Items.Length);
        List<List<(int, BigInteger, BigInteger?)>> sorts = [];
        foreach ((int index, Item item) in problem.Items.Index())
        {
            BigInteger? most = problem.GainOf(item).Sign > 0 ? item.Max : item.Min;
            if (most == 0)
            {
                continue;
            }

            var key = new ItemKey(item, most == item.Min ? null : item.Value, countsGroups ? item.Group : null);
            if (countsTypes || rivals.Contains(index) || sortOf.TryAdd(key, sorts.Count))
            {
                sorts.Add([(index, item.Min, most)]);
            }
            else
            {
                sorts[sortOf[key]].Add((index, item.Min, most));
            }
        }

        return [.. sorts.Select(members => new Sort([.. members]))];
    }

    /// <summary>The problem's containers that can take anything.</summary>
    public static Sort[] OfContainers(PackingProblem problem) =>
    [
        .. from entry in problem.Containers.Index()
           where entry.Item.Max != 0 && entry.Item.MaxTypes != 0
           group (entry.Index, BigInteger.Zero, entry.Item.Max) by entry.Item with { Name = "", Max = null } into members
           select new Sort([.. members]),
    ];

    /// <summary>Shares a total out: each member's least, then as much as each may have. What is left over goes to the index −1.</summary>
    public Queue<(int Index, BigInteger Count)> ShareOut(BigInteger total)
    {
        Queue<(int, BigInteger)> shares = new(Members.Length + 1);
        BigInteger extra = total - Least;
        foreach ((int index, BigInteger least, BigInteger? most) in Members)
        {
            BigInteger more = BigInteger.Min(extra, most - least ?? extra);
            extra -= more;
            if (least + more > 0)
            {
                shares.Enqueue((index, least + more));
            }
        }

        shares.Enqueue((-1, extra));
        return shares;
    }

    /// <summary>Of the item, only its amounts count. The value is null where the total is settled, and so plays no part.</summary>
    private readonly record struct ItemKey(Item Item, Rational? Value, string? Group)
    {
        public bool Equals(ItemKey other) => (Value, Group) == (other.Value, other.Group) && Item.NonZeroUse().SequenceEqual(other.Item.NonZeroUse());

        public override int GetHashCode()
        {
            int hash = HashCode.Combine(Value, Group);
            foreach ((int resource, Rational amount) in Item.Amounts)
            {
                hash = HashCode.Combine(hash, resource, amount);
            }

            return hash;
        }
    }
}
