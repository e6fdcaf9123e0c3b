namespace Kitbag.Formats;

/// <summary>Collects the amounts of one item after another, at a cost that follows the amounts given and not the resources.</summary>
internal sealed class ItemBuilder(int resourceCount)
{
    /// <summary>With no more resources than this for each amount, passing them all is quicker than sorting the amounts.</summary>
    private const int MostResourcesPerAmount = 8;

    private readonly Rational[] _amounts = new Rational[resourceCount];
    private readonly bool[] _isGiven = new bool[resourceCount];
    private readonly List<int> _given = [];

    public bool Has(int resource) => _isGiven[resource];

    /// <summary>Gives the item an amount of a resource that it has none for yet.</summary>
    public void Add(int resource, Rational amount)
    {
        (_amounts[resource], _isGiven[resource]) = (amount, true);
        _given.Add(resource);
    }

    /// <summary>Makes the item, and starts the next one.</summary>
    public Item Finish(string name, Rational value)
    {
        Item item = resourceCount <= (long)MostResourcesPerAmount * _given.Count
            ? new Item(name, value, _amounts)
            : Item.Sparse(name, value, resourceCount, _given.Select(resource => (resource, _amounts[resource])));
        foreach (int resource in _given)
        {
            (_amounts[resource], _isGiven[resource]) = (Rational.Zero, false);
        }

        _given.Clear();
        return item;
    }
}
