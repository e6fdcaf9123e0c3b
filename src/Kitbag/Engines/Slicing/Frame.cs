using Kitbag.Lattices;

namespace Kitbag.Engines.Slicing;

/// <summary>
/// Whole steps that span the counts left free, each with the whole-number form that says how many such steps a point has
/// taken. Every change keeps the two inverse to each other, so a point is whole exactly where all the forms are.
/// </summary>
internal sealed class Frame(BigInteger[][] steps, BigInteger[][] forms)
{
    // In whole numbers, as de Weger gives them: the Gram determinants, and the Gram–Schmidt coefficients times those.
    private readonly BigInteger[] _volumes = new BigInteger[steps.Length + 1];
    private readonly BigInteger[,] _shares = new BigInteger[steps.Length, steps.Length];

    /// <summary>After <see cref="Reduce"/>, the form that takes about the fewest values.</summary>
    public BigInteger[] Thinnest => forms[^1];

    public static BigInteger[][] UnitVectors(int size) =>
        [.. Enumerable.Range(0, size).Select(one => Enumerable.Range(0, size).Select(place => place == one ? BigInteger.One : BigInteger.Zero).ToArray())];

    public static BigInteger Dot(BigInteger[] left, BigInteger[] right)
    {
        BigInteger sum = 0;
        for (int place = 0; place < left.Length; place++)
        {
            sum += left[place] * right[place];
        }

        return sum;
    }

    /// <summary>The frame of a slice in which <see cref="Thinnest"/> is fixed.</summary>
    public Frame WithinSlice() => new(steps[..^1], forms[..^1]);

    /// <summary>Makes the steps short and nearly orthogonal, by Lenstra, Lenstra and Lovász's method. It only guides.</summary>
    /// <param name="measure">Maps a step to the vector whose length counts. It must be linear and one to one.</param>
    /// <param name="effort">Ends it early, if need be.</param>
    public void Reduce(Func<BigInteger[], BigInteger[]> measure, Effort effort)
    {
        BigInteger[][] measured = [.. steps.TakeWhile(step => effort.Spend(step.Length * step.Length, step[0])).Select(measure)];
        if (effort.IsSpent)
        {
            return;
        }

        Orthogonalise(measured, effort);
        for (int index = 1; index < steps.Length && effort.Spend(8 * steps.Length, _volumes[index]);)
        {
            Shorten(index, index - 1);
            BigInteger share = _shares[index, index - 1];
            BigInteger swappedVolume = ((_volumes[index - 1] * _volumes[index + 1]) + (share * share)) / _volumes[index];
            if (4 * swappedVolume < 3 * _volumes[index])
            {
                SwapWithPrevious(index, swappedVolume);
                index = Math.Max(index - 1, 1);
                continue;
            }

            for (int earlier = index - 2; earlier >= 0; earlier--)
            {
                Shorten(index, earlier);
            }

            index++;
        }
    }

    private static BigInteger[] Sum(BigInteger[] vector, BigInteger times, BigInteger[] other) => [.. vector.Zip(other, (entry, added) => entry + (times * added))];

    private void Orthogonalise(BigInteger[][] vectors, Effort effort)
    {
        _volumes[0] = 1;
        for (int index = 0; index < vectors.Length && effort.Spend((index + 1) * (index + vectors[0].Length), _volumes[index]); index++)
        {
            for (int other = 0; other <= index; other++)
            {
                BigInteger product = Dot(vectors[index], vectors[other]);
                for (int earlier = 0; earlier < other; earlier++)
                {
                    product = ((_volumes[earlier + 1] * product) - (_shares[index, earlier] * _shares[other, earlier])) / _volumes[earlier];
                }

                _shares[index, other] = product;
            }

            _volumes[index + 1] = _shares[index, index];
        }
    }

    private void Shorten(int index, int earlier)
    {
        BigInteger volume = _volumes[earlier + 1];
        BigInteger times = Integer.FloorDivide((2 * _shares[index, earlier]) + volume, 2 * volume);
        if (times.IsZero)
        {
            return;
        }

        (steps[index], forms[earlier]) = (Sum(steps[index], -times, steps[earlier]), Sum(forms[earlier], times, forms[index]));
        _shares[index, earlier] -= times * volume;
        for (int before = 0; before < earlier; before++)
        {
            _shares[index, before] -= times * _shares[earlier, before];
        }
    }

    private void SwapWithPrevious(int index, BigInteger swappedVolume)
    {
        int previous = index - 1;
        (steps[index], steps[previous], forms[index], forms[previous]) = (steps[previous], steps[index], forms[previous], forms[index]);
        for (int before = 0; before < previous; before++)
        {
            (_shares[index, before], _shares[previous, before]) = (_shares[previous, before], _shares[index, before]);
        }

        BigInteger share = _shares[index, previous];
        for (int later = index + 1; later < steps.Length; later++)
        {
            BigInteger old = _shares[later, index];
            _shares[later, index] = ((_volumes[index + 1] * _shares[later, previous]) - (share * old)) / _volumes[index];
            _shares[later, previous] = ((swappedVolume * old) + (share * _shares[later, index])) / _volumes[index + 1];
        }

        _volumes[index] = swappedVolume;
    }
}
