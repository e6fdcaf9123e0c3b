using System.Text;
using Kitbag.Cli.Files;
using Kitbag.Cli.Hosting;
using Kitbag.Formats;
using Kitbag.Frontend;
using Kitbag.Frontend.Answering;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Running;

/// <summary>Answers every problem of a source, prints the answers and saves them.</summary>
internal sealed class AnswerRun<TProblem, TAnswer>(
    ProblemSource source, SolveOptions options, Func<ProblemEntry, TProblem> read, Func<Job<TProblem>, TAnswer> answer, Terminal terminal)
    where TAnswer : Answer
{
    private const int MostWorkers = 256;

    private readonly ReadingTime _reading = new(terminal.Clock);

    public required bool AsJson { get; init; }

    public required Destination? Output { get; init; }

    public (OutputFile File, Func<Job<TProblem>, TAnswer, string> Page)? Report { get; init; }

    public ExitCode Run()
    {
        int threads = Math.Min(options.Threads ?? Environment.ProcessorCount, MostWorkers);
        if (source.IsDialogue && Report is null && Output is null or { IsJson: true })
        {
            // The enumerator is not disposed: after a stop, a worker may still be waiting in it for input.
            return RunSeveral(source.Entries().GetEnumerator(), threads, threads);
        }

        // A file with fewer problems than threads shares them out. A pipe may be slow, so it is not waited on to find that out.
        int depth = source.IsStandardInput ? 2 : Math.Max(2, threads);
        Lookahead<ProblemEntry> entries = _reading.Load(() => new Lookahead<ProblemEntry>(source.Entries(), depth));
        return entries.Only is { } only ? RunOne(ReadJob(only, options)) : RunSeveral(entries.All(), entries.Seen < depth ? entries.Seen : threads, threads);
    }

    private Job<TProblem> ReadJob(ProblemEntry entry, SolveOptions limits) =>
        _reading.Read(() => new Job<TProblem>(read(entry), limits, Progress: null, terminal.Note, terminal.Stop));

    /// <summary>Some faults of the input show only when it is solved, and the solver does not know where it came from.</summary>
    private TAnswer Answer(Job<TProblem> job, string place)
    {
        try
        {
            return answer(job);
        }
        catch (MissingMaxException missing)
        {
            throw missing.At(place);
        }
        catch (UnsuitableProblemException unsuitable)
        {
            throw new UsageException($"{place}: {unsuitable.Message}");
        }
    }

    private ExitCode RunOne(Job<TProblem> job)
    {
        using IDisposable? interruption = terminal.CatchInterruption();
        TAnswer found;
        using (var progress = LiveProgress.Start(terminal))
        {
            found = Answer(job with { Progress = progress }, source.Name);
        }

        // The reason for an infeasible answer may take seconds, so the text before it does not wait.
        bool isPrintedEarly = !AsJson && found.Reason is not null;
        if (isPrintedEarly)
        {
            terminal.Write(found.Text());
        }

        // Files come first, since a closed pipe ends the process. The answer is printed even where they fail.
        try
        {
            Save(found);
            Report?.File.Write(stream => stream.Write(Encoding.UTF8.GetBytes(Report.Value.Page(job, found))));
        }
        finally
        {
            terminal.Write(isPrintedEarly ? stream => stream.Write(Encoding.UTF8.GetBytes(found.ReasonText())) : stream => found.Write(stream, AsJson));
        }

        return found.Code;
    }

    private void Save(TAnswer found)
    {
        if (Output is { IsJson: true })
        {
            Output.File.Write(stream => found.Write(stream, asJson: true));
        }
        else if (Output is not null && found.HasPlan)
        {
            Output.File.Write(stream => found.WriteTable(stream, Output.Format));
        }
        else if (Output is not null)
        {
            terminal.Note($"There is no plan, so {Output.File.Name} was not written.");
        }
    }

    private ExitCode RunSeveral(IEnumerator<ProblemEntry> entries, int workers, int threads)
    {
        if (Report is not null || Output is { IsJson: false })
        {
            throw source.HoldsSeveral(Report is null ? "a table from --output" : "--report");
        }

        SolveOptions share = options with { Threads = threads / workers, MemoryLimit = Math.Max(1, options.MemoryLimit / workers) };
        using IDisposable? interruption = terminal.CatchInterruption();
        using var progress = LiveProgress.Start(terminal);
        ExitCode code = ExitCode.Success;

        void AnswerAll(Stream? copy)
        {
            long answered = 0;
            using var batch = new OutputBatch(terminal);
            var pool = new OrderedWorkers<ProblemEntry, Reply>(entries, entry => Work(entry, share), reply =>
            {
                batch.Add(reply.Printed);
                if (reply.Error is not null || source.IsDialogue)
                {
                    batch.Flush();
                }

                if (reply.Error is not null)
                {
                    terminal.Error(reply.Error);
                }

                copy?.Write(reply.Saved);
                progress?.CountAnswer();
                (code, answered) = (ExitCodes.Combine(code, reply.Code), answered + 1);
            });
            if (!pool.Run(workers, terminal.Stop))
            {
                batch.Flush();
                terminal.Note($"Stopped after {Figures.Count(answered, "problem")}. Any that follow were not solved.");
                code = ExitCodes.Combine(code, ExitCode.NoPlan);
            }
        }

        if (Output is null)
        {
            AnswerAll(copy: null);
        }
        else
        {
            Output.File.Write(AnswerAll);
        }

        return code;
    }

    private Reply Work(ProblemEntry entry, SolveOptions share)
    {
        Reply Compose(ExitCode code, Func<byte[]> json, Func<string> text, string? error)
        {
            byte[] line = AsJson || Output is not null ? json() : [];
            byte[] printed = AsJson ? line : Encoding.UTF8.GetBytes($"{(entry.Number > 1 ? "\n" : "")}== Problem {Figures.Whole(entry.Number)} ==\n{text()}");
            return new Reply(code, printed, line, error);
        }

        try
        {
            TAnswer found = Answer(ReadJob(entry, share), $"{source.Name}, problem {Figures.Whole(entry.Number)}");
            return Compose(found.Code, () => JsonLine.Of(found.WriteFields), () => found.Text() + found.ReasonText(), error: null);
        }
        catch (Exception exception)
        {
            var fault = Fault.From(exception);
            return Compose(fault.Code, () => ErrorLine(entry, fault), () => "Not solved, because of an error.\n", fault.Message);
        }
    }

    private static byte[] ErrorLine(ProblemEntry entry, Fault fault) => JsonLine.Of(json =>
    {
        json.WriteString("status", "error");
        json.WriteNumber("problem", entry.Number);
        json.WriteString("error", fault.Message);
    });

    /// <summary>An answer as bytes, so that its problem can be let go while it waits for its turn.</summary>
    private sealed record Reply(ExitCode Code, byte[] Printed, byte[] Saved, string? Error);
}
