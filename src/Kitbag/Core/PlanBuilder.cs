namespace Kitbag.Core;

/// <summary>Counts for a model with their running totals, in exact integers.</summary>
internal sealed class PlanBuilder<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
{
    private readonly int[] _typesInGroup = new int[model.Rules?.Groups.Length ?? 0];
    private int _types;
    private int _groups;

    public IntegerModel<T> Model => model;

    public T[] Counts { get; } = new T[model.ItemCount];

    public T[] Used { get; } = new T[model.RowCount];

    /// <summary>The sums of the type rows, where the model has any.</summary>
    public TypeSums? TypeSums { get; } = model.Rules?.TypeRows is { } rows ? new(rows) : null;

    /// <summary>How many rows are below their demand or above their capacity.</summary>
    public int UnmetRows { get; private set; } = RowsThatExcludeZero(model);

    /// <summary>How many more types all groups together need.</summary>
    public long TypesOwedInAll { get; private set; } = model.Rules?.Groups.Sum(group => (long)group.MinTypes) ?? 0;

    /// <summary>How many more types may be opened.</summary>
    public int FreeSlots => (model.Rules?.MaxTypes ?? int.MaxValue) - _types;

    /// <summary>Whether every row holds and no type is owed. Counts that grew only by their <see cref="Room"/> are then a plan.</summary>
    public bool IsComplete => UnmetRows == 0 && TypesOwedInAll == 0 && TypeSums is null or { ShortRows: 0, OverfullRows: 0 };

    /// <summary>Whether <paramref name="counts"/> keep every limit and rule of the model.</summary>
    public static bool IsPlan(IntegerModel<T> model, T[] counts)
    {
        var plan = new PlanBuilder<T>(model);
        for (int item = 0; item < counts.Length; item++)
        {
            if (T.IsZero(counts[item]))
            {
                continue;
            }

            if (counts[item] < plan.Lot(item) || counts[item] > model.Max[item] || !plan.HasSlot(item))
            {
                return false;
            }

            plan.Set(item, counts[item]);
        }

        return plan.IsComplete;
    }

    public T Lot(int item) => model.Rules?.Lot[item] ?? T.One;

    /// <summary>What the row lacks on the side that such an amount serves: its demand, or for a negative one its capacity. Zero or less once that is met.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Shortfall(int row, T amount) => T.IsNegative(amount) ? Used[row] - model.Capacity[row] : model.Demand[row] - Used[row];

    /// <summary>The fewest units that may be added, other than none.</summary>
    public T SmallestStep(int item) => T.IsZero(Counts[item]) ? Lot(item) : T.One;

    /// <summary>How many more types the item's group needs; negative where it has some to spare, and −1 without a group.</summary>
    public int TypesOwed(int item) =>
        model.Rules?.GroupOf[item] is >= 0 and int group ? model.Rules.Groups[group].MinTypes - _typesInGroup[group] : -1;

    /// <summary>How many more units fit within the item's max, the rows and the rules; 0 where a whole lot does not.</summary>
    public T Room(int item)
    {
        T room = model.Max[item] - Counts[item];
        foreach ((int row, T amount) in model.Use[item])
        {
            (T size, T left) = T.IsNegative(amount) ? (-amount, Used[row] - model.Demand[row]) : (amount, model.Capacity[row] - Used[row]);
            if (size > left)
            {
                return T.Zero;
            }

            room = size * room > left ? left / size : room;
        }

        return T.IsZero(Counts[item]) && (room < Lot(item) || !HasSlot(item) || TypeSums?.MayOpen(item) == false) ? T.Zero : room;
    }

    /// <summary>How many units can go without leaving a row unmet.</summary>
    public T Surplus(int item)
    {
        T spare = Counts[item];
        foreach ((int row, T amount) in model.Use[item])
        {
            spare = T.Min(spare, -Shortfall(row, amount) / T.Abs(amount));
        }

        return spare;
    }

    /// <summary>Adds these units as far as they fit, but a whole lot at the least.</summary>
    public void Add(int item, T units)
    {
        if (units > T.Zero && Room(item) is var room && room > T.Zero)
        {
            Set(item, T.Max(Counts[item] + T.Min(units, room), Lot(item)));
        }
    }

    /// <summary>Gives a shut item one lot if a slot is free, whatever that does to the rows and type rows.</summary>
    public bool TryOpenLot(int item)
    {
        bool hasSlot = HasSlot(item);
        Set(item, hasSlot ? Lot(item) : T.Zero);
        return hasSlot;
    }

    public void Set(int item, T count)
    {
        T change = count - Counts[item];
        int opened = T.Sign(count) - T.Sign(Counts[item]);
        Counts[item] = count;
        (T[] used, T[] demand, T[] capacity, int unmet) = (Used, model.Demand, model.Capacity, UnmetRows);
        foreach ((int row, T amount) in model.Use[item])
        {
            (T before, T after) = (used[row], used[row] += amount * change);
            unmet += Products.Bit((after < demand[row]) | (after > capacity[row])) - Products.Bit((before < demand[row]) | (before > capacity[row]));
        }

        UnmetRows = unmet;
        if (opened != 0)
        {
            TypeSums?.Change(item, opened);
        }

        if (opened != 0 && model.Rules is { } rules && rules.TakesSlot[item])
        {
            _types += opened;
            if (rules.GroupOf[item] is >= 0 and int group)
            {
                (int before, int owed) = (Math.Sign(_typesInGroup[group]), TypesOwed(item));
                _typesInGroup[group] += opened;
                TypesOwedInAll += Math.Max(TypesOwed(item), 0) - Math.Max(owed, 0);
                _groups += rules.Groups[group].TakesSlot ? Math.Sign(_typesInGroup[group]) - before : 0;
            }
        }
    }

    private static int RowsThatExcludeZero(IntegerModel<T> model)
    {
        int count = 0;
        for (int row = 0; row < model.RowCount; row++)
        {
            count += Products.Bit(model.Demand[row] > T.Zero || T.IsNegative(model.Capacity[row]));
        }

        return count;
    }

    private bool HasSlot(int item)
    {
        if (model.Rules is not { } rules || !rules.TakesSlot[item])
        {
            return true;
        }

        int group = rules.GroupOf[item];
        return _types < rules.MaxTypes && (group < 0 || (_typesInGroup[group] < rules.Groups[group].MaxTypes
            && (_typesInGroup[group] > 0 || !rules.Groups[group].TakesSlot || _groups < rules.MaxGroups)));
    }
}
