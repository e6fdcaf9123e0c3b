using System.Numerics;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.SingleResource;

public class ProductTests
{
    /// <summary>The second product is the first with its factors rescaled and one of them nudged, at any bit.</summary>
    [Fact]
    public void LongProductsCompareAsTheyDoInFull()
    {
        foreach (int seed in Seeds.From(0, 5000))
        {
            var random = new Random(seed);
            (BigInteger a, BigInteger b, int shift) = (Draw(random), Draw(random), random.Next(2) * random.Next(1200));
            BigInteger c = (a << shift) + ((BigInteger)random.Next(-1, 2) << random.Next(1500));
            BigInteger d = random.Next(10) == 0 ? -b : b >> shift;
            Assert.Equal((seed, a * b >= c * d, c * d >= a * b), (seed, Products.AtLeast(a, b, c, d), Products.AtLeast(c, d, a, b)));
        }
    }

    private static BigInteger Draw(Random random)
    {
        byte[] bytes = new byte[random.Next(120, 180)];
        random.NextBytes(bytes);
        return random.Next(3) > 0 ? new BigInteger(bytes) : ((BigInteger.One << (8 * bytes.Length)) - random.Next(2)) * ((2 * random.Next(2)) - 1);
    }
}
