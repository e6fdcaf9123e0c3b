namespace Kitbag.Web.Form;

/// <summary>Carries a filled form over to a new reading with the same columns, as when a cell was mended or the encoding changed.</summary>
internal static class Carried
{
    /// <summary>What the user typed stays. What only repeated the old reading follows the new one.</summary>
    /// <param name="typed">The form.</param>
    /// <param name="fresh">The form as it would be guessed now.</param>
    /// <param name="sizes">What a container can limit now.</param>
    public static Choices Over(Choices typed, Choices fresh, IReadOnlyList<string> sizes)
    {
        (Stated before, Stated now) = (typed.Basis, fresh.Basis);
        return typed with
        {
            Basis = now,
            Shape = fresh.Shape,
            Aim = Follow(typed.Aim, before.Aim ?? Aim.Highest, now.Aim ?? typed.Aim),
            Target = Follow(typed.Target, before.Target, now.Target),
            MostTypes = Follow(typed.MostTypes, before.MostTypes, now.MostTypes),
            Limits = [.. fresh.Limits.UnionBy(typed.Limits, limit => limit.Column).Select(limit => Follow(limit.Column, typed, now))],
            Containers = [.. typed.Containers.Select(container => container with { Sizes = [.. container.Sizes.UnionBy(sizes.Select(size => new SizeRow(size)), size => size.Column)] })],
        };
    }

    private static LimitRow Follow(string column, Choices typed, Stated stated)
    {
        (LimitRow own, LimitRow before, LimitRow now) = (typed.Limits.On(column), typed.Basis.Limits.On(column), stated.Limits.On(column));
        return new LimitRow(column, Follow(own.AtLeast, before.AtLeast, now.AtLeast), Follow(own.AtMost, before.AtMost, now.AtMost));
    }

    private static T Follow<T>(T typed, T before, T now) => Equals(typed, before) ? now : typed;
}
