using System.CommandLine;

namespace Kitbag.Frontend.Options;

/// <summary>Declares options whose values stay text until <see cref="Given"/> reads them, so that every refusal has one form.</summary>
internal static class Setting
{
    /// <summary>Without a replacer, a name that starts with @ is a name and not a file of further arguments.</summary>
    public static ParseResult ParseLiterally(this Command command, IReadOnlyList<string> arguments) =>
        command.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });

    public static Option<string> Value(this Command command, string name, string placeholder, string description) =>
        command.With(new Option<string>(name) { HelpName = placeholder, Description = description });

    public static Option<string[]> Values(this Command command, string name, string placeholder, string description) =>
        command.With(new Option<string[]>(name) { HelpName = placeholder, Description = description, Arity = ArgumentArity.OneOrMore });

    public static Option<bool> Flag(this Command command, string name, string description) =>
        command.With(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public static T ShownIf<T>(this T option, bool isShown)
        where T : Option
    {
        option.Hidden = !isShown;
        return option;
    }

    public static Argument<string> Operand(this Command command, string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        command.Add(argument);
        return argument;
    }

    public static Given? Read(this ParseResult parsed, Option<string> option) => parsed.GetValue(option) is { } text ? new Given(option.Name, text) : null;

    public static IEnumerable<Given> Read(this ParseResult parsed, Option<string[]> option) => (parsed.GetValue(option) ?? []).Select(text => new Given(option.Name, text));

    public static string Path(this ParseResult parsed, Argument<string> argument) =>
        parsed.GetValue(argument) is { Length: > 0 } path ? path : throw new UsageException($"{argument.Name} is empty. Give the path of a file, or - for standard input.");

    /// <summary>Reads settings of the form [NAME=]X, of which at most one may lack its name.</summary>
    public static Dictionary<string, T> ByName<T>(this IEnumerable<Given> settings, Func<Given, T> read, out Given? unnamed)
    {
        Dictionary<string, T> values = [];
        unnamed = null;
        foreach (Given setting in settings)
        {
            (string? name, Given value) = setting.Named();
            if (name is null ? unnamed is not null : !values.TryAdd(name, read(value)))
            {
                throw new UsageException($"{setting.Option} is given twice {(name is null ? "without a name" : $"for '{name}'")}. Keep one.");
            }

            unnamed = name is null ? value : unnamed;
        }

        return values;
    }

    private static T With<T>(this Command command, T option)
        where T : Option
    {
        command.Add(option);
        return option;
    }
}
