namespace Kitbag.Cli.Running;

/// <summary>A command cannot answer a problem that was read well. The message gives the fault and the cure, and the run adds the place.</summary>
internal sealed class UnsuitableProblemException(string faultAndCure) : Exception(faultAndCure);
