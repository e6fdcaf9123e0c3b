namespace Kitbag.Numbers;

/// <summary>Arithmetic on a few doubles that, unlike a column of a tableau, are not padded.</summary>
internal static class ShortVector
{
    public static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int index = 0; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }
}
