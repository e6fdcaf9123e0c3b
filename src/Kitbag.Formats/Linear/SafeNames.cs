namespace Kitbag.Formats;

/// <summary>Gives each of the user's names one that every LP and MPS reader takes for a name and nothing else.</summary>
internal sealed class SafeNames
{
    // CBC takes 100 characters, which must leave room for a prefix and a number.
    private const int LongestName = 64;

    private static readonly HashSet<string> Keywords = new(
        [
            .. LpLexer.Keywords.Keys, .. MpsReader.Sections, "subject", "such", "to", "that", "free", "marker", "obj",

            // The sections that only other solvers have, in LP and then in MPS.
            "subjectto", "suchthat", "ints", "bins", "gens", "sos1", "sos2", "lazy", "user", "cuts", "constraints", "scenario",
            "qsection", "qmatrix", "quadobj", "qcmatrix", "csection", "sets", "indicators", "gencons", "lazycons", "usercuts", "delayedrows", "modelcuts",
            "pwlnam", "pwlcon",
        ],
        StringComparer.OrdinalIgnoreCase);

    // HiGHS reads the start of "info" as infinity and of "nano" as not a number. CPLEX takes an e for the exponent of the coefficient before it.
    private static readonly string[] NumberStarts = ["inf", "nan", "e"];

    private readonly Dictionary<string, string> _replacements = [];

    public SafeNames(Problem problem, Annotations annotations)
    {
        IEnumerable<string> names = problem.Resources.Select(resource => resource.Name)
            .Concat(problem.Items.Select(item => item.Name))
            .Concat(problem.Items.Select(item => item.Group).OfType<string>())
            .Concat(problem.Quotas.Select(quota => quota.Name));
        HashSet<string> taken = [.. names.Where(IsSafe)];
        Dictionary<string, int> lastNumbers = [];
        foreach (string name in names.Where(name => !IsSafe(name)).Distinct())
        {
            string stem = Simplify(name);
            string safe = stem;
            while (!taken.Add(safe))
            {
                safe = $"{stem}_{lastNumbers[stem] = lastNumbers.GetValueOrDefault(stem, 1) + 1}";
            }

            // Refuses a name that is not valid Unicode before anything is written.
            JsonProblemWriter.Quote(name);
            _replacements[name] = safe;
            annotations.Names[safe] = name;
        }
    }

    public string this[string name] => _replacements.GetValueOrDefault(name, name);

    private static bool IsSafe(string name) =>
        name.Length <= LongestName && char.IsAsciiLetter(name[0]) && name.All(IsPlain) && !Keywords.Contains(name)
        && !Array.Exists(NumberStarts, start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));

    private static bool IsPlain(char character) => char.IsAsciiLetterOrDigit(character) || character == '_';

    private static string Simplify(string name)
    {
        string plain = string.Concat(name.Take(LongestName).Select(character => IsPlain(character) ? character : ' '));
        string joined = string.Join('_', plain.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return joined.Length == 0 ? "x" : IsSafe(joined) ? joined : $"x_{joined}";
    }
}
