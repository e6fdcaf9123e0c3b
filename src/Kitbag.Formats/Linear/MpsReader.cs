using System.Text;

namespace Kitbag.Formats;

/// <summary>Parses fixed and free MPS, with CPLEX's defaults. <see cref="KnapsackRecognizer"/> then decides whether it is a knapsack problem.</summary>
internal sealed class MpsReader
{
    private readonly SourceText _text;
    private readonly bool _isFixed;
    private readonly MpsOrigin _origin;
    private readonly LinearModel _model;
    private readonly ModelBuilder _builder;
    private readonly Dictionary<string, Row> _rows = [];
    private readonly Dictionary<string, string> _setNames = [];
    private readonly Dictionary<Row, Rational> _ranges = [];
    private readonly HashSet<Row> _rowsWithLimit = [];
    private readonly MpsBounds _bounds;
    private string? _objectiveName;
    private bool _senseGiven;
    private bool _inIntegers;

    private MpsReader(SourceText text, SparseLimits limits, bool isFixed)
    {
        (_text, _isFixed, _origin) = (text, isFixed, new MpsOrigin(text.Span));
        _model = new LinearModel { Annotations = Annotations.Read(text, "* kitbag: "u8) };
        _builder = new ModelBuilder(_model, text, limits);
        _bounds = new MpsBounds(text, _builder, _origin);
    }

    public static string[] Sections { get; } = ["NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"];

    /// <summary>Whether a ROWS heading and a row's type are among the first lines.</summary>
    public static bool Recognises(ReadOnlySpan<byte> text)
    {
        const int MostLinesBeforeRows = 6;
        var lines = new Scanner(text);
        for (int line = 0; line < MostLinesBeforeRows; line++)
        {
            if (Ascii.EqualsIgnoreCase(Scanner.Trim(NextLine(ref lines)), "ROWS"u8))
            {
                return new Scanner(NextLine(ref lines)).NextWord() is [(byte)'N' or (byte)'L' or (byte)'G' or (byte)'E'];
            }
        }

        return false;
    }

    /// <summary>Fixed MPS is valid free MPS unless it has blank names or names with spaces, so free is tried first.</summary>
    public static Problem Read(SourceText text, ReadOptions options)
    {
        LinearModel model;
        try
        {
            model = new MpsReader(text, options.SparseLimits, isFixed: false).ReadModel(options);
        }
        catch (InputException asFree)
        {
            try
            {
                model = new MpsReader(text, options.SparseLimits, isFixed: true).ReadModel(options);
            }
            catch (InputException asFixed)
            {
                throw asFixed.Line > asFree.Line ? asFixed : asFree;
            }
        }

        return KnapsackRecognizer.ToProblem(model, text, options);
    }

    private static ReadOnlySpan<byte> NextLine(scoped ref Scanner lines)
    {
        ReadOnlySpan<byte> line = lines.NextIndentedLine();
        while (line.StartsWith((byte)'*'))
        {
            line = lines.NextIndentedLine();
        }

        return line;
    }

    private LinearModel ReadModel(ReadOptions options)
    {
        var lines = new Scanner(_text.Span);
        for (string section = ""; section != "ENDATA";)
        {
            ReadOnlySpan<byte> line = NextLine(ref lines);
            section = line.IsEmpty ? throw _text.Fault(line, "the file ends before its ENDATA line. Check that it is whole.") : ReadLine(section, line);
        }

        foreach ((Row row, Rational range) in _ranges)
        {
            bool extendsUp = row.Upper is null || (row.Lower is not null && range.Sign > 0);
            (row.Lower, row.Upper) = extendsUp ? (row.Lower, row.Lower + Rational.Abs(range)) : (row.Upper - Rational.Abs(range), row.Upper);
        }

        if (_origin.IsLpSolve)
        {
            _model.Rows.ForEach(LpSolveReader.DropInfiniteLimits);
        }

        _bounds.ApplyDefaults(_model);
        ChooseObjective(options);
        return _model;
    }

    /// <summary>Returns the section that the next line is in.</summary>
    private string ReadLine(string section, ReadOnlySpan<byte> line)
    {
        var words = new Scanner(line);
        ReadOnlySpan<byte> first = words.NextWord();
        ReadOnlySpan<byte> rest = Scanner.Trim(words.Rest);
        bool atMargin = line[0] > ' ';
        string? word = atMargin || rest.IsEmpty || section == "" ? Encoding.UTF8.GetString(first).ToUpperInvariant() : null;
        if (Sections.Contains(word) && (rest.IsEmpty || section is "" or "NAME" or "OBJSENSE" or "OBJSENS" or "OBJNAME"))
        {
            return rest.IsEmpty ? word! : ReadHeaderValue(word!, rest);
        }

        if (section is "OBJSENSE" or "OBJSENS" or "OBJNAME")
        {
            return ReadHeaderValue(section, Scanner.Trim(line));
        }

        if (section is "" or "NAME" || (atMargin && rest.IsEmpty) || word is "QSECTION" or "QCMATRIX" or "CSECTION")
        {
            throw _text.Fault(first, $"{Wording.Quote(first)} is not a section of a knapsack problem in MPS. Remove it and keep to NAME, OBJSENSE, ROWS, COLUMNS, RHS, RANGES, BOUNDS and ENDATA, or use a general solver.");
        }

        ReadCard(section, line);
        return section;
    }

    private string ReadHeaderValue(string section, ReadOnlySpan<byte> value)
    {
        string text = Encoding.UTF8.GetString(value);
        _objectiveName = section == "OBJNAME" ? text : _objectiveName;
        if (section is "OBJSENSE" or "OBJSENS")
        {
            _senseGiven = true;
            _model.Goal = LpLexer.Keywords.GetValueOrDefault(text, LpSection.End) switch
            {
                LpSection.Maximize => Goal.Maximize,
                LpSection.Minimize => Goal.Minimize,
                _ => throw _text.Fault(value, $"{Wording.Quote(value)} is not a sense. Use MAX or MIN."),
            };
        }

        return "NAME";
    }

    private void ReadCard(string section, ReadOnlySpan<byte> line)
    {
        MpsCard card = _isFixed ? MpsCard.Fixed(line) : section switch
        {
            "ROWS" => MpsCard.Free(line, hasCode: true, hasName: true),
            "COLUMNS" => MpsCard.Free(line, hasCode: false, hasName: true),
            "BOUNDS" => MpsCard.Free(line, hasCode: true, _bounds.NamesItsSet(line)),
            _ => MpsCard.Free(line, hasCode: false, hasName: Scanner.CountWords(line) % 2 == 1),
        };
        bool fitsSection = section switch
        {
            "ROWS" => !card[1].IsEmpty && card[2] is [] or [(byte)'$', ..],
            "BOUNDS" => card[4].IsEmpty,
            _ => true,
        };
        if (card.HasStrayText || !fitsSection)
        {
            throw _text.Fault(line, $"this is not a line of the {section} section. Give it the right number of fields, with no spaces in names.");
        }

        switch (section)
        {
            case "ROWS":
                ReadRow(card);
                break;
            case "COLUMNS" when card[2].EndsWith("MARKER'"u8):
                ReadMarker(line);
                break;
            case "BOUNDS" when InFirstSet(section, card):
                _bounds.Read(card, line);
                break;
            case "COLUMNS":
            case "RHS" or "RANGES" when InFirstSet(section, card):
                ReadPair(section, card, 2, line);
                if (!card[4].IsEmpty || !card[5].IsEmpty)
                {
                    ReadPair(section, card, 4, line);
                }

                break;
        }
    }

    private void ReadRow(MpsCard card)
    {
        var row = new Row(card.Text(1), _text.OffsetOf(card[1]));
        (row.Lower, row.Upper) = card.Text(0).ToUpperInvariant() switch
        {
            "N" => (default(Rational?), default(Rational?)),
            "L" => (null, 0),
            "G" => (0, null),
            "E" => (0, 0),
            _ => throw _text.Fault(card[0], $"{Wording.Quote(card[0])} is not a row's type. Use N, L, G or E."),
        };
        _objectiveName ??= row is { Lower: null, Upper: null } ? row.Name : null;
        _builder.Add(_rows.TryAdd(row.Name, row) ? row : throw _text.Fault(card[1], KnapsackRecognizer.RepeatedName("row", row.Name)));
    }

    private void ReadMarker(ReadOnlySpan<byte> line)
    {
        _inIntegers = line.IndexOf("INTORG'"u8) >= 0;
        if (!_inIntegers && line.IndexOf("INTEND'"u8) < 0)
        {
            throw _text.Fault(line, "this marker is neither 'INTORG' nor 'INTEND', so it is no part of a knapsack problem. Remove it, or use a general solver.");
        }
    }

    private void ReadPair(string section, MpsCard card, int field, ReadOnlySpan<byte> line)
    {
        Row row = FindRow(card[field], line);
        Rational number = card[field + 1].IsEmpty ? throw _text.Fault(card[field], $"no number follows {Wording.Quote(row.Name)}. Add it.") : _text.Number(card[field + 1]);
        bool isNew;
        switch (section)
        {
            case "COLUMNS":
                Column column = ColumnOf(card, line);
                isNew = row.Terms.Count == 0 || row.Terms[^1].Column != column;
                _builder.Add(row, new Term(column, number), _text.OffsetOf(card[field]));
                break;
            case "RANGES":
                isNew = _ranges.TryAdd(row, number);
                break;
            case "RHS" when row.Name == _objectiveName:
                isNew = _rowsWithLimit.Add(row);
                ReadConstant(number);
                break;
            default:
                isNew = _rowsWithLimit.Add(row);
                (row.Lower, row.Upper) = (row.Lower + number, row.Upper + number);
                break;
        }

        if (!isNew)
        {
            throw _text.Fault(card[field], $"this entry for row {Wording.Quote(row.Name)} is given twice. Keep one.");
        }
    }

    private void ReadConstant(Rational rightHandSide)
    {
        _model.Constant = _origin.NegatesConstant(_model.Goal) ? -rightHandSide : rightHandSide;
        if (!rightHandSide.IsZero)
        {
            _model.Notes.Add("solvers differ on the sign of a constant in the objective's RHS. The best plan is the same either way.");
        }
    }

    /// <summary>In fixed MPS, a blank name continues the column before it.</summary>
    private Column ColumnOf(MpsCard card, ReadOnlySpan<byte> line)
    {
        string name = card[1].IsEmpty ? _model.Columns.LastOrDefault()?.Name ?? throw _text.Fault(line, "the first column has no name. Give it one.") : card.Text(1);
        if (!_builder.Columns.TryGetValue(name, out Column? column))
        {
            column = _builder.Mention(name, _text.OffsetOf(card[1]));
            column.IsInteger = _inIntegers;
        }

        return column == _model.Columns[^1] ? column : throw _text.Fault(card[1], $"column {Wording.Quote(name)} is also on line {_text.LineOf(column.Offset)}. Keep a column's lines together, and give each column a name of its own.");
    }

    /// <summary>A file may hold several named sets of right-hand sides, ranges or bounds, of which the first counts.</summary>
    private bool InFirstSet(string section, MpsCard card)
    {
        string name = card.Text(1);
        if (name.Length == 0 || _setNames.TryAdd(section, name) || _setNames[section] == name)
        {
            return true;
        }

        string note = $"{section} has several sets, and only the first, {Wording.Quote(_setNames[section])}, is used.";
        if (!_model.Notes.Contains(note))
        {
            _model.Notes.Add(note);
        }

        return false;
    }

    private Row FindRow(ReadOnlySpan<byte> name, ReadOnlySpan<byte> line) =>
        _rows.GetValueOrDefault(Encoding.UTF8.GetString(name)) ?? throw _text.Fault(name.IsEmpty ? line : name, MpsCard.Unlisted(name, "ROWS", _rows.Keys));

    private void ChooseObjective(ReadOptions options)
    {
        if (_objectiveName is null || _rows.GetValueOrDefault(_objectiveName) is not { Lower: null, Upper: null } objective)
        {
            throw InputException.In(_text.Name, "there is no objective. Add a row of type N, or correct OBJNAME.");
        }

        _model.Rows.Remove(objective);
        objective.Terms.ForEach(term => term.Column.Cost = term.Coefficient);
        if (!_senseGiven && !_model.Annotations.Negated)
        {
            AssumeSense(objective, options);
        }
    }

    private void AssumeSense(Row objective, ReadOptions options)
    {
        if (_origin.CommentedGoal == Goal.Maximize)
        {
            _model.Goal = Goal.Maximize;
            _model.Notes.Add("the objective is maximised, as the comment *SENSE:Maximize says.");
        }
        else if (_origin.WasMaximum)
        {
            _model.Notes.Add("there is no OBJSENSE, and lp_solve has negated the values, so its maximum is minus their minimum.");
        }
        else if (options.Goal is null && _origin is { CommentedGoal: null, IsLpSolve: false } && (_origin.IsGlpk || !LooksNegated(objective)))
        {
            _model.Notes.Add("there is no OBJSENSE, so the objective is minimised. If these values are to be maximised, add --maximize.");
        }

        // Negating every value is the usual way to maximise in MPS, and --maximize would undo it.
        static bool LooksNegated(Row row) => row.Terms.TrueForAll(term => term.Coefficient.Sign <= 0) && row.Terms.Exists(term => term.Coefficient.Sign < 0);
    }
}
