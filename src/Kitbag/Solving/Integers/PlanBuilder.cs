using System.Numerics;

namespace Kitbag.Solving;

/// <summary>Counts for a model with their running totals, in exact integers.</summary>
internal sealed class PlanBuilder<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
{
    private readonly int[] _typesInGroup = new int[model.Rules?.Groups.Length ?? 0];
    private int _groupsOwedTypes = model.Rules?.Groups.Count(group => group.MinTypes > 0) ?? 0;
    private int _types;
    private int _groups;

    public T[] Counts { get; } = new T[model.ItemCount];

    public T[] Used { get; } = new T[model.RowCount];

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

            if (counts[item] < plan.Lot(item) || counts[item] > model.Max[item] || !plan.MayOpen(item))
            {
                return false;
            }

            plan.Set(item, counts[item]);
        }

        return plan.IsComplete();
    }

    public T Lot(int item) => model.Rules?.Lot[item] ?? T.One;

    /// <summary>How many more types the item's group needs; negative where it has some to spare, and −1 without a group.</summary>
    public int TypesOwed(int item) =>
        model.Rules?.GroupOf[item] is >= 0 and int group ? model.Rules.Groups[group].MinTypes - _typesInGroup[group] : -1;

    /// <summary>How many more units fit within the item's max, the capacities and the rules; 0 where a whole lot does not.</summary>
    public T Room(int item)
    {
        T room = model.Max[item] - Counts[item];
        ReadOnlySpan<T> use = model.UseOf(item);
        for (int row = 0; row < use.Length && room > T.Zero; row++)
        {
            T left = model.Capacity[row] - Used[row];
            room = use[row] > left ? T.Zero : use[row] * room > left ? left / use[row] : room;
        }

        return T.IsZero(Counts[item]) && (room < Lot(item) || !MayOpen(item)) ? T.Zero : room;
    }

    public void Set(int item, T count)
    {
        T change = count - Counts[item];
        int opened = T.Sign(count) - T.Sign(Counts[item]);
        Counts[item] = count;
        ReadOnlySpan<T> use = model.UseOf(item);
        for (int row = 0; row < use.Length; row++)
        {
            Used[row] += use[row] * change;
        }

        if (opened != 0 && model.Rules is { } rules && rules.TakesSlot[item])
        {
            _types += opened;
            if (rules.GroupOf[item] is >= 0 and int group)
            {
                (int before, bool wasOwed) = (Math.Sign(_typesInGroup[group]), TypesOwed(item) > 0);
                _typesInGroup[group] += opened;
                _groupsOwedTypes += (TypesOwed(item) > 0 ? 1 : 0) - (wasOwed ? 1 : 0);
                _groups += rules.Groups[group].TakesSlot ? Math.Sign(_typesInGroup[group]) - before : 0;
            }
        }
    }

    /// <summary>Whether every row is within its limits and every group has the types that it needs.</summary>
    public bool IsComplete()
    {
        for (int row = 0; row < Used.Length; row++)
        {
            if (Used[row] < model.Demand[row] || Used[row] > model.Capacity[row])
            {
                return false;
            }
        }

        return _groupsOwedTypes == 0;
    }

    private bool MayOpen(int item)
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
