using System.Buffers;

namespace Kitbag.Web.Form;

/// <summary>A command line as the form states it. The page reads it as the command would, so the two cannot differ.</summary>
internal sealed class CommandLine(string command, string file)
{
    /// <summary>Signs that sh, PowerShell and cmd all take as they are.</summary>
    private static readonly SearchValues<char> PlainSigns = SearchValues.Create("_-.=:/+");

    /// <summary>Signs that one of them acts on even between double quotes.</summary>
    private static readonly SearchValues<char> LiveSigns = SearchValues.Create("\"$`\\!%“”„");

    private readonly List<(string Option, string? Value)> _options = [];

    public bool IsPack => command == "pack";

    /// <summary>The arguments after the command's name. Joined to its option, a value that starts with a dash cannot be taken for another.</summary>
    public string[] Arguments => [file, .. _options.SelectMany(entry => entry.Value switch
    {
        null => new[] { entry.Option },
        ['-', ..] => [$"{entry.Option}={entry.Value}"],
        _ => [entry.Option, entry.Value],
    })];

    /// <summary>Adds an option, unless its value is null or empty.</summary>
    public CommandLine Add(string option, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            _options.Add((option, value));
        }

        return this;
    }

    public CommandLine AddFlag(string option, bool isSet)
    {
        if (isSet)
        {
            _options.Add((option, null));
        }

        return this;
    }

    /// <summary>A copy in which the option has this value and no other.</summary>
    public CommandLine With(string option, string value) => Without(option).Add(option, value);

    public CommandLine Without(params string[] options)
    {
        var copy = new CommandLine(command, file);
        copy._options.AddRange(_options.Where(entry => !options.Contains(entry.Option)));
        return copy;
    }

    /// <summary>The line for a shell.</summary>
    public override string ToString() => string.Join(' ', ["kitbag", command, .. Arguments.Select(Quoted)]);

    private static string Quoted(string argument) =>
        argument.All(character => char.IsLetterOrDigit(character) || PlainSigns.Contains(character)) ? argument
        : argument.AsSpan().ContainsAny(LiveSigns) ? $"'{argument.Replace("'", @"'\''")}'"
        : $"\"{argument}\"";
}
