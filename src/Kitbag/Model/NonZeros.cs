namespace Kitbag.Model;

/// <summary>Goes through the amounts of an item that are not zero, however the item holds them.</summary>
/// <param name="amounts">The amounts.</param>
/// <param name="resources">The resource of each, or null where there is an amount for every resource.</param>
internal struct NonZeros(Rational[] amounts, int[]? resources)
{
    private int _at = -1;

    public readonly (int Resource, Rational Amount) Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (resources is null ? _at : resources[_at], amounts[_at]);
    }

    public readonly NonZeros GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        do
        {
            _at++;
        }
        while (_at < amounts.Length && amounts[_at].IsZero);
        return _at < amounts.Length;
    }
}
