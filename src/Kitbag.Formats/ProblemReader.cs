namespace Kitbag.Formats;

/// <summary>Reads problems from files in any <see cref="FileFormat"/>, plain or packed with gzip.</summary>
public static partial class ProblemReader
{
    // Enough to tell encodings apart, and shorter than any line of JSON Lines, so a pipe is never waited on for more than it will send.
    private const int SignatureBytes = 24;

    /// <summary>Reads a file that holds one problem.</summary>
    /// <exception cref="InputException">The file is missing or malformed, or holds several problems.</exception>
    public static Problem Read(string path, ReadOptions? options = null) => ReadOnly(ReadAll(path, options), path);

    /// <summary>Reads a stream that holds one problem, and leaves it open. The name stands in messages, and its extension hints at the format.</summary>
    /// <exception cref="InputException">The content is malformed, or holds several problems.</exception>
    public static Problem Read(Stream stream, string name, ReadOptions? options = null) => ReadOnly(ReadAll(stream, name, options), name);

    /// <summary>Lists a file's problems lazily: at least one.</summary>
    /// <exception cref="InputException">Thrown while enumerating: the file is missing, or no further problem can be told apart.</exception>
    public static IEnumerable<ProblemEntry> ReadAll(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Entries();

        IEnumerable<ProblemEntry> Entries()
        {
            using FileStream stream = Open(path);
            foreach (ProblemEntry entry in ReadAll(stream, path, options))
            {
                yield return entry;
            }
        }
    }

    /// <summary>Lists a stream's problems lazily: at least one. Enumerate it once. The stream is left open.</summary>
    /// <exception cref="InputException">Thrown while enumerating: no further problem can be told apart.</exception>
    public static IEnumerable<ProblemEntry> ReadAll(Stream stream, string name, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return Entries(options ?? new ReadOptions());

        IEnumerable<ProblemEntry> Entries(ReadOptions given)
        {
            OptionChecks.RefuseContradictions(given, name);
            given = given.WithExactLimits();
            (FileFormat format, IEnumerable<Func<Problem>> problems) = Split(new InputBuffer(stream, name), name, given);
            var overrides = new Overrides(name, given, format);
            long number = 0;
            foreach (Func<Problem> read in problems)
            {
                if (number == 0)
                {
                    OptionChecks.RefuseWhatCannotApply(given, format, name);
                }

                yield return new ProblemEntry(++number, format, () => overrides.Apply(read()));
            }

            if (number == 0)
            {
                throw InputException.In(name, "there is no problem in it: it is empty. Check that it is the right file, and that it was saved.");
            }
        }
    }

    internal static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.In(path, fault switch
            {
                _ when Directory.Exists(path) => "this is a folder. Name a file in it.",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file. Check its name and folder.",
                UnauthorizedAccessException => "reading it is not permitted. Check the file's permissions.",
                _ => $"it cannot be opened ({fault.Message.TrimEnd('.')}). Close other programs that hold it, and try again.",
            }, fault);
        }
    }

    private static Problem ReadOnly(IEnumerable<ProblemEntry> entries, string name) => entries.Take(2).ToList() is [ProblemEntry only]
        ? only.Read()
        : throw InputException.In(name, "the file holds several problems. Pick one with --problem, or list them with ProblemReader.ReadAll.");

    private static (FileFormat Format, IEnumerable<Func<Problem>> Problems) Split(InputBuffer input, string name, ReadOptions options)
    {
        input.Fill(SignatureBytes);
        input = FormatDetector.IsGzip(input.Pending) ? input.Unpacked() : input;
        input.Fill(SignatureBytes);
        if (options.Format == FileFormat.Xlsx || (options.Format is null && FormatDetector.IsWorkbook(input.Pending)))
        {
            return (FileFormat.Xlsx, Table(input.TakeAll(), name, FileFormat.Xlsx, options));
        }

        FileFormat? named = FormatDetector.ByExtension(name);
        if ((options.Format ?? named) != FileFormat.JsonLines)
        {
            input.RefuseOversized();
        }

        if (TextDecoder.FindWideEncoding(input.Pending, options) is { } wide)
        {
            (input, options) = (input.Transcoded(wide), options with { Encoding = null });
        }
        else if (input.Pending.StartsWith((byte)0))
        {
            TextDecoder.RefuseBinary(input.Pending, name);
        }

        input.Watch(start => LargeInput.ChooseGauge(start, name, options));
        bool mayBeJsonLines = options.Format is null && named is null or FileFormat.Json;
        if ((options.Format ?? named) == FileFormat.JsonLines || (mayBeJsonLines && JsonLinesReader.Recognises(input, named == FileFormat.Json)))
        {
            return (FileFormat.JsonLines, JsonLinesReader.Split(input, name, options));
        }

        var text = new SourceText(TextDecoder.NarrowToUtf8(input.TakeAll(), name, options), name);
        if (Scanner.Trim(text.Span).IsEmpty)
        {
            return (default, []);
        }

        FileFormat format = options.Format ?? FormatDetector.OfText(text, named, options);
        return (format, format switch
        {
            FileFormat.Json => [() => JsonProblemReader.Read(text, options)],
            FileFormat.Csv => Table(text.Memory, name, format, options with { Encoding = null }),
            FileFormat.Lp => [() => LpReader.Read(text.WithPlainSpaces(), options)],
            FileFormat.Mps => [() => MpsReader.Read(text.WithPlainSpaces(), options)],
            FileFormat.OrLibrary1 => OrLibraryReader.SplitFirstLayout(text),
            FileFormat.OrLibrary2 => OrLibraryReader.SplitSecondLayout(text),
            FileFormat.Pisinger => PisingerReader.Split(text),
            FileFormat.Jooken => [() => JookenReader.Read(text)],
            FileFormat.Ukp => [() => UkpReader.Read(text)],
            FileFormat.Pabulib => [() => PabulibReader.Read(text, options)],
            _ => throw new ArgumentOutOfRangeException(nameof(options), format, "There is no such format."),
        });
    }

    private static Func<Problem>[] Table(ReadOnlyMemory<byte> content, string name, FileFormat format, ReadOptions options) =>
        [() => TableReader.Read(content, name, format, options)];
}
