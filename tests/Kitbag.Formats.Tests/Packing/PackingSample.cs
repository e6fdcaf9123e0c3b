namespace Kitbag.Formats.Tests;

/// <summary>Reads a problem with containers, keeps the notes, and shows the problem in a short form.</summary>
internal sealed class PackingSample
{
    private readonly List<string> _notes = [];

    public PackingSample(Stream stream, string name, ReadOptions options) => Problem = PackingReader.Read(stream, name, options with { OnNote = _notes.Add });

    public PackingProblem Problem { get; }

    public string Notes => string.Join('\n', _notes);

    /// <summary>Each item as "name value use use min..max", joined by bars.</summary>
    public string Items => string.Join('|', Problem.Items.Select(item => $"{item.Name} {item.Value} {string.Join(' ', item.Use)} {item.Min}..{item.Max}"));

    /// <summary>Each container as "name: capacity,capacity at cost", joined by bars.</summary>
    public string Containers => string.Join('|', Problem.Containers.Select(container => $"{container.Name}: {string.Join(',', container.Capacity)} at {container.Cost}"));

    /// <summary>The options are written as for <see cref="TableSample"/>.</summary>
    public static PackingSample Of(string text, string options = "") => new(Samples.StreamOf(text), "input", TableSample.ParseOptions(options));

    public static string Refusal(string text, string options = "") => Assert.Throws<InputException>(() => Of(text, options)).Message;

    public static void AssertSame(PackingProblem expected, PackingProblem actual)
    {
        Assert.Equal(expected.Goal, actual.Goal);
        Assert.Equal(expected.Resources.ToArray(), actual.Resources.ToArray());
        Assert.Equal(expected.Containers.ToArray(), actual.Containers.ToArray());
        Assert.Equal(expected.Items.ToArray(), actual.Items.ToArray());
    }
}
