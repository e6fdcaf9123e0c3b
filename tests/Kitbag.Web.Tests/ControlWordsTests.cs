using System.Text.RegularExpressions;

namespace Kitbag.Web.Tests;

public sealed partial class ControlWordsTests
{
    /// <summary>Options that only messages about what the page does not offer can name, such as those of reading a plan.</summary>
    private static readonly string[] NotOffered = ["--frontier", "--group", "--json", "--output"];

    [Theory]
    [InlineData("Fill it in, give --empty-as-zero if it means zero, or give --skip-bad-rows to leave such rows out.",
        "Fill it in, use “An empty cell is zero” if it means zero, or use “Leave out unreadable rows” to leave such rows out.")]
    [InlineData("Give --capacity COLUMN=X or --demand COLUMN=X, or add a row named capacity.", "Use “At most” or “At least”, or add a row named capacity.")]
    [InlineData("if column 'in stock' is the most of each item, give --max \"in stock\" instead of --max-each.", "if column 'in stock' is the most of each item, use “Take each item”.")]
    [InlineData("if column 'owned' is the item's most, give --max owned.", "if column 'owned' is the item's most, use “Take each item”.")]
    [InlineData("give --per \"it's one=..1\".", "add one of the “Quotas” on that column, with at most 1.")]
    [InlineData("--per names column 'club', but it is empty.", "“Quotas” names column 'club', but it is empty.")]
    [InlineData("If that is wrong, give --decimal comma.", "If that is wrong, use “Decimal mark”.")]
    [InlineData("Add one, or add --minimize if the values are costs.", "Add one, or use “The lowest total” if the values are costs.")]
    [InlineData("'give --max-each 1' in column 'Jo's --value' is not a number.", "'give --max-each 1' in column 'Jo's --value' is not a number.")]
    public void OptionsBecomeControlsAndUsersTextStays(string message, string reworded) => Assert.Equal(reworded, ControlWords.Of(message));

    [Fact]
    public void EveryOptionThatAReaderNamesHasAControl()
    {
        IEnumerable<string> named = Directory.GetFiles(Path.Join(Repository.Root, "src", "Kitbag.Formats"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(file => OptionName().Matches(File.ReadAllText(file))).Select(option => option.Value);
        Assert.Equal(NotOffered, named.Except(ControlWords.Labels.Keys).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void EveryControlIsOnThePageUnderThatLabel()
    {
        string page = File.ReadAllText(Path.Join(Repository.Root, "src", "Kitbag.Web", "wwwroot", "index.html"));
        Assert.All(ControlWords.Labels.Values, label => Assert.Contains($">{label}<", page));
    }

    [GeneratedRegex("""(?<=["( ])--[a-z][a-z-]+""")]
    private static partial Regex OptionName();
}
