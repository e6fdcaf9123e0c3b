namespace Kitbag.Web.Form;

/// <summary>A control holds what cannot be used, or lacks what is needed.</summary>
/// <param name="field">The control's path in <see cref="Choices"/>, such as limits/2/atMost.</param>
/// <param name="message">The fault and its cure.</param>
internal sealed class ChoiceException(string field, string message) : Exception(message)
{
    public string Field { get; } = field;

    /// <summary>Whether nothing is wrong yet, and the message only asks for the next step.</summary>
    public bool IsRequest { get; init; }
}
