using System.CommandLine;
using System.Text.RegularExpressions;
using Kitbag.Bench.Cases;
using Kitbag.Bench.Reporting;
using Kitbag.Bench.Running;

namespace Kitbag.Bench;

/// <summary>The command line.</summary>
internal sealed class BenchCommand
{
    private const string NoSolver = "none";

    private readonly Argument<string[]> _paths = new("paths") { Description = "Files or folders of problems. Without any, the generated families." };
    private readonly Option<string> _filter = Single("--filter", "A regular expression that a file's path or a generated case's name must match.", "");
    private readonly Option<long[]> _problems = Many<long>("--problems", "Which problems to take from a file that holds several, from 1. All by default.");
    private readonly Option<int> _every = Single("--every", "Take every n-th of the cases that match, starting with the first.", 1);
    private readonly Option<int[]> _seeds = Many("--seeds", "The seeds of the generated families.", 1, 2, 3);
    private readonly Option<string[]> _solvers = Many("--solvers", "The solvers to run.", SolverNames.All).AcceptOnlyFromAmong([.. SolverNames.All, NoSolver]);
    private readonly Option<double> _timeLimit = Single("--time-limit", "Seconds for each solver on each case.", 10.0);
    private readonly Option<int> _threads = Single("--threads", "Threads for each solver that takes a number.", Environment.ProcessorCount);
    private readonly Option<int?> _top = new("--top") { Description = "List this many best plans. Peers can do so on 0/1 problems only." };
    private readonly Option<bool> _race = new("--race") { Description = "Stop each peer once it is slower than the fastest so far." };
    private readonly Option<string[]> _merge = Many<string>("--merge", "Earlier results.tsv files, for the solvers that do not run now.");
    private readonly Option<FileInfo> _kitbag = new Option<FileInfo>("--kitbag") { Description = "A published binary. By default, one is published first." }.AcceptExistingOnly();
    private readonly Option<string> _output = new("--output") { Description = "A new folder for results.tsv, report.md and proved.svg. By default, under artifacts/bench." };
    private readonly Option<string> _write = new("--write-cases") { Description = "Write the cases to this folder as JSON models, and run nothing." };

    public int Invoke(string[] arguments)
    {
        var root = new RootCommand("Runs Kitbag beside CBC, CP-SAT, SCIP and HiGHS, and checks every plan exactly.")
        {
            _paths, _filter, _problems, _every, _seeds, _solvers, _timeLimit, _threads, _top, _race, _merge, _kitbag, _output, _write,
        };
        root.SetAction(Run);
        return root.Parse(arguments).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    }

    private static Option<T> Single<T>(string name, string description, T standard) => new(name) { Description = description, DefaultValueFactory = _ => standard };

    private static Option<T[]> Many<T>(string name, string description, params T[] standard) =>
        new(name) { Description = description, AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => standard };

    private static int WriteCases(IEnumerable<Case> cases, string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (Case problem in cases)
        {
            problem.Save(Path.Combine(folder, $"{problem.Name}.json"));
        }

        return 0;
    }

    private static List<Result> ReadEarlier(string[] paths, double timeLimit, int threads)
    {
        List<Result> earlier = [.. paths.SelectMany(ResultFile.Read)];
        if (earlier.RemoveAll(run => run.TimeLimit != timeLimit || run.Threads != threads) is > 0 and var dropped)
        {
            Console.Error.WriteLine($"Left out {dropped} earlier results that had another --time-limit or --threads.");
        }

        return earlier;
    }

    private int Run(ParseResult parsed)
    {
        (double timeLimit, int threads) = (parsed.GetValue(_timeLimit), parsed.GetValue(_threads));
        if (timeLimit is not (> 0 and <= 1e6) || threads < 1 || parsed.GetValue(_top) < 1 || parsed.GetValue(_every) < 1)
        {
            throw new ArgumentException("--time-limit, --threads, --top and --every must be above 0, and --time-limit at most 1000000.");
        }

        var selection = new CaseSelection(
            parsed.GetValue(_paths) ?? [],
            new Regex(parsed.GetValue(_filter)!),
            parsed.GetValue(_problems)!,
            parsed.GetValue(_seeds)!,
            parsed.GetValue(_top),
            parsed.GetValue(_every));
        if (parsed.GetValue(_write) is { } casesFolder)
        {
            return WriteCases(selection.Cases(), casesFolder);
        }

        List<Result> earlier = ReadEarlier(parsed.GetValue(_merge)!, timeLimit, threads);
        string folder = Directory.CreateDirectory(parsed.GetValue(_output) ?? Path.Combine("artifacts", "bench", $"{DateTime.Now:yyyyMMdd-HHmmss}")).FullName;
        string rawPath = Path.Combine(folder, "results.tsv");
        if (File.Exists(rawPath))
        {
            throw new IOException($"{rawPath} holds earlier results. Choose another --output.");
        }

        var runner = new Runner(() => parsed.GetValue(_kitbag)?.FullName ?? Publisher.Publish(), timeLimit, threads);
        using StreamWriter raw = File.CreateText(rawPath);
        List<CaseResults> results = new Benchmark(runner, parsed.GetValue(_solvers)!, parsed.GetValue(_race), earlier, raw).Run(selection.Cases());
        if (results.Count == 0)
        {
            throw new ArgumentException("No case matches. Check the paths, --filter and --problems.");
        }

        string[] report = [$"Time limit {timeLimit} s, {threads} threads.", .. MarkdownReport.Lines(results)];
        Array.ForEach(report, Console.WriteLine);
        File.WriteAllLines(Path.Combine(folder, "report.md"), report);
        File.WriteAllText(Path.Combine(folder, "proved.svg"), ProofPlot.ToSvg(results, timeLimit));
        Console.Error.WriteLine($"Results are in {folder}");
        return results.Exists(each => each.Kitbag is { } own && (own.Status == RunStatus.Failed || each.Fault(own) is not null)) ? 1 : 0;
    }
}
