using Kitbag.Web.Form;

namespace Kitbag.Web.Input;

/// <summary>Reads the open file, and keeps the last reading, since a large file takes seconds.</summary>
internal sealed class Readings(OpenFile file)
{
    private FileReading? _last;

    public OpenFile File => file;

    public FileReading For(CommandLine line)
    {
        if (_last is null || _last.Line.IsPack != line.IsPack || !_last.Line.Arguments.SequenceEqual(line.Arguments))
        {
            // The old one is let go first, so that the two are never in memory together.
            _last = null;
            _last = new FileReading(file, line);
        }

        return _last;
    }
}
