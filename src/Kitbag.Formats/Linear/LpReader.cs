namespace Kitbag.Formats;

/// <summary>Parses CPLEX LP. <see cref="KnapsackRecognizer"/> then decides whether it is a knapsack problem.</summary>
internal sealed class LpReader
{
    private const string RowCure = "Write a row like 'weight: 2 x + 3 y <= 10', with every variable on the left.";
    private const string BoundCure = "Write a bound like '0 <= x <= 5'.";

    private readonly SourceText _text;
    private readonly LinearModel _model;
    private readonly ModelBuilder _builder;
    private readonly LpHeadings _headings;
    private readonly HashSet<Column> _binaries = [];
    private LpLexer _token;

    private LpReader(SourceText text, SparseLimits limits)
    {
        (_text, _token) = (text, LpLexer.First(text, LpDialect.Cplex));
        _model = new LinearModel { Annotations = Annotations.Read(text, "\\ kitbag: "u8) };
        _builder = new ModelBuilder(_model, text, limits);
        _headings = new LpHeadings(_builder.Columns);
    }

    /// <summary>Whether the text is LP in CPLEX's or lp_solve's dialect.</summary>
    public static bool Recognises(SourceText text) => HasSenseAndConstraints(text) || LpSolveReader.Recognises(text);

    public static Problem Read(SourceText text, ReadOptions options)
    {
        bool isLpSolve = !StartsWithSense(text) && LpSolveReader.MayBeMeant(text);
        LinearModel model = isLpSolve ? LpSolveReader.Read(text, options.SparseLimits) : new LpReader(text, options.SparseLimits).ReadModel();
        return KnapsackRecognizer.ToProblem(model, text, options);
    }

    private static bool StartsWithSense(SourceText text) => LpLexer.First(text, LpDialect.Cplex).Heading()?.Section is LpSection.Maximize or LpSection.Minimize;

    /// <summary>A table with a title such as "Max load" starts with a sense too, but has no constraints heading.</summary>
    private static bool HasSenseAndConstraints(SourceText text)
    {
        if (!StartsWithSense(text))
        {
            return false;
        }

        LpLexer token = LpLexer.First(text, LpDialect.Cplex);
        while (token.Kind != LpToken.EndOfFile && !(token.StartsLine && token.Heading()?.Section == LpSection.Constraints))
        {
            token = token.Next();
        }

        return token.Kind != LpToken.EndOfFile;
    }

    private LinearModel ReadModel()
    {
        if (_token.Heading() is not ((LpSection.Maximize or LpSection.Minimize) and LpSection sense, LpLexer objective))
        {
            throw _token.Unexpected("'Maximize' or 'Minimize'", "Kitbag reads CPLEX LP and lp_solve's LP; from another program, write MPS instead.");
        }

        (_model.Goal, _token) = (sense == LpSection.Maximize ? Goal.Maximize : Goal.Minimize, objective);
        ReadObjective();
        while (_token.Kind != LpToken.EndOfFile && _token.Heading()?.Section != LpSection.End)
        {
            ReadSection();
        }

        if (_token.Kind == LpToken.EndOfFile)
        {
            _model.Notes.Add("there is no 'End' line. Check that the file is whole.");
        }
        else if (_token.Next() is { Kind: LpToken.Name })
        {
            _model.Notes.Add("what follows the 'End' line is left out. Move 'End' down if it belongs to the problem.");
        }

        if (_text.Span.IndexOf("\\* constant term = "u8) >= 0)
        {
            _model.Notes.Add("the objective's constant term is only in a comment, so the value leaves it out.");
        }

        foreach (Column binary in _binaries)
        {
            (binary.Lower, binary.Upper) = (binary.Lower > 0 ? binary.Lower : 0, binary.Upper < 1 ? binary.Upper : 1);
        }

        return _model;
    }

    private void ReadSection()
    {
        LpLexer heading = _token;
        (LpSection section, _token) = heading.Heading() ?? throw heading.Unexpected("'+', '-' or a heading such as 'Subject To'", "Add the sign or the heading.");
        _headings.Enter(section, _token);
        if (section is LpSection.Maximize or LpSection.Minimize || (section == LpSection.Unsupported && !AtHeading()))
        {
            throw _text.Fault(heading.Start, $"the section {Wording.Quote(new Scanner(_text.Span[heading.Start..]).NextLine())} is no part of a knapsack problem. Remove it, or use a general solver.");
        }

        while (!AtHeading())
        {
            switch (section)
            {
                case LpSection.Constraints:
                    ReadRow();
                    break;
                case LpSection.Bounds:
                    ReadBound();
                    break;
                case LpSection.Semicontinuous:
                    TakeColumn().IsSemicontinuous = true;
                    break;
                case LpSection.Generals:
                    TakeColumn().IsInteger = true;
                    break;
                default:
                    Column binary = TakeColumn();
                    binary.IsInteger = true;
                    _binaries.Add(binary);
                    break;
            }
        }
    }

    private bool AtHeading() => _headings.IsHeading(_token);

    private void ReadObjective()
    {
        TakeLabel();
        var objective = new Row("");
        _model.Constant = ReadSum(objective);
        objective.Terms.ForEach(term => term.Column.Cost = term.Coefficient);
    }

    private void ReadRow()
    {
        int start = _token.Start;
        var row = new Row(TakeLabel() ?? "", start);
        LpLexer first = _token.IsSign ? _token.Next() : _token;
        bool limitFirst = (first.Kind == LpToken.Number || first.IsInfinity) && first.Next().IsSense && !IsLoneNumber(first.Next().Next());
        if (limitFirst)
        {
            (row.Lower, row.Upper) = ReadLimit(limitFirst: true, (null, null), RowCure);
        }

        Rational constant = ReadSum(row);
        if (!limitFirst || _token.IsSense)
        {
            (row.Lower, row.Upper) = ReadLimit(limitFirst: false, (row.Lower, row.Upper), RowCure);
        }

        // Otherwise "x <= 2 y" would be read as "x <= 2", with y starting the next row.
        if (!_token.StartsLine && _token.Kind != LpToken.EndOfFile && _token.Next().Kind != LpToken.Colon)
        {
            throw Unexpected("the row's end", RowCure);
        }

        (row.Lower, row.Upper) = (row.Lower - constant, row.Upper - constant);
        _builder.Add(row);
    }

    /// <summary>Whether a number starts here and ends its line, as on the right of an empty row such as "0 &lt;= 5".</summary>
    private static bool IsLoneNumber(LpLexer token) =>
        (token.IsSign ? token.Next() : token) is { Kind: LpToken.Number } number && number.Next().StartsLine;

    private void ReadBound()
    {
        LpLexer start = _token;
        bool limitFirst = _token.Kind != LpToken.Name || _token.IsInfinity;
        if (limitFirst)
        {
            ReadLimit(limitFirst, default, BoundCure);
        }

        // The limit before the name is read again, now that the bounds which it changes are known.
        Column column = TakeColumn();
        (Rational? Lower, Rational? Upper) bounds = (column.Lower, column.Upper);
        if (limitFirst)
        {
            (LpLexer after, _token) = (_token, start);
            bounds = ReadLimit(limitFirst, bounds, BoundCure);
            _token = after;
        }

        if (_token.Is("free") && !_token.StartsLine)
        {
            (bounds, _token) = ((null, null), _token.Next());
        }
        else if (!limitFirst || _token.IsSense)
        {
            bounds = ReadLimit(limitFirst: false, bounds, BoundCure);
        }

        column.Lower = bounds.Lower;
        column.LimitAbove(bounds.Upper);
    }

    /// <summary>Reads "sense number" or "number sense", and returns the limits with that side replaced.</summary>
    private (Rational? Lower, Rational? Upper) ReadLimit(bool limitFirst, (Rational? Lower, Rational? Upper) limits, string cure)
    {
        int start = _token.Start;
        LpToken sense = limitFirst ? default : TakeSense(cure);
        int sign = TakeSigns();
        Rational? number = _token.IsInfinity ? null : _token.Kind == LpToken.Number ? sign * _text.Number(_token.Span) : throw Unexpected("a number", cure);
        _token = _token.Next();
        sense = limitFirst ? TakeSense(cure) : sense;
        bool isUpper = sense == (limitFirst ? LpToken.AtLeast : LpToken.AtMost);
        if (number is null && (sense == LpToken.Equal || isUpper != sign > 0))
        {
            throw _text.Fault(start, "no number can meet this infinite limit. Correct its sign, or remove it.");
        }

        return sense == LpToken.Equal ? (number, number) : isUpper ? (limits.Lower, number) : (number, limits.Upper);
    }

    /// <summary>Adds a sum's terms to the row, and returns its constant.</summary>
    private Rational ReadSum(Row row)
    {
        Rational constant = 0;
        for (bool first = true; _token.IsSign || (first && !_token.IsSense && !AtHeading()); first = false)
        {
            Rational coefficient = TakeSigns();
            bool hasNumber = _token.Kind == LpToken.Number;
            if (hasNumber)
            {
                (coefficient, _token) = (coefficient * _text.Number(_token.Span), _token.Next());
            }

            if (hasNumber && (_token.Kind != LpToken.Name || AtHeading()))
            {
                constant += coefficient;
            }
            else
            {
                row.Add(TakeColumn(), coefficient);
            }
        }

        return _token.Kind == LpToken.Other ? throw Unexpected("'+' or '-'", "Write terms like '2.5 x', with a decimal point and no '*'.") : constant;
    }

    private int TakeSigns()
    {
        int sign = 1;
        for (; _token.IsSign; _token = _token.Next())
        {
            sign = _token.Kind == LpToken.Minus ? -sign : sign;
        }

        return sign;
    }

    private LpToken TakeSense(string cure)
    {
        LpToken sense = _token.IsSense ? _token.Kind : throw Unexpected("'<=', '>=' or '='", cure);
        _token = _token.Next();
        return sense;
    }

    private string? TakeLabel()
    {
        if (_token.Kind is not (LpToken.Name or LpToken.Number) || _token.Next() is not { Kind: LpToken.Colon } colon)
        {
            return null;
        }

        (string label, _token) = (_token.Word(), colon.Next());
        return label;
    }

    private Column TakeColumn()
    {
        string name = _token.Kind == LpToken.Name ? _token.Word() : throw Unexpected("a variable's name", "Start a name with a letter.");
        Column column = _builder.Mention(name, _token.Start);
        _token = _token.Next();
        return column;
    }

    private InputException Unexpected(string expected, string cure) => _token.Word() switch
    {
        "[" or "^" => _text.Fault(_token.Start, "a quadratic term is no part of a knapsack problem. Remove it, or use a general solver."),
        "->" => _text.Fault(_token.Start, "an indicator constraint is no part of a knapsack problem. Remove it, or use a general solver."),
        _ => _token.Unexpected(expected, cure),
    };
}
