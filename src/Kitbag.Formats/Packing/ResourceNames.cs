namespace Kitbag.Formats;

/// <summary>Finds the resources that containers and kerfs name. Either side may leave out a unit, but no two units may differ.</summary>
internal sealed class ResourceNames(string file, PackingDraft draft)
{
    private readonly string?[] _units = [.. draft.Headings.Select(heading => UnitOf(heading.Text))];

    /// <summary>The positions of the headings that a name may mean, by the closest kind of match that there is.</summary>
    public static List<int> Matching(IReadOnlyList<int> positions, Func<int, Heading> headingAt, string name)
    {
        List<int> found = Heading.Matching(positions, headingAt, name);
        string stem = new Heading(name).Stem;
        return found.Count > 0 || stem.Length == 0 ? found : [.. positions.Where(position => headingAt(position).Stem == stem)];
    }

    /// <summary>Lines the amounts up with the resources.</summary>
    public Rational?[] ByPosition(IReadOnlyDictionary<string, Rational> amounts, string owner)
    {
        var byPosition = new Rational?[_units.Length];
        foreach ((string name, Rational amount) in amounts)
        {
            int resource = Find(name, owner);
            byPosition[resource] = byPosition[resource] is null
                ? amount
                : throw InputException.In(file, $"{owner} names {Wording.Quote(draft.Problem.Resources[resource])} twice. Give it once.");
        }

        return byPosition;
    }

    private static string? UnitOf(string heading) => new Heading(heading.Replace('（', '(').Replace('）', ')')).Unit;

    /// <summary>Letter case tells MW from mW, but M3 is only m3 in a heading of capitals.</summary>
    private static bool AreSame(string unit, string other) =>
        Units.Key(unit).Equals(Units.Key(other), Units.Key(unit) is [.., '2' or '3'] ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    private int Find(string name, string owner)
    {
        List<int> found = draft.Problem.Resources.IndexOf(name) is >= 0 and int exact
            ? [exact]
            : Matching([.. Enumerable.Range(0, _units.Length)], resource => draft.Headings[resource], name);
        if (found is not [int only])
        {
            string fault = found.Count == 0 ? "is not a resource" : "could be several resources";
            throw InputException.In(file, $"{owner} names {Wording.Quote(name)}, which {fault}. Use one of {Wording.List(draft.Problem.Resources)}.");
        }

        string? unit = UnitOf(name);
        if (unit is not null && _units[only] is { } known && !AreSame(unit, known))
        {
            throw InputException.In(file,
                $"{owner} gives {Wording.Quote(name)}, but that resource is in {Wording.Quote(known)}. Units are never converted: write the items and the containers in one.");
        }

        _units[only] ??= unit;
        return only;
    }
}
