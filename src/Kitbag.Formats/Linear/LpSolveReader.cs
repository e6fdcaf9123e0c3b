using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Parses lp_solve's own LP format. Forms that its versions read in different ways are refused.</summary>
internal sealed class LpSolveReader
{
    private const string Cure = "In lp_solve's LP format, write a statement like 'weight: 2 x + 3 y <= 10;' or 'int x, y;'.";

    private readonly SourceText _text;
    private readonly LinearModel _model = new();
    private readonly ModelBuilder _builder;
    private readonly Dictionary<string, Row> _rows = [];
    private LpLexer _token;

    private LpSolveReader(SourceText text, SparseLimits limits) =>
        (_text, _builder, _token) = (text, new ModelBuilder(_model, text, limits), LpLexer.First(text, LpDialect.LpSolve));

    /// <summary>lp_solve takes limits of this size for infinite.</summary>
    private static Rational Infinity { get; } = BigInteger.Pow(10, 30);

    /// <summary>Whether an objective is followed by a relation, which a table with a title such as "Max: 5;;" lacks.</summary>
    public static bool Recognises(SourceText text)
    {
        LpLexer token = LpLexer.First(text, LpDialect.LpSolve);
        return GoalAt(token) is not null && SkipWords(token) is var end && end.Is(';') && SkipWords(end.Next()).IsSense;

        static LpLexer SkipWords(LpLexer token)
        {
            while (token.Kind is LpToken.Name or LpToken.Number or LpToken.Colon || token.IsSign || token.Is('*'))
            {
                token = token.Next();
            }

            return token;
        }
    }

    /// <summary>Whether text that is not CPLEX LP has a mark of this format, so that its faults are best told in this format's terms.</summary>
    public static bool MayBeMeant(SourceText text) => GoalAt(LpLexer.First(text, LpDialect.LpSolve)) is not null || text.Span.Contains((byte)';');

    public static LinearModel Read(SourceText text, SparseLimits limits) => new LpSolveReader(text, limits).ReadModel();

    public static void DropInfiniteLimits(Row row)
    {
        row.Lower = row.Lower <= -Infinity ? null : row.Lower;
        row.Upper = row.Upper >= Infinity ? null : row.Upper;
    }

    private static Goal? GoalAt(LpLexer token) => token.Kind != LpToken.Name || token.Next().Kind != LpToken.Colon
        ? null
        : LpLexer.Keywords.GetValueOrDefault(token.Word(), LpSection.End) switch
        {
            LpSection.Maximize => Goal.Maximize,
            LpSection.Minimize => Goal.Minimize,
            _ => null,
        };

    private static LpToken Reversed(LpToken sense) => sense switch
    {
        LpToken.AtMost => LpToken.AtLeast,
        LpToken.AtLeast => LpToken.AtMost,
        _ => sense,
    };

    private LinearModel ReadModel()
    {
        _model.Goal = GoalAt(_token) ?? throw _token.Unexpected("'max:' or 'min:'", "In lp_solve's LP format, start the objective with one of them.");
        _token = _token.Next().Next();
        var objective = new Row("");
        _model.Constant = _token.Is(';') ? 0 : ReadSide(objective, sign: 1).Constant;
        objective.Terms.ForEach(term => term.Column.Cost = term.Coefficient);
        for (TakeEnd(); _token.Kind != LpToken.EndOfFile; TakeEnd())
        {
            if (_token.Kind == LpToken.Name && _token.Next().Kind == LpToken.Name)
            {
                ReadDeclaration();
            }
            else
            {
                ReadRelation();
            }
        }

        return _model;
    }

    private void ReadDeclaration()
    {
        LpLexer keyword = _token;
        Action<Column> declare = keyword.Word().ToUpperInvariant() switch
        {
            "INT" => column => column.IsInteger = true,
            "BIN" => MakeBinary,
            "SEC" => column => column.IsSemicontinuous = true,
            "FREE" => column => column.Lower = null,
            _ => throw _text.Fault(keyword.Start, $"of lp_solve's sections, Kitbag reads int, bin, sec and free, and not {Wording.Quote(keyword.Span)}. Remove it, or use a general solver."),
        };
        for (_token = _token.Next(); _token.Kind == LpToken.Name || _token.Is(','); _token = _token.Next())
        {
            // lp_solve passes over a name that nothing else mentions.
            if (_builder.Columns.GetValueOrDefault(_token.Word()) is { } column)
            {
                declare(column);
            }
        }

        void MakeBinary(Column column)
        {
            column.IsInteger = true;
            Bound(column, lower: 0, upper: 1, _token.Start);
        }
    }

    private void ReadRelation()
    {
        int start = _token.Start;
        string? label = TakeLabel();
        if (label is not null && _token.IsSense)
        {
            ReadRange(label, start);
            return;
        }

        var row = new Row(label ?? "", start);
        Side left = ReadSide(row, sign: 1);
        LpToken sense = TakeSense();
        Side middle = ReadSide(row, sign: left.Variables == 0 ? 1 : -1);
        if (left.Variables > 0)
        {
            Limit(row, sense, middle.Constant, left.Constant);
        }
        else
        {
            Limit(row, Reversed(sense), left.Constant, middle.Constant);
            if (_token.Kind == sense && sense != LpToken.Equal)
            {
                Limit(row, TakeSense(), ReadNumber(), middle.Constant);
            }
        }

        // One variable and no label make a bound.
        if (label is null && left.Variables + middle.Variables == 1 && row.Terms is [{ Coefficient.IsZero: false } term])
        {
            row.Scale(1 / term.Coefficient);
            Bound(term.Column, row.Lower, row.Upper, start);
            return;
        }

        DropInfiniteLimits(row);
        _rows.TryAdd(row.Name, row);
        _builder.Add(row);
    }

    /// <summary>Reads the second limit of an earlier row, as in "weight: >= 2;".</summary>
    private void ReadRange(string label, int start)
    {
        LpToken sense = TakeSense();
        if (_rows.GetValueOrDefault(label) is not { } row || sense == LpToken.Equal || (sense == LpToken.AtMost ? row.Upper : row.Lower) is not null)
        {
            throw _text.Fault(start, $"no earlier row named {Wording.Quote(label)} lacks this limit. Write both limits in the row, like 'weight: 2 <= x + y <= 8;'.");
        }

        Limit(row, sense, ReadNumber(), constant: 0);
        DropInfiniteLimits(row);
    }

    /// <summary>Sets the limit that "terms + constant, sense, number" puts on a row's terms.</summary>
    private void Limit(Row row, LpToken sense, Rational number, Rational constant)
    {
        bool isInfinite = Rational.Abs(number) >= Infinity;
        if (isInfinite && sense != (number.Sign > 0 ? LpToken.AtMost : LpToken.AtLeast))
        {
            throw _text.Fault(row.Offset, "no number can meet this infinite limit. Correct its sign, or remove it.");
        }

        Rational limit = isInfinite ? number : number - constant;
        row.Lower = sense == LpToken.AtMost ? row.Lower : limit;
        row.Upper = sense == LpToken.AtLeast ? row.Upper : limit;
    }

    private void Bound(Column column, Rational? lower, Rational? upper, int offset)
    {
        // Some versions keep the earlier bound, and some the later.
        if ((column.Lower is { IsZero: false } && lower < column.Lower) || upper > column.Upper)
        {
            throw _text.Fault(offset, $"this loosens an earlier bound of {Wording.Quote(column.Name)}. Keep one of the two.");
        }

        column.Lower = lower ?? column.Lower;
        column.LimitAbove(upper ?? column.Upper);
    }

    private Rational ReadNumber()
    {
        LpLexer start = _token;
        return ReadSide(new Row(""), sign: 1) is { Variables: 0 } side ? side.Constant : throw start.Unexpected("a number", Cure);
    }

    /// <summary>Adds a sum's terms to the row, times the sign.</summary>
    private Side ReadSide(Row row, int sign)
    {
        Side side = default;
        do
        {
            Rational coefficient = 1;
            for (; _token.IsSign; _token = _token.Next())
            {
                coefficient = _token.Kind == LpToken.Minus ? -coefficient : coefficient;
            }

            bool isInfinity = _token.IsInfinity && side == default && !_token.Next().IsSign && !_builder.Columns.ContainsKey(_token.Word());
            bool hasNumber = _token.Kind == LpToken.Number || isInfinity;
            if (hasNumber)
            {
                coefficient *= isInfinity ? Infinity : _text.Number(_token.Span);
                _token = _token.Next();
            }

            if (hasNumber && _token.Kind != LpToken.Name && !_token.Is('*'))
            {
                side = side with { Constant = side.Constant + coefficient };
                continue;
            }

            _token = hasNumber && _token.Is('*') ? _token.Next() : _token;
            row.Add(TakeColumn(), sign * coefficient);
            side = side with { Variables = side.Variables + 1 };
        }
        while (_token.IsSign);

        return side;
    }

    private Column TakeColumn()
    {
        Column column = _token.Kind == LpToken.Name ? _builder.Mention(_token.Word(), _token.Start) : throw _token.Unexpected("a number or a variable's name", Cure);
        _token = _token.Next();
        return column;
    }

    private string? TakeLabel()
    {
        if (_token.Kind != LpToken.Name || _token.Next() is not { Kind: LpToken.Colon } colon)
        {
            return null;
        }

        (string label, _token) = (_token.Word(), colon.Next());
        return label;
    }

    private LpToken TakeSense()
    {
        LpToken sense = _token.IsSense ? _token.Kind : throw _token.Unexpected("'<=', '>=' or '='", Cure);
        _token = _token.Next();
        return sense;
    }

    private void TakeEnd() => _token = _token.Is(';') ? _token.Next() : throw _token.Unexpected("';'", Cure);

    /// <summary>One side of a relation: how many times it mentions a variable, and the sum of its bare numbers.</summary>
    private readonly record struct Side(int Variables, Rational Constant);
}
