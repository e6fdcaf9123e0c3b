using System.Text;
using System.Text.Json;
using Kitbag.Formats;
using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Running;

/// <summary>What a command found for one problem, in each form that it can be asked for.</summary>
internal abstract class Answer
{
    public abstract ExitCode Code { get; }

    /// <summary>Whether there is anything to put in a table. An empty one would read as "take nothing".</summary>
    public abstract bool HasPlan { get; }

    /// <summary>Why an infeasible answer is so, and null for any other. Finding that can take far longer than the answer did.</summary>
    public Lazy<Infeasibility>? Reason { get; init; }

    /// <summary>The text up to the reason, which comes last.</summary>
    public abstract string Text();

    public string ReasonText() => new TextPage().Add(ReasonView.Lines(Reason?.Value)).ToString();

    public abstract void WriteFields(Utf8JsonWriter json);

    public abstract void WriteTable(Stream stream, FileFormat format);

    public void Write(Stream stream, bool asJson)
    {
        if (asJson)
        {
            AnswerWriter.WriteLine(stream, WriteFields);
        }
        else
        {
            stream.Write(Encoding.UTF8.GetBytes(Text() + ReasonText()));
        }
    }
}
