using System.CommandLine;
using System.Numerics;
using System.Text;
using System.Text.Json;
using Kitbag.Cli.Hosting;
using Kitbag.Cli.Running;
using Kitbag.Frontend;
using Kitbag.Frontend.Options;
using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Commands;

internal sealed class GuaranteeCommand : KitbagCommand
{
    private const int DefaultDigits = 15;
    private const int DefaultRows = 8;
    private const int LongestFractionInText = 200;

    private readonly Option<string> _resources;
    private readonly Option<string> _items;
    private readonly Option<string> _digits;
    private readonly Option<string> _table;
    private readonly Option<bool> _json;

    public GuaranteeCommand()
        : base("guarantee", "Show the lowest share of the optimum that the best single type can have.")
    {
        _resources = this.Value("--resources", "M", "The number of resources.");
        _items = this.Value("--items", "N", "The number of items. Without it, the limit that holds for any number.");
        _digits = this.Value("--digits", "D", $"Decimal places. By default, enough for {DefaultDigits} significant digits.");
        _table = this.Value("--table", "ROWS", $"Show the table of δ, ε, α and μ for one resource instead; {DefaultRows} rows by default.");
        _table.Arity = ArgumentArity.ZeroOrOne;
        _json = this.Flag("--json", "Print one line of JSON.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        BigInteger? resources = parsed.Read(_resources)?.Whole(1);
        BigInteger? items = parsed.Read(_items)?.Whole(1);
        if (parsed.GetResult(_table) is not null)
        {
            if (resources is not null || items is not null)
            {
                throw new UsageException("--table is for one resource and each number of items. Leave out --resources and --items.");
            }

            GuaranteeRow[] rows = [.. Guarantee.Table(parsed.Read(_table)?.Count(1, Guarantee.MaxTableRows) ?? DefaultRows)];
            int places = parsed.Read(_digits)?.Count(0, Limits.Digits) ?? DefaultDigits;
            return Print(json => WriteTable(json, rows, places), () => TableText(rows, places));
        }

        Guarantee guarantee = resources is not { } m
            ? throw new UsageException("guarantee needs --resources M, or --table. See 'kitbag guarantee --help'.")
            : items is { } n ? Guarantee.For(m, n) : Guarantee.Limit(m);
        int digits = parsed.Read(_digits)?.Count(0, Guarantee.MaxDigits) ?? DefaultDigits + LeadingZeros(guarantee);
        return Print(json => WriteFields(json, guarantee, digits), () => Text(guarantee, digits));

        ExitCode Print(Action<Utf8JsonWriter> fields, Func<string> text)
        {
            terminal.Write(parsed.GetValue(_json) ? JsonLine.Of(fields) : Encoding.UTF8.GetBytes(text()));
            return ExitCode.Success;
        }
    }

    private static int LeadingZeros(Guarantee guarantee)
    {
        // α is above 1/(2m), so this many places reach its first digit.
        int places = Figures.Whole(guarantee.Resources).Length + 1;
        return Math.Max(0, places - Figures.Whole((guarantee.RoundDown(places) * BigInteger.Pow(10, places)).Floor()).Length);
    }

    private static string Down(Guarantee guarantee, int digits) => guarantee.RoundDown(digits).ToString(digits);

    private static string Up(Guarantee guarantee, int digits) => guarantee.RoundUp(digits).ToString(digits);

    private static string? Fraction(Guarantee guarantee) => guarantee.Exact is not { } exact ? null
        : exact.IsInteger ? exact.ToString() : $"{Figures.Whole(exact.Numerator)}/{Figures.Whole(exact.Denominator)}";

    private static string Text(Guarantee guarantee, int digits)
    {
        string m = Figures.Whole(guarantee.Resources);
        string Line(string? n, Guarantee of) => $"α({m}, {n ?? "∞"}) = "
            + (Fraction(of) is { Length: > 1 and <= LongestFractionInText } fraction ? $"{fraction} = " : "")
            + Down(of, digits) + (of.Exact == of.RoundDown(digits) ? "" : "…");

        string? items = guarantee.Items is { } count ? Figures.Whole(count) : null;
        List<string> further = [];
        if (guarantee is { LowerBound: { } lower, UpperBound: { } upper })
        {
            further.Add($"Corollary 1: {Down(lower, digits)} ≤ α ≤ {Up(upper, digits)}");
        }

        if (items is not null)
        {
            further.Add($"With any number of items: {Line(null, Guarantee.Limit(guarantee.Resources))}");
        }

        if (Fraction(guarantee) is { Length: > LongestFractionInText })
        {
            further.Add("The exact fraction is long: --json prints it.");
        }

        return new TextPage()
            .Add(Line(items, guarantee))
            .Add(
                $"With {Figures.Count(guarantee.Resources, "resource")} and {(guarantee.Items is { } n ? Figures.Count(n, "item") : "any number of items")}, "
                    + $"the best single type is worth at least {Figures.PercentDown(guarantee.RoundDown(DefaultDigits))} of the optimum.",
                "This holds when maximising under capacities alone, with no negative amount and no limit on counts.")
            .Add(further)
            .ToString();
    }

    private static void WriteFields(Utf8JsonWriter json, Guarantee guarantee, int digits)
    {
        WriteDigits(json, "precision", Down(guarantee, digits));
        json.WriteString("exact", Fraction(guarantee));
        WriteDigits(json, "lowerBound", guarantee.LowerBound is { } lower ? Down(lower, digits) : null);
        WriteDigits(json, "upperBound", guarantee.UpperBound is { } upper ? Up(upper, digits) : null);
        WriteDigits(json, "limit", Down(Guarantee.Limit(guarantee.Resources), digits));
    }

    private static string TableText(GuaranteeRow[] rows, int digits) => new TextPage()
        .Add(new Table(
            [new("t"), new("α(1, t)"), new("μ"), new("δ"), new("ε")],
            rows.Select(row => new Cell[] { Figures.Whole(row.Items), Down(row.Alpha, digits), row.Mu(digits).ToString(digits), Figures.Whole(row.Delta), Figures.Whole(row.Epsilon) })))
        .Add("α(1, t) = δ ÷ ε. Decimals are cut off, not rounded.")
        .ToString();

    private static void WriteTable(Utf8JsonWriter json, GuaranteeRow[] rows, int digits)
    {
        json.WriteStartArray("table");
        foreach (GuaranteeRow row in rows)
        {
            json.WriteStartObject();
            json.WriteNumber("items", row.Items);
            WriteDigits(json, "delta", Figures.Whole(row.Delta));
            WriteDigits(json, "epsilon", Figures.Whole(row.Epsilon));
            WriteDigits(json, "precision", Down(row.Alpha, digits));
            WriteDigits(json, "mu", row.Mu(digits).ToString(digits));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteDigits(Utf8JsonWriter json, string name, string? digits)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(digits ?? "null", skipInputValidation: true);
    }
}
