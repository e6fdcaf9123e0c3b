namespace Kitbag.Formats;

/// <summary>Reads problems from files in any <see cref="FileFormat"/>, plain or packed with gzip.</summary>
public static partial class ProblemReader
{
    // Enough to tell encodings apart, and shorter than any line of JSON Lines, so a pipe is never waited on for more than it will send.
    private const int SignatureBytes = 24;

    /// <summary>Reads a file that holds one problem.</summary>
    /// <exception cref="InputException">The file is missing or malformed, holds several problems, or has containers.</exception>
    public static Problem Read(string path, ReadOptions? options = null) => Only(ReadAll(path, options), path).Read();

    /// <summary>Reads a stream that holds one problem, and leaves it open. The name stands in messages, and its extension hints at the format.</summary>
    /// <exception cref="InputException">The content is malformed, holds several problems, or has containers.</exception>
    public static Problem Read(Stream stream, string name, ReadOptions? options = null) => Only(ReadAll(stream, name, options), name).Read();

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
            (FileFormat format, IEnumerable<UnreadModel> problems) = Split(new InputBuffer(stream, name), name, given);
            long number = 0;
            foreach (UnreadModel model in problems)
            {
                if (number == 0)
                {
                    OptionChecks.RefuseWhatCannotApply(given, format, name);
                }

                yield return new ProblemEntry(++number, format, model, name, given);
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

    /// <summary>The content, without any gzip around it, and with its first bytes pending.</summary>
    internal static InputBuffer Unpack(InputBuffer input)
    {
        input.Fill(SignatureBytes);
        input = FormatDetector.IsGzip(input.Pending) ? input.Unpacked() : input;
        input.Fill(SignatureBytes);
        return input;
    }

    internal static ProblemEntry Only(IEnumerable<ProblemEntry> entries, string name) => entries.Take(2).ToList() is [ProblemEntry only]
        ? only
        : throw InputException.In(name, "the file holds several problems. Pick one with --problem, or list them with ProblemReader.ReadAll.");

    private static (FileFormat Format, IEnumerable<UnreadModel> Problems) Split(InputBuffer input, string name, ReadOptions options)
    {
        input = Unpack(input);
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
            FileFormat.Json => [UnreadModel.OfJson(new(text), options)],
            FileFormat.Csv => Table(text.Memory, name, format, options with { Encoding = null }),
            FileFormat.Bpplib => [new(Plain: null, () => PackingDraft.Of(BinPackingReader.ReadBpplib(text)))],
            FileFormat.Vbp => [new(Plain: null, () => PackingDraft.Of(BinPackingReader.ReadVbp(text)))],
            _ => SplitPlain(text, format, options).Select(read => new UnreadModel(read)),
        });
    }

    /// <summary>The problems of a format that cannot have containers.</summary>
    private static IEnumerable<Func<Problem>> SplitPlain(SourceText text, FileFormat format, ReadOptions options) => format switch
    {
        FileFormat.Lp => [() => LpReader.Read(text.WithPlainSpaces(), options)],
        FileFormat.Mps => [() => MpsReader.Read(text.WithPlainSpaces(), options)],
        FileFormat.OrLibrary1 => OrLibraryReader.SplitFirstLayout(text),
        FileFormat.OrLibrary2 => OrLibraryReader.SplitSecondLayout(text),
        FileFormat.Pisinger => PisingerReader.Split(text),
        FileFormat.Jooken => [() => JookenReader.Read(text)],
        FileFormat.Ukp => [() => UkpReader.Read(text)],
        FileFormat.Pabulib => [() => PabulibReader.Read(text, options)],
        _ => throw new ArgumentOutOfRangeException(nameof(options), format, "There is no such format."),
    };

    private static UnreadModel[] Table(ReadOnlyMemory<byte> content, string name, FileFormat format, ReadOptions options) =>
        [new(() => TableReader.Read(content, name, format, options), () => TableReader.ReadPacking(content, name, format, options))];
}
