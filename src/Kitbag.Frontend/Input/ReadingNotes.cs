namespace Kitbag.Frontend.Input;

/// <summary>Shows what was assumed or left out of the input, and keeps it for the report. Safe to call from several threads.</summary>
internal sealed class ReadingNotes(IInputHost host)
{
    // A stream of problems may bring notes without end, and a report is for one problem.
    private const int MostKept = 100;

    private readonly List<string> _kept = [];

    public void Add(string note)
    {
        host.Note(note);
        lock (_kept)
        {
            if (_kept.Count < MostKept)
            {
                _kept.Add(note);
            }
        }
    }

    public string[] ToArray()
    {
        lock (_kept)
        {
            return [.. _kept];
        }
    }
}
