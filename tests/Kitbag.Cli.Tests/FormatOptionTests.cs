namespace Kitbag.Cli.Tests;

public sealed class FormatOptionTests
{
    [Theory]
    [InlineData("pabulib", "a line PROJECTS is missing")]
    [InlineData("pb", "a line PROJECTS is missing")]
    [InlineData("xls", "workbook")]
    public void TheNameChoosesTheReader(string name, string message) => Outcome.Piped("name,value\na,1\n", "solve", "-", "--format", name).AssertRefused(message);
}
