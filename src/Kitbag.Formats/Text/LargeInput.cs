namespace Kitbag.Formats;

/// <summary>Judges large text by its start, so that it can be refused before all of it is in memory.</summary>
internal static class LargeInput
{
    /// <summary>The gauge for the format that the start suggests, or null where only the file's size is limited.</summary>
    public static LineGauge? ChooseGauge(ReadOnlyMemory<byte> start, string name, ReadOptions options)
    {
        var text = new SourceText(TextDecoder.NarrowToUtf8(WholeWords(start), name, options with { OnNote = null }), name);
        FileFormat? named = FormatDetector.ByExtension(name);
        if (Scanner.Trim(text.Span).IsEmpty && (options.Format ?? named) != FileFormat.Csv)
        {
            return new LineGauge(name) { HasItemLines = false };
        }

        FileFormat format = options.Format ?? FormatDetector.OfText(text, named, options);
        switch (options.Format is null && format == FileFormat.OrLibrary1 && JookenReader.MayStart(text.Span) ? FileFormat.Jooken : format)
        {
            case FileFormat.Csv when options.Format is null && named is null && MayHideFormat(text):
                return null;
            case FileFormat.Csv:
                return new LineGauge(name, CsvGrid.SeparatorOf(text.Memory, name, options, TableLayout.Wanted(options)))
                {
                    Resources = Math.Max(options.Capacities.Count, options.Demands.Count),
                };
            case FileFormat.Pabulib:
                return new LineGauge(name, PabulibSections.SeparatorOf(text, options));
            case FileFormat.Pisinger:
                return new LineGauge(name) { DashesEndProblem = true };
            case FileFormat.Jooken or FileFormat.Ukp:
                return new LineGauge(name);
            case FileFormat.Bpplib or FileFormat.Vbp:
            case FileFormat.OrLibrary1 when options.Format is null && BinPackingReader.MayStartList(text.Span):
                return new LineGauge(name) { HasItemLines = false };
            case FileFormat.OrLibrary1 or FileFormat.OrLibrary2:
                OrLibraryReader.CheckStart(text, format);
                return new LineGauge(name) { HasItemLines = false };
            default:
                return null;
        }
    }

    // The start may end within a word, or within a character. A space, or failing that an ASCII sign, is a safe place to cut.
    private static ReadOnlyMemory<byte> WholeWords(ReadOnlyMemory<byte> start)
    {
        int space = start.Span.LastIndexOfAnyInRange((byte)0, (byte)' ');
        return start[..((space >= start.Length / 2 ? space : start.Span.LastIndexOfAnyInRange((byte)0, (byte)'?')) + 1)];
    }

    // JSON Lines may open with a comment, and LP is recognised only after its objective. Both may have very long lines.
    private static bool MayHideFormat(SourceText start) =>
        start.Span.IndexOf("\n{\""u8) >= 0 || LpReader.Recognises(new SourceText((byte[])[.. start.Span, .. "\nSubject To\n"u8], start.Name));
}
