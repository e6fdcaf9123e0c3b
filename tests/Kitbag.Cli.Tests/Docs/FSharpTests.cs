namespace Kitbag.Cli.Tests.Docs;

public sealed class FSharpTests
{
    [Fact]
    public async Task TheLibrarysPageWorksFromFSharp()
    {
        using var folder = new Scratch();
        Snippet snippet = Snippet.In("docs/library.md").Single(found => found.Language == "fsharp");
        Outcome outcome = await Programs.Run(folder.Root, Programs.Dotnet, "fsi", $"--reference:{Repository.Built("Kitbag.dll")}", folder.Save("page.fsx", snippet.Code));
        Assert.True(outcome.Code == 0, $"{snippet.Place} failed:\n{outcome.Error}");
        Assert.Equal("tent: 1\napple: 6", outcome.Output.ReplaceLineEndings("\n").Trim());
    }
}
