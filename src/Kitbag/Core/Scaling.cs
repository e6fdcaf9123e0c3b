namespace Kitbag.Core;

/// <summary>Turns a <see cref="Problem"/> into whole numbers, by the least common denominator of each row.</summary>
internal static class Scaling
{
    /// <summary>The scaled problem, or null where <typeparamref name="T"/> is too narrow for it, or at a stop.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="denominators">Its common denominators.</param>
    /// <param name="top">How many plans are wanted.</param>
    /// <param name="budget">Pays for the work, and for the memory of the result.</param>
    public static ScaledProblem<T>? TryScale<T>(Problem problem, CommonDenominators denominators, int top, Budget budget) where T : struct, IBinaryInteger<T>
    {
        ReadOnlySpan<Item> items = problem.Items.AsSpan();
        Rational[] factors = denominators.Factors;
        int rows = problem.Resources.Length;
        Rational valueFactor = problem.Goal == Goal.Maximize ? factors[rows] : -factors[rows];
        bool fits = true;

        var demand = new T[rows];
        var capacity = new T[rows];
        var hasCapacity = new bool[rows];
        for (int row = 0; row < rows; row++)
        {
            // Use is whole and never negative, so limits round inwards, and any negative capacity is as impossible as −1.
            Resource resource = problem.Resources[row];
            hasCapacity[row] = resource.Capacity.HasValue;
            demand[row] = resource.Demand is { Sign: > 0 } least ? Narrow<T>((least * factors[row]).Ceiling(), ref fits) : T.Zero;
            capacity[row] = resource.Capacity is { Sign: >= 0 } most ? Narrow<T>((most * factors[row]).Floor(), ref fits) : -T.One;
        }

        (T[] values, T[] min, T[] max) = (new T[items.Length], new T[items.Length], new T[items.Length]);
        var use = new Columns<T>(new int[items.Length + 1], new int[problem.AmountCount], new T[problem.AmountCount]);
        List<int>? endless = null;
        (bool hasLots, bool isWhole) = (false, problem.HasWholeNumbers);
        for (int index = 0, cell = 0; index < items.Length && fits; index++)
        {
            Item item = items[index];
            fits = !denominators.MustStop(budget);
            values[index] = Narrow<T>(isWhole && problem.Goal == Goal.Maximize ? item.Value : item.Value * valueFactor, ref fits);
            min[index] = item.Min.IsZero ? T.Zero : Narrow<T>(BigInteger.Max(item.Min, item.Lot), ref fits);
            hasLots |= !item.Lot.IsOne;
            T? limit = item.Max is not { } stated ? null : stated.IsOne ? T.One : Narrow<T>(stated, ref fits);
            foreach ((int row, Rational given) in item.Amounts)
            {
                T amount = use.Amounts[cell] = Narrow<T>(isWhole ? given : given * factors[row], ref fits);
                use.Rows[cell++] = row;
                if (hasCapacity[row] && amount > T.Zero && !(limit is { } one && one == T.One && amount <= capacity[row]))
                {
                    T room = T.Max(capacity[row], T.Zero) / amount;
                    limit = limit is { } earlier ? T.Min(earlier, room) : room;
                }
            }

            use.Starts[index + 1] = cell;
            if (limit is null && values[index] > T.Zero)
            {
                (endless ??= []).Add(index);
            }

            // The best plan can do without an item that gains nothing and that no lower limit calls for. This spares presolve a step.
            bool isUseless = top == 1 && values[index] <= T.Zero && item is { Min.IsZero: true, Group: null } && fits && T.IsZero(use[index].UnitsToMeet(demand));
            max[index] = isUseless ? T.Zero : limit ?? (fits ? Narrow<T>(UsefulCount(item, use[index], demand) + top - 1, ref fits) : T.Zero);
        }

        var model = new IntegerModel<T>(values, use, max, demand, capacity);
        if (!fits || (typeof(T) == typeof(long) && !WordSize.TotalsFitInt64(model)))
        {
            return null;
        }

        T[]? totals = null;
        for (int row = 0; row < rows; row++)
        {
            capacity[row] = hasCapacity[row] ? capacity[row] : (totals ??= model.RowTotals())[row];
        }

        if (hasLots || problem.MaxTypes is not null || problem.MaxGroups is not null || !problem.Groups.IsEmpty)
        {
            model = model with { Rules = ReadRules(problem, max) };
        }

        budget.Spend(denominators.Work);
        budget.Reserve(model.BytesBeyond(null) + denominators.LongBytes);
        return new ScaledProblem<T>(model, min, Rational.One / valueFactor, endless);
    }

    /// <summary>
    /// A count that alone meets every demand that the item serves. Further units of an item that has no capacity and no
    /// positive value cannot help, so the best N plans have counts at most N − 1 above it.
    /// </summary>
    private static BigInteger UsefulCount<T>(Item item, Column<T> column, T[] demand) where T : struct, IBinaryInteger<T> =>
        BigInteger.Max(Integer.ToBig(column.UnitsToMeet(demand)), BigInteger.Max(item.Min, item.Lot));

    private static Rules<T> ReadRules<T>(Problem problem, T[] max) where T : struct, IBinaryInteger<T>
    {
        Dictionary<string, int> indexOfGroup = [];
        List<GroupRule> groups = [];
        foreach (GroupLimit limit in problem.Groups)
        {
            indexOfGroup.Add(limit.Name, groups.Count);
            groups.Add(new GroupRule(limit.MinTypes, limit.MaxTypes ?? int.MaxValue, TakesSlot: true));
        }

        (T[] lot, int[] groupOf, bool[] takesSlot) = (new T[max.Length], new int[max.Length], new bool[max.Length]);
        for (int index = 0; index < max.Length; index++)
        {
            Item item = problem.Items[index];
            if (item.Group is { } name && indexOfGroup.TryAdd(name, groups.Count))
            {
                groups.Add(new GroupRule(0, int.MaxValue, TakesSlot: true));
            }

            // Any lot above the largest count shuts the item out equally.
            lot[index] = item.Lot.IsOne ? T.One : Integer.FromBig<T>(BigInteger.Min(item.Lot, Integer.ToBig(max[index]) + 1));
            groupOf[index] = item.Group is null ? -1 : indexOfGroup[item.Group];
            takesSlot[index] = true;
        }

        return new Rules<T>(lot, takesSlot, groupOf, [.. groups], problem.MaxTypes ?? int.MaxValue, problem.MaxGroups ?? int.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Narrow<T>(Rational whole, ref bool fits) where T : struct, IBinaryInteger<T>
    {
        if (typeof(T) != typeof(long))
        {
            return Integer.FromBig<T>(whole.Numerator);
        }

        fits &= whole.TryGetInt64(out long value) && Math.Abs(value) < WordSize.Int64Room;
        return (T)(object)value;
    }
}
