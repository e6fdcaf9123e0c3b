using Kitbag.Formats;
using Kitbag.Frontend.Report;
using Kitbag.Web.Form;
using Kitbag.Web.Input;

namespace Kitbag.Web.Views;

/// <summary>How much of a reading is the user's own.</summary>
internal enum ReadingUse
{
    Whole,

    /// <summary>Its only fault is that the form still lacks a limit.</summary>
    Unfinished,

    /// <summary>The form cannot be read yet, so this is the survey's reading, and its columns' parts are only guesses.</summary>
    StandIn,
}

/// <summary>The file as it was read, with its faults.</summary>
internal static class ReadingView
{
    public static string Of(OpenFile file, FileReading reading, ReadingUse use)
    {
        var html = new Html { Wording = message => ControlWords.Of(file.WithoutName(message)) };
        InputException? fault = use == ReadingUse.Whole ? reading.Fault as InputException : null;
        if (reading.Table is { } table)
        {
            (table, List<(int Row, int Column, string Message)> faults) = FindFaults(file, reading, table, fault);
            html.AddNotes(fault is not null && faults.Count > 0 && faults[0].Row > table.HeadingRow ? [PageWords.Mending] : []);
            new TableView(table, faults, showsParts: use != ReadingUse.StandIn).AddTo(html);
        }
        else if (reading.Problem is { } problem)
        {
            ModelView.AddItems(html, problem.Items, [.. problem.Resources.Select(resource => resource.Name)]);
        }
        else if (reading.Packing is { } packing)
        {
            ModelView.AddItems(html, packing.Items, packing.Resources);
        }
        else if (fault is not null)
        {
            ModelView.AddExcerpt(html, file.Content, fault);
        }

        return html.ToString();
    }

    /// <summary>A reading ends at its first bad row. One that skips such rows finds the others, so that all can be mended at once.</summary>
    private static (SeenTable Table, List<(int Row, int Column, string Message)> Faults) FindFaults(OpenFile file, FileReading reading, SeenTable table, InputException? fault)
    {
        List<(int Row, int Column, string Message)> faults = [.. Placed(table, [fault, .. reading.Trace.Skipped])];
        bool isInRows = fault is not null && table.PlaceOf(fault)?.Row > table.HeadingRow && reading.Trace.Skipped.Count == 0;
        if (isInRows && new FileReading(file, reading.Line.SkippingBadRows()) is { Table: { } whole } lenient && whole.RowCount == table.RowCount)
        {
            return (whole, [.. faults.Concat(Placed(whole, lenient.Trace.Skipped)).DistinctBy(found => found.Row)]);
        }

        return (table, faults);
    }

    private static IEnumerable<(int Row, int Column, string Message)> Placed(SeenTable table, IEnumerable<InputException?> faults)
    {
        foreach (InputException fault in faults.OfType<InputException>())
        {
            if (table.PlaceOf(fault) is var (row, column))
            {
                yield return (row, column, fault.Message);
            }
        }
    }
}
