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
        if (problem.Nearest is not null)
        {
            throw new InputException(
                "LP and MPS cannot hold a nearest total (--nearest, or \"nearest\" in JSON), since they only maximise or minimise. Write JSON, or state the total as a capacity or a demand.");
        }

        var linearizer = new Linearizer(problem);
        linearizer.AddResources();
        linearizer.NoteScales();
        new RuleLinearizer(problem, linearizer._model, linearizer._names, linearizer._counts).AddAll();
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

            if (row.IsAllNegative)
            {
                _model.Annotations.Signed.Add(row.Name);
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
