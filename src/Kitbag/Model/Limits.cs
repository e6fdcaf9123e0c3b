namespace Kitbag;

/// <summary>The largest input that Kitbag accepts. A later release may raise these, and never lowers them.</summary>
public static class Limits
{
    /// <summary>The most items in a problem.</summary>
    public static int Items => 10_000_000;

    /// <summary>The most resources in a problem.</summary>
    public static int Resources => 1_000_000;

    /// <summary>The most amounts other than zero in a problem.</summary>
    public static int Amounts => 100_000_000;

    /// <summary>The most items × resources in a file that spells out every amount, such as a table.</summary>
    public static int Cells => 100_000_000;

    /// <summary>The most digits in a written number, counting the zeros that its exponent stands for.</summary>
    public static int Digits => Rational.MostDigits;

    /// <summary>The most plans that one solve lists.</summary>
    public static int Plans => 100_000;
}
