using Kitbag.Frontend;
using Kitbag.Frontend.Options;

namespace Kitbag.Web.Form;

/// <summary>A box for a number. It is tried by the command's own rules, so that a refusal can point at the box.</summary>
/// <param name="Field">Its path in <see cref="Choices"/>.</param>
/// <param name="Label">What a message calls it.</param>
/// <param name="Typed">What it holds.</param>
internal sealed record Box(string Field, string Label, string Typed)
{
    public string? Number() => Checked(given => given.Number());

    public string? Size() => Checked(given => ContainerText.ReadSize(given, note: _ => { }));

    public string? Whole(int least) => Checked(given => given.Whole(least));

    public string? Count(int least, int most = int.MaxValue) => Checked(given => given.Count(least, most));

    public ChoiceException Ask(string request) => new(Field, request) { IsRequest = true };

    /// <summary>The text, or null where the box is empty.</summary>
    private string? Checked<T>(Func<Given, T> read)
    {
        string text = Typed.Trim();
        try
        {
            _ = text.Length == 0 ? default : read(new Given(Label, text));
        }
        catch (UsageException refusal)
        {
            throw new ChoiceException(Field, refusal.Message);
        }

        return text.Length == 0 ? null : text;
    }
}
