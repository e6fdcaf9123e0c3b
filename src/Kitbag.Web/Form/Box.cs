using Kitbag.Frontend;
using Kitbag.Frontend.Options;

namespace Kitbag.Web.Form;

/// <summary>A box for a number. It is tried by the command's own rules, so that a refusal can point at the box.</summary>
/// <param name="Field">Its path in <see cref="Choices"/>.</param>
/// <param name="Label">What a message calls it.</param>
/// <param name="Typed">What it holds.</param>
internal sealed record Box(string Field, string Label, string Typed)
{
    private const string PlainNumber = "just a number, such as 1375.30, with a point for decimals and no commas, unit or currency sign";

    public string? Number() => Checked(given => given.Number(), PlainNumber);

    public string? Size() => Checked(given => ContainerText.ReadSize(given, note: _ => { }), "just a number of 0 or more, such as 2400, 14.5 or 96 1/2, with no commas or unit");

    public string? Whole(int least) => Checked(given => given.Whole(least));

    public string? Count(int least, int most = int.MaxValue) => Checked(given => given.Count(least, most));

    public ChoiceException Ask(string request) => new(Field, request) { IsRequest = true };

    /// <summary>The text, or null where the box is empty.</summary>
    private string? Checked<T>(Func<Given, T> read, string? expected = null)
    {
        var given = new Given(Label, Typed.Trim());
        if (given.Text.Length == 0)
        {
            return null;
        }

        try
        {
            read(given);
            return given.Text;
        }
        catch (UsageException refusal)
        {
            throw new ChoiceException(Field, (expected is null ? refusal : given.Refuse(expected)).Message);
        }
    }
}
