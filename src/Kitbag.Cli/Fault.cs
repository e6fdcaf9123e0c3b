using Kitbag.Formats;
using Kitbag.Frontend;

namespace Kitbag.Cli;

/// <summary>An exception as the user meets it: one message and an exit code.</summary>
internal sealed record Fault(ExitCode Code, string Message)
{
    public static Fault From(Exception exception) => exception switch
    {
        AggregateException { InnerException: { } inner } => From(inner),
        InputException or UsageException or IOException or UnauthorizedAccessException => new(ExitCode.BadInput, exception.Message),
        OutOfMemoryException => new(ExitCode.Failure, "Kitbag ran out of memory. Lower --memory-limit or --threads."),
        _ => new(ExitCode.Failure, $"This is a fault in Kitbag, not in your input ({exception.GetType().Name}: {exception.Message}). Please report it with the command and the file."),
    };
}
