using Kitbag.Tests.Oracles;
using static Kitbag.Formats.Tests.Samples;

namespace Kitbag.Formats.Tests;

public sealed class PeerTests : IDisposable
{
    private const int PlacesThatPeersPrint = 6;

    private readonly Peers _peers = new();

    [PeerFact]
    public void PeersReachTheOptimumOfWrittenFiles()
    {
        var longNumbers = new Problem([new Resource("w", Rational.Parse($"10.{new string('3', 38)}"))], [new Item("a", 2, Rational.Parse($"1.{new string('4', 39)}"))]);
        IEnumerable<Problem> random = Enumerable.Range(0, 40).Select(Samples.Random).Concat(Enumerable.Range(0, 120).Select(RandomWithRules));
        foreach (Problem problem in random.Concat([EveryField, EveryRule, LinearWriterTests.Awkward, LinearRuleTests.Awkward, longNumbers]))
        {
            File.WriteAllText(_peers.PathOf("p.lp"), Written(problem, FileFormat.Lp));
            File.WriteAllText(_peers.PathOf("p.mps"), Written(problem, FileFormat.Mps));
            double? optimum = (double?)Enumeration.Optimum(problem);
            int sign = problem.Goal == Goal.Maximize ? -1 : 1;
            double?[] found = [_peers.SolveWithGlpk("--lp", "p.lp"), _peers.SolveWithCbc("p.lp"), sign * _peers.SolveWithGlpk("--freemps", "p.mps"), sign * _peers.SolveWithCbc("p.mps")];
            Assert.True(found.All(value => Printed(value) == Printed(optimum)), $"Expected {optimum}, found {string.Join(", ", found)} for\n{Written(problem, FileFormat.Lp)}");
        }
    }

    [PeerFact]
    public void ShortNamesMakeValidFixedMps()
    {
        File.WriteAllText(_peers.PathOf("p.mps"), Written(new Problem([new Resource("weight", 7)], [new Item("a", 3, 2)]), FileFormat.Mps));
        Assert.Equal(-9, _peers.SolveWithGlpk("--mps", "p.mps"));
    }

    [PeerFact]
    public void FilesThatPeersWriteAreRead()
    {
        const string Source = """
            NAME          SOURCE
            ROWS
             N  cost
             L  weight
             G  negated
             E  exact
            COLUMNS
                M1        'MARKER'                 'INTORG'
                a         cost                -5   weight               2
                a         negated             -1   exact                1
                b         cost              -3.5   weight               3
                c         cost                 2   weight               1
                c         negated             -1
                d         cost                -1   exact                1
                unused    cost                 0
                M2        'MARKER'                 'INTEND'
            RHS
                RHS       weight              21   negated             -7
                RHS       exact                4
            RANGES
                RNG       weight               1
            BOUNDS
             PL BND       a
             LO BND       b                    2
             UP BND       b                    5
             LO BND       c                    1
             PL BND       c
             BV BND       d
             UP BND       unused               2
            ENDATA
            """;
        File.WriteAllText(_peers.PathOf("source.mps"), Source + "\n");
        _peers.Run("glpsol", "--mps source.mps --check --wlp glpk.lp --wmps fixed.mps --wfreemps free.mps");
        _peers.Run("cbc", "source.mps -presolve off -export cbc.lp -export cbc.mps");
        string[] files = Directory.GetFiles(_peers.PathOf(""));

        Assert.Equal(6, files.Length);
        Assert.Equal(-32, _peers.SolveWithCbc("source.mps"));
        Assert.All(files, file => Assert.Equal(Enumeration.Values(Parse(Source)).Distinct(), Enumeration.Values(ProblemReader.Read(file)).Distinct()));
        Assert.Equal(-32, Enumeration.Optimum(Parse(Source)));
    }

    [PeerFact]
    public void RulesSurviveRewritingByGlpk() => Assert.All([EveryField, EveryRule], problem =>
    {
        File.WriteAllText(_peers.PathOf("p.lp"), Written(problem, FileFormat.Lp));
        _peers.Run("glpsol", "--lp p.lp --check --wlp again.lp");
        Assert.Equal(Enumeration.Optimum(problem), Enumeration.Optimum(ProblemReader.Read(_peers.PathOf("again.lp"))));
    });

    public void Dispose() => _peers.Dispose();

    private static double? Printed(double? value) => value is { } number ? Math.Round(number, PlacesThatPeersPrint) : null;
}
