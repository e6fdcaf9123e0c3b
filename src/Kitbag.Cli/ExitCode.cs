namespace Kitbag.Cli;

/// <summary>The process's exit codes. Scripts rely on these numbers.</summary>
internal enum ExitCode
{
    Success = 0,
    Failure = 1,
    BadInput = 2,
    Infeasible = 3,
    Unbounded = 4,
    NoPlan = 5,
}

internal static class ExitCodes
{
    public static ExitCode For(SolveStatus status) => status switch
    {
        SolveStatus.Optimal or SolveStatus.Feasible => ExitCode.Success,
        SolveStatus.Infeasible => ExitCode.Infeasible,
        SolveStatus.Unbounded => ExitCode.Unbounded,
        _ => ExitCode.NoPlan,
    };

    /// <summary>The code of the highest type limit, except that a stopped run succeeds if any row has a plan.</summary>
    public static ExitCode ForFrontier(SolveStatus last, bool hasPlan) => last == SolveStatus.Unknown && hasPlan ? ExitCode.Success : For(last);

    /// <summary>The code for two answers together: the lowest that is not success, so that an error is never hidden.</summary>
    public static ExitCode Combine(ExitCode first, ExitCode second) =>
        first == ExitCode.Success || (second != ExitCode.Success && second < first) ? second : first;
}
