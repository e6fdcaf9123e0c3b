namespace Kitbag.Formats;

/// <summary>Works out from the ballots what a file's table of projects leaves out.</summary>
internal static class PabulibBallots
{
    /// <summary>For each project's id, how many ballots name it, or else the sum of the points that they give it.</summary>
    public static Dictionary<string, Rational> Tally(Header ballots, IEnumerable<string> projects, bool addsPoints)
    {
        Grid grid = ballots.Grid;
        int voteColumn = Require(ballots, "vote");
        int pointsColumn = addsPoints ? Require(ballots, "points") : -1;
        Dictionary<string, Rational> tally = projects.Distinct().ToDictionary(id => id, _ => default(Rational));
        for (int row = ballots.Row + 1; row < grid.RowCount; row++)
        {
            if (grid.FilledWidth(row) > ballots.Width)
            {
                throw grid.Fault(row, $"{RowFault.OfSlippedRow(ballots, row).Text}.");
            }

            string[] ids = ListAt(grid, row, voteColumn);
            Rational[]? points = addsPoints ? ReadPoints(grid, row, pointsColumn, ids.Length) : null;
            for (int place = 0; place < ids.Length; place++)
            {
                if (!tally.TryGetValue(ids[place], out Rational sum))
                {
                    throw grid.Fault(row, voteColumn, $"the ballot names project {Phrases.Quote(ids[place])}, which is not listed. Add it under PROJECTS, or correct the ballot.");
                }

                // A ballot that names a project twice is still one vote for it.
                tally[ids[place]] = sum + (points?[place] ?? (Array.IndexOf(ids, ids[place]) == place ? 1 : 0));
            }
        }

        return tally;
    }

    private static int Require(Header ballots, string heading) => ballots.Matching(heading) is [int column]
        ? column
        : throw ballots.Grid.Fault(ballots.Row, $"the ballots need one column headed {heading}, since the projects lack their tally. Add it, or choose the value with --value. {ballots.Choices}");

    private static string[] ListAt(Grid grid, int row, int column) =>
        grid[row, column] is "None" ? [] : grid[row, column].ToString().Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static Rational[] ReadPoints(Grid grid, int row, int column, int count)
    {
        string[] points = ListAt(grid, row, column);
        return points.Length == count ? Array.ConvertAll(points, text => Rational.TryParse(text, out Rational number) ? number : throw Fault()) : throw Fault();

        InputException Fault() => grid.Fault(row, column, $"the ballot names {count} projects, but its points are {Phrases.Quote(grid[row, column])}. Give one number for each, with commas between.");
    }
}
