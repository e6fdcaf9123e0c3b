using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Master;

/// <summary>The part of a shipment's packings that a relaxation is for.</summary>
internal sealed class RowLimits<T>(Shipment<T> shipment) where T : struct, IBinaryInteger<T>
{
    public T[] Low { get; } = [.. shipment.Least, .. new T[shipment.Holds.Length + 1]];

    public T[] High { get; } = [.. shipment.Most, .. shipment.Holds.Select(hold => hold.Most), shipment.ValuedSum([.. shipment.Most.Index()])];

    /// <summary>Limits on how many loads have each feature.</summary>
    public Dictionary<Feature<T>, (T Low, T? High)> Features { get; } = [];

    /// <summary>The worth of the loads that are settled, and taken off the limits.</summary>
    public BigInteger Settled { get; private set; }

    public bool IsEmpty
    {
        get
        {
            for (int row = 0; row < Low.Length; row++)
            {
                if (Low[row] > High[row])
                {
                    return true;
                }
            }

            return Features.Values.Any(range => range.Low > range.High);
        }
    }

    public void Narrow(Restraint<T> restraint)
    {
        if (restraint.Feature is { } feature)
        {
            (T low, T? high) = Features.GetValueOrDefault(feature);
            Features[feature] = (T.Max(low, restraint.Low), high is null || restraint.High < high ? restraint.High : high);
            return;
        }

        Low[restraint.Row] = T.Max(Low[restraint.Row], restraint.Low);
        High[restraint.Row] = T.Min(High[restraint.Row], restraint.High ?? High[restraint.Row]);
    }

    /// <summary>Settles the batch, or with a negative count takes it back. A low may then be below zero.</summary>
    public void Settle(Pattern<T> pattern, T times)
    {
        foreach ((int row, T count) in shipment.EntriesOf(pattern))
        {
            Low[row] -= count * times;
            High[row] -= count * times;
        }

        Settled += shipment.WorthOf(pattern) * Integer.ToBig(times);
    }

    /// <summary>How many such loads the highs allow.</summary>
    public T RoomFor(Pattern<T> pattern)
    {
        T room = High[shipment.ItemCount + pattern.Hold];
        foreach ((int item, T count) in pattern.Units)
        {
            room = T.Min(room, count == T.One ? High[item] : High[item] / count);
        }

        return room;
    }
}
