using System.Numerics;

namespace Kitbag.Formats;

/// <summary>
/// States a problem as a linear program in finite decimals, with binaries for its rules. Each row has one limit or is
/// an equation. <see cref="RuleRows"/> reverses it.
/// </summary>
internal sealed class Linearizer
{
    // CBC's MPS reader takes about 20 digits on each side of the point.
    private const int LongestNumber = 40;
    private const int DigitsInDouble = 15;
    private const int MostScalesNoted = 20;

    private readonly Problem _problem;
    private readonly LinearModel _model;
    private readonly SafeNames _names;
    private readonly Column[] _counts;

    private Linearizer(Problem problem)
    {
        _problem = problem;
        _model = new LinearModel { Goal = problem.Goal };
        _names = new SafeNames(problem, _model.Annotations);
        _counts = [.. problem.Items.Select(item => new Column(_names[item.Name]) { Cost = item.Value, Lower = item.Min, Upper = item.Max, IsInteger = true })];
        _model.Columns.AddRange(_counts);
    }

    /// <exception cref="InputException">No linear program states the problem exactly.</exception>
    public static LinearModel Build(Problem problem)
    {
        var linearizer = new Linearizer(problem);
        linearizer.AddResources();
        linearizer.NoteScales();
        linearizer.AddRules();
        linearizer.MoveFractionsOutOfObjective();
        linearizer.FillGaps();
        linearizer.CheckNumbers();
        return linearizer._model;
    }

    /// <summary>1 where every number is a finite decimal; else the least factor that makes them all whole.</summary>
    private static BigInteger ScaleFor(IEnumerable<Rational> numbers, string owner)
    {
        BigInteger multiple = BigInteger.One;
        foreach (BigInteger denominator in numbers.Where(number => !number.IsInteger).Select(number => number.Denominator))
        {
            multiple *= denominator / BigInteger.GreatestCommonDivisor(multiple, denominator);
            if (multiple.GetBitLength() > 4 * LongestNumber)
            {
                throw TooLong(owner);
            }
        }

        return BigInteger.ModPow(10, multiple.GetBitLength(), multiple).IsZero ? BigInteger.One : multiple;
    }

    private static InputException TooLong(string owner) => new(
        $"LP and MPS cannot hold {owner} exactly: it needs a number of 1e20 or more, which solvers take for infinity, or one of over {LongestNumber} digits. Use another unit, or write JSON.");

    private void AddResources()
    {
        foreach ((Resource resource, Row row) in _problem.Resources.Zip(ResourceRows()))
        {
            BigInteger scale = ScaleFor(row.Terms.Select(term => term.Coefficient).Append(row.Lower ?? 0).Append(row.Upper ?? 0), Wording.Quote(resource.Name));
            if (!scale.IsOne)
            {
                row.Scale(scale);
                _model.Annotations.Scales[row.Name] = scale;
            }

            _model.Rows.Add(row);
            if (row is { Lower: { } demand, Upper: { } capacity } && demand != capacity)
            {
                _model.Rows.Add(new Row(RuleNames.Demand + row.Name) { Lower = demand, Terms = [.. row.Terms] });
                row.Lower = null;
            }
        }
    }

    private Row[] ResourceRows()
    {
        Row[] rows = [.. _problem.Resources.Select(resource => new Row(_names[resource.Name]) { Lower = resource.Demand, Upper = resource.Capacity })];
        foreach ((Item item, Column count) in _problem.Items.Zip(_counts))
        {
            foreach ((int resource, Rational amount) in item.NonZeroUse())
            {
                rows[resource].Terms.Add(new Term(count, amount));
            }
        }

        return rows;
    }

    private void NoteScales()
    {
        Annotations annotations = _model.Annotations;
        foreach ((string row, Rational scale) in annotations.Scales.Take(MostScalesNoted))
        {
            _model.Notes.Add($"the row of {Wording.Quote(annotations.Original(row))} is multiplied by {scale}, so that its fractions stay exact.");
        }

        if (annotations.Scales.Count > MostScalesNoted)
        {
            _model.Notes.Add($"{annotations.Scales.Count} rows are multiplied in all. The file's comments give each factor.");
        }
    }

    private void AddRules()
    {
        Dictionary<string, GroupLimit> limits = _problem.Groups.Where(group => group is not { MinTypes: 0, MaxTypes: null }).ToDictionary(group => group.Name);
        var ceilings = new CountCeilings(_problem.Resources, _problem.Items, _problem.Goal);
        List<(string? Group, Column Taken)> switches = [];
        foreach ((Item item, Column count) in _problem.Items.Zip(_counts))
        {
            GroupLimit? limit = item.Group is null ? null : limits.GetValueOrDefault(item.Group);
            bool groupCounts = limit is not null || (item.Group is not null && _problem.MaxGroups is not null);
            if (groupCounts || _problem.MaxTypes is not null || !item.Lot.IsOne)
            {
                switches.Add((item.Group, AddSwitch(item, count, ceilings.Of(item), forcesCount: !item.Lot.IsOne || limit?.MinTypes > 0)));
            }

            if (item.Group is not null && !groupCounts)
            {
                _model.Annotations.Groups[count.Name] = _names[item.Group];
            }
        }

        AddSum(RuleNames.Types, switches.Select(entry => entry.Taken), null, _problem.MaxTypes);
        ILookup<string, Column> members = switches.Where(entry => entry.Group is not null).ToLookup(entry => entry.Group!, entry => entry.Taken);
        foreach (GroupLimit group in limits.Values)
        {
            AddSum(RuleNames.GroupMin + _names[group.Name], members[group.Name], group.MinTypes > 0 ? group.MinTypes : null, null);
            AddSum(RuleNames.GroupMax + _names[group.Name], members[group.Name], null, group.MaxTypes);
        }

        if (_problem.MaxGroups is not null)
        {
            AddSum(RuleNames.Groups, [.. members.Select(AddGroupSwitch)], null, _problem.MaxGroups);
        }
    }

    private Column AddSwitch(Item item, Column count, BigInteger? ceiling, bool forcesCount)
    {
        Rational most = ceiling ?? throw new InputException(
            $"LP and MPS need a largest count for {Wording.Quote(item.Name)} to state its lot, group or type limit, and nothing limits it. Give it a max, or write JSON.");
        Column taken = AddBinary(RuleNames.Taken + count.Name);
        _model.Rows.Add(new Row(RuleNames.Ceiling + count.Name) { Upper = 0, Terms = [new(count, 1), new(taken, -most)] });
        if (forcesCount)
        {
            _model.Rows.Add(new Row(RuleNames.Lot + count.Name) { Lower = 0, Terms = [new(count, 1), new(taken, -item.Lot)] });
        }

        return taken;
    }

    private Column AddGroupSwitch(IGrouping<string, Column> members)
    {
        Column drawn = AddBinary(RuleNames.Drawn + _names[members.Key]);
        _model.Rows.AddRange(members.Select(taken =>
            new Row(RuleNames.Member + RuleNames.After(RuleNames.Taken, taken.Name)) { Upper = 0, Terms = [new(taken, 1), new(drawn, -1)] }));
        return drawn;
    }

    private Column AddBinary(string name) => _model.Add(new Column(name) { Upper = 1, IsInteger = true });

    private void AddSum(string name, IEnumerable<Column> binaries, int? least, int? most)
    {
        if (least is not null || most is not null)
        {
            _model.Rows.Add(new Row(name) { Lower = least, Upper = most, Terms = [.. binaries.Select(binary => new Term(binary, 1))] });
        }
    }

    /// <summary>Scaling the objective would change the optimum, so an equation holds the scaled values instead.</summary>
    private void MoveFractionsOutOfObjective()
    {
        BigInteger scale = ScaleFor(_counts.Select(count => count.Cost), "the total value");
        if (scale.IsOne)
        {
            return;
        }

        Column total = _model.Add(new Column(RuleNames.Total) { Cost = 1, Lower = null });
        _model.Rows.Add(new Row(RuleNames.Total) { Lower = 0, Upper = 0, Terms = [.. _counts.Select(count => new Term(count, count.Cost * scale)), new(total, -scale)] });
        Array.ForEach(_counts, count => count.Cost = 0);
        _model.Notes.Add($"some values have no finite decimal, so the objective is the variable {RuleNames.Total}, which a row sets to their exact sum.");
    }

    /// <summary>Solvers refuse a file with no variable, no row, an empty row or crossed bounds.</summary>
    private void FillGaps()
    {
        foreach (Column crossed in _counts.Where(count => count.Lower > count.Upper))
        {
            _model.Rows.Add(new Row(RuleNames.Least + crossed.Name) { Lower = crossed.Lower, Terms = [new(crossed, 1)] });
            crossed.Lower = 0;
        }

        Column first = _model.Columns.FirstOrDefault() ?? _model.Add(new Column(RuleNames.Nothing) { Upper = 0, IsInteger = true });
        if (_model.Rows.Count == 0)
        {
            _model.Rows.Add(new Row(RuleNames.Nothing) { Lower = 0 });
        }

        foreach (Row empty in _model.Rows.Where(row => row.Terms.Count == 0))
        {
            empty.Terms.Add(new Term(first, 0));
        }
    }

    private void CheckNumbers()
    {
        IEnumerable<(string Owner, Rational? Number)> numbers = _model.Columns
            .SelectMany(column => new[] { column.Cost, column.Lower, column.Upper }, (column, number) => (column.Name, number))
            .Concat(_model.Rows.SelectMany(row => row.Terms.Select(term => (Rational?)term.Coefficient).Append(row.Lower).Append(row.Upper), (row, number) => (row.Name, number)));
        string? rounded = null;
        foreach ((string owner, Rational? number) in numbers)
        {
            Rational size = Rational.Abs(number ?? 0);
            if (size.IsInteger && size <= 1L << 53)
            {
                continue;
            }

            string digits = size.ToString();
            if (size >= LinearModel.Infinity || digits.Count(char.IsAsciiDigit) > LongestNumber)
            {
                throw TooLong(Wording.Quote(_model.Annotations.Original(owner)));
            }

            rounded ??= digits.Replace(".", "", StringComparison.Ordinal).Trim('0').Length > DigitsInDouble ? digits : null;
        }

        if (rounded is not null)
        {
            _model.Notes.Add($"every digit is written, but solvers that work in doubles will round numbers such as {rounded}.");
        }
    }
}
