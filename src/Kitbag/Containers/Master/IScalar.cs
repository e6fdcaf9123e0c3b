namespace Kitbag.Containers.Master;

/// <summary>The numbers that the relaxation over loads is solved in. Either way it only guides: bounds are proved in whole numbers.</summary>
internal interface IScalar<TSelf> where TSelf : struct, IScalar<TSelf>
{
    static abstract bool IsExact { get; }

    /// <summary>A nearby double.</summary>
    double Rough { get; }

    bool IsZero { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf value);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator /(TSelf left, TSelf right);

    static abstract bool operator <(TSelf left, TSelf right);

    static abstract bool operator >(TSelf left, TSelf right);

    /// <summary>whole · 2^exponent.</summary>
    static abstract TSelf Of<T>(T whole, int exponent = 0) where T : struct, IBinaryInteger<T>;

    /// <summary>An allowance for rounding: this size, or zero where there is no rounding.</summary>
    static abstract TSelf Tolerance(double size);

    static abstract TSelf Abs(TSelf value);

    /// <summary>target += factor · source, for spans of a padded length.</summary>
    static abstract void AddMultiple(Span<TSelf> target, TSelf factor, ReadOnlySpan<TSelf> source);

    /// <summary>The same, while it keeps squares[i] moving roughly with target[i]².</summary>
    static abstract void AddMultiple(Span<TSelf> target, TSelf factor, ReadOnlySpan<TSelf> source, Span<double> squares);

    /// <summary>The nearest whole number to this · 2^exponent · factor.</summary>
    T Round<T>(int exponent, BigInteger factor) where T : struct, IBinaryInteger<T>;

    /// <summary>What makes it whole, where it is exact; otherwise 1.</summary>
    BigInteger Denominator();
}
