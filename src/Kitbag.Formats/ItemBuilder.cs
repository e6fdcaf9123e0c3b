namespace Kitbag.Formats;

/// <summary>Collects the amounts of one item after another, at a cost that follows the amounts given and not the resources.</summary>
internal sealed class ItemBuilder(int resourceCount)
{
    /// <summary>With no more resources than this for each amount, passing them all is quicker than sorting the amounts.</summary>
    private const int MostResourcesPerAmount = 8;

    private readonly Rational[] _amounts = new Rational[resourceCount];
    private readonly bool[] _isGiven = new bool[resourceCount];
    private readonly int[] _given = new int[resourceCount];
    private int _givenCount;

    public bool Has(int resource) => _isGiven[resource];

    /// <summary>Gives the item an amount of a resource that it has none for yet.</summary>
    public void Add(int resource, Rational amount)
    {
        _amounts[resource] = amount;
        _isGiven[resource] = true;
        _given[_givenCount++] = resource;
    }

    /// <summary>Makes the item, and starts the next one.</summary>
    public Item Finish(in ItemFields fields)
    {
        Item item = resourceCount <= (long)MostResourcesPerAmount * _givenCount
            ? fields.WithUse(_amounts)
            : fields.WithSparseUse(resourceCount, _given.Take(_givenCount).Select(resource => (resource, _amounts[resource])));
        foreach (int resource in _given.AsSpan(0, _givenCount))
        {
            _amounts[resource] = default;
            _isGiven[resource] = false;
        }

        _givenCount = 0;
        return item;
    }
}
