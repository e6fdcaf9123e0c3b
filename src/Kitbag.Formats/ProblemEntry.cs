namespace Kitbag.Formats;

/// <summary>One problem of a file, not yet parsed. It stays valid after the file is closed, and any thread may read it.</summary>
public sealed class ProblemEntry
{
    private readonly UnreadModel _model;
    private readonly string _file;
    private readonly ReadOptions _options;

    internal ProblemEntry(long number, FileFormat format, UnreadModel model, string file, ReadOptions options) =>
        (Number, Format, _model, _file, _options) = (number, format, model, file, options);

    /// <summary>The problem's position in its file, from 1.</summary>
    public long Number { get; }

    /// <summary>The format that the file is read as.</summary>
    public FileFormat Format { get; }

    /// <summary>Whether the problem is one for <see cref="ReadPacking"/>: it has containers, or <see cref="ReadOptions.Packing"/> sets something.</summary>
    /// <exception cref="InputException">The problem's text cannot be decoded.</exception>
    public bool IsPacking() => _options.Packing.FirstGiven is not null || _model.IsPacking;

    /// <summary>Parses the problem and applies the <see cref="ReadOptions"/>.</summary>
    /// <exception cref="InputException">This problem is malformed, or has containers. The file's other entries may still be good.</exception>
    public Problem Read()
    {
        if (_options.Packing.FirstGiven is { } option)
        {
            throw InputException.In(_file, $"{option} is for a problem with containers. {PackingFaults.UsePack}");
        }

        Func<Problem> read = _model.Plain ?? throw InputException.In(_file, PackingFaults.HasContainers);
        return new Overrides(_file, _options, Format).Apply(read());
    }

    /// <summary>Parses the problem as one with containers, and applies the <see cref="ReadOptions"/>.</summary>
    /// <exception cref="InputException">
    /// This problem is malformed, has no containers, or has a rule that packing does not support. The file's other entries may still be good.
    /// </exception>
    public PackingProblem ReadPacking()
    {
        Func<PackingDraft> read = _model.Packing ?? throw InputException.In(_file, PackingFaults.FormatHasNoContainers(Format));
        UnsupportedOptions.Refuse(_options, Format, _file);
        return new PackingOverrides(_file, _options, Format, read()).Apply();
    }
}
