namespace Kitbag.Core;

/// <summary>Decides when a model may use <see cref="long"/>, and narrows it.</summary>
internal static class WordSize
{
    /// <summary>Every number and total of a narrow model is below this, so that the sum of any two fits.</summary>
    public const long Int64Room = 1L << 62;

    /// <summary>Whether Σ max, Σ |value|·max and every row's Σ |use|·max are below <see cref="Int64Room"/>.</summary>
    public static bool TotalsFitInt64<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        // These are sums of at most 10^7 non-negative doubles, so each is within a relative 10^-8 of the true total.
        const double Ceiling = Int64Room * (1 - 1e-6);
        (T[] max, T[] values, double counts, double worth) = (model.Max, model.Values, 0, 0);
        for (int item = 0; item < max.Length; item++)
        {
            counts += double.CreateSaturating(max[item]);
            worth += Math.Abs(double.CreateSaturating(values[item])) * double.CreateSaturating(max[item]);
        }

        // No row totals more than the largest amount for every unit, which mostly settles it at a glance.
        return counts < Ceiling && worth < Ceiling
            && (model.Use.Count == 0 || counts * LargestSize(model.Use) < Ceiling || Array.TrueForAll(RoughTotals(model), total => total < Ceiling));
    }

    /// <summary>Whether a double holds the sum of any counts exactly, with room to spare.</summary>
    public static bool CountsFitDouble<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T> =>
        model.Max.Sum(double.CreateSaturating) < 1L << 50;

    /// <summary>The same presolved model in another integer type.</summary>
    public static IntegerModel<TTo> Convert<TFrom, TTo>(IntegerModel<TFrom> model)
        where TFrom : struct, IBinaryInteger<TFrom>
        where TTo : struct, IBinaryInteger<TTo> => new(
            Convert<TFrom, TTo>(model.Values),
            model.Use.WithAmounts(Convert<TFrom, TTo>(model.Use.Amounts)),
            Convert<TFrom, TTo>(model.Max),
            Convert<TFrom, TTo>(model.Demand),
            Convert<TFrom, TTo>(model.Capacity),
            model.Rules is { } rules ? new(Convert<TFrom, TTo>(rules.Lot), rules.TakesSlot, rules.GroupOf, rules.Groups, rules.MaxTypes, rules.MaxGroups, rules.TypeRows) : null);

    public static Outcome<TTo> Convert<TFrom, TTo>(Outcome<TFrom> outcome)
        where TFrom : struct, IBinaryInteger<TFrom>
        where TTo : struct, IBinaryInteger<TTo> =>
        new(outcome.Counts is null ? null : Convert<TFrom, TTo>(outcome.Counts), TTo.CreateChecked(outcome.Value), TTo.CreateChecked(outcome.Bound), outcome.Proved)
        {
            Ranking = outcome.Ranking?.Convert(Convert<TFrom, TTo>, change => (change.Item, TTo.CreateChecked(change.Count))),
        };

    private static double LargestSize<T>(Columns<T> use) where T : struct, IBinaryInteger<T> =>
        Math.Max(double.CreateSaturating(use.Amounts.Max()), use.IsSigned ? -double.CreateSaturating(use.Amounts.Min()) : 0);

    private static double[] RoughTotals<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        var totals = new double[model.RowCount];
        for (int item = 0; item < model.ItemCount; item++)
        {
            foreach ((int row, T amount) in model.Use[item])
            {
                totals[row] += Math.Abs(double.CreateSaturating(amount)) * double.CreateSaturating(model.Max[item]);
            }
        }

        return totals;
    }

    private static TTo[] Convert<TFrom, TTo>(TFrom[] numbers)
        where TFrom : struct, IBinaryInteger<TFrom>
        where TTo : struct, IBinaryInteger<TTo> => Array.ConvertAll(numbers, TTo.CreateChecked);
}
