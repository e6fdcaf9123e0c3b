namespace Kitbag.Cli.Tests;

public sealed class RuleOptionTests
{
    private const string Squad = "name,value,weight,club\na,5,2,Reds\nb,7,3,Reds\nc,1,1,Blues\n";

    [Theory]
    [InlineData("--count", "few", "a range of whole numbers")]
    [InlineData("--count", "..", "a range of whole numbers")]
    [InlineData("--count", "1.5", "a range of whole numbers")]
    [InlineData("--count", "3..2", "the lower first")]
    [InlineData("--per", "2", "COLUMN=RANGE")]
    [InlineData("--slots", "club=Reds,,Blues", "a name for each slot")]
    [InlineData("--nearest", "5", "NAME=X")]
    [InlineData("--exactly", "weight=5", "both limits")]
    public void ABadSettingIsRefused(string option, string setting, string message) =>
        Outcome.Piped(Squad, "solve", "-", "--capacity", "weight=9", option, setting).AssertRefused(option, message);

    [Fact]
    public void VerifyNamesABrokenQuotaInTheUsersWords()
    {
        using var scratch = new Scratch();
        var verified = Outcome.Piped("name,count\na,1\nb,1", "verify", scratch.Save("squad.csv", Squad), "-", "--per", "club=..1");
        Assert.Equal(1, verified.Code);
        Assert.Contains("2 from club Reds", verified.Output);
    }

    [Fact]
    public void AQuotaWhoseRowsAreAllFilteredOutStillHolds()
    {
        var solved = Outcome.Piped(Squad, "solve", "-", "--capacity", "weight=9", "--per", "club:Blues=1..", "--where", "value>1");
        Assert.Equal(3, solved.Code);
        Assert.Contains("at least 1 from club Blues", solved.Output);
    }
}
