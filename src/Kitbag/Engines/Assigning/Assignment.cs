namespace Kitbag.Engines.Assigning;

/// <summary>
/// A model read as jobs that each take exactly one of their options, where an option puts a weight in one bin at most.
/// A job that may stay undone has an option for that, and a piece that nothing ties to others is a job of its own.
/// </summary>
internal sealed class Assignment
{
    /// <summary>Prices are multiples of 1 ÷ <see cref="Unit"/>, and no finer than this.</summary>
    private const long FinestUnit = 1 << 16;

    /// <summary>Prices get room for this multiple of the widest difference in value within a job.</summary>
    private const long PriceHeadroom = 16;

    private readonly ZeroOneModel _model;
    private readonly int[] _pieces;

    private Assignment(ZeroOneModel model, List<int> starts, List<JobOption> options, List<long> capacities)
    {
        (_model, Starts, Capacities) = (model, [.. starts], [.. capacities, 0]);
        int count = options.Count;
        (_pieces, Jobs, Bins, Weights, Values) = (new int[count], new int[count], new int[count], new long[count], new long[count]);
        for (int job = 0; job < JobCount; job++)
        {
            (long best, long worst) = (long.MinValue, long.MaxValue);
            for (int option = Starts[job]; option < Starts[job + 1]; option++)
            {
                (Bins[option], Weights[option], Values[option], _pieces[option]) = options[option];
                (Jobs[option], best, worst) = (job, Math.Max(best, Values[option]), Math.Min(worst, Values[option]));
            }

            for (int option = Starts[job]; option < Starts[job + 1]; option++)
            {
                Values[option] -= best;
                HasOneOptionPerBin &= option == Starts[job] || Bins[option] != Bins[option - 1];
            }

            (Offset, Lowest, WidestSpread) = (Offset + best, Lowest + (worst - best), Math.Max(WidestSpread, best - worst));
        }

        PriceLimit = (1L << 59) / count;
        Unit = Math.Min(FinestUnit, PriceLimit / PriceHeadroom / WidestSpread);
    }

    public int JobCount => Starts.Length - 1;

    public int OptionCount => Jobs.Length;

    /// <summary>The bin of the options that use none. It comes after the real ones, and a job has one option in it at most.</summary>
    public int Outside => Capacities.Length - 1;

    /// <summary>Where each job's options start. They are in rising order of bin.</summary>
    public int[] Starts { get; }

    public int[] Jobs { get; }

    public int[] Bins { get; }

    public long[] Weights { get; }

    /// <summary>Each option's value less the best of its job, so none is positive.</summary>
    public long[] Values { get; }

    public long[] Capacities { get; }

    /// <summary>What a plan is worth in the model beyond its <see cref="Values"/>.</summary>
    public long Offset { get; }

    /// <summary>The least sum of <see cref="Values"/>.</summary>
    public long Lowest { get; }

    /// <summary>Whether no job has two options in one bin.</summary>
    public bool HasOneOptionPerBin { get; } = true;

    public long WidestSpread { get; } = 1;

    /// <summary>What values are multiplied by, so that prices are whole.</summary>
    public long Unit { get; }

    /// <summary>No price or multiplied value is larger in size, so a few sums of one for each option stay within a long.</summary>
    public long PriceLimit { get; }

    /// <summary>A lower bound on the jobs of the model's assignment, found without building it.</summary>
    /// <remarks>Each row with a demand must be a job, and so is each piece that no row or rule can tie to others.</remarks>
    public static long FewestJobs(IntegerModel<long> model)
    {
        long jobs = model.RowCount - model.Demand.AsSpan().Count(0);
        for (int item = 0; item < model.ItemCount; item++)
        {
            bool mayBeTied = model.Rules?.Competes(item) == true;
            foreach (int row in model.Use[item].Rows)
            {
                mayBeTied |= model.Demand[row] > 0 || model.Capacity[row] == 1;
            }

            jobs += mayBeTied ? 0 : ZeroOneModel.PiecesFor(model.Max[item]);
        }

        return jobs;
    }

    /// <summary>Null where the rows have another shape, or the values leave no room for prices.</summary>
    public static Assignment? Of(ZeroOneModel model)
    {
        if (FindTies(model) is not var (ties, isTied))
        {
            return null;
        }

        (List<long> capacities, int[] bins, long[] weights) = ([], new int[isTied.Length], new long[isTied.Length]);
        int outside = ties.AsSpan().Count(false);
        Array.Fill(bins, outside);
        for (int row = 0; row < ties.Length; row++)
        {
            if (ties[row])
            {
                continue;
            }

            foreach ((int piece, long amount) in model.Members[row])
            {
                if (bins[piece] != outside)
                {
                    return null;
                }

                (bins[piece], weights[piece]) = (capacities.Count, amount);
            }

            capacities.Add(model.High[row]);
        }

        (List<int> starts, List<JobOption> options) = ([0], new(isTied.Length + ties.Length));
        for (int row = 0; row < ties.Length; row++)
        {
            if (ties[row] && !model.Members[row].Rows.IsEmpty)
            {
                AddJob(model.Members[row].Rows, mayStayUndone: model.Low[row] <= 0);
            }
        }

        for (int piece = 0; piece < isTied.Length; piece++)
        {
            if (!isTied[piece])
            {
                AddJob([piece], mayStayUndone: true);
            }
        }

        return new Assignment(model, starts, options, capacities) is { Unit: > 0 } assignment ? assignment : null;

        void AddJob(ReadOnlySpan<int> pieces, bool mayStayUndone)
        {
            JobOption? bestOutside = mayStayUndone ? new JobOption(outside, 0, 0, -1) : null;
            foreach (int piece in pieces)
            {
                var option = new JobOption(bins[piece], weights[piece], model.Values[piece], piece);
                if (option.Bin != outside)
                {
                    options.Add(option);
                }
                else if (!(bestOutside?.Value >= option.Value))
                {
                    bestOutside = option;
                }
            }

            CollectionsMarshal.AsSpan(options)[starts[^1]..].Sort((one, other) => one.Bin - other.Bin);
            if (bestOutside is { } kept)
            {
                options.Add(kept);
            }

            starts.Add(options.Count);
        }
    }

    /// <summary>The sum of <see cref="Values"/> that gives this value in the model, kept within the sums that can matter.</summary>
    public long ToTarget(long value) => Math.Clamp(value - Offset, Lowest, 1);

    public long[] ToCounts(int[] chosen) => _model.ToCounts(chosen.Select(option => _pieces[option]).Where(piece => piece >= 0));

    public long ValueOf(int[] chosen)
    {
        long value = 0;
        foreach (int option in chosen)
        {
            value += Values[option];
        }

        return value;
    }

    /// <summary>What each bin has left under these options, which is negative where they do not fit.</summary>
    public long[] RoomsLeft(int[] chosen)
    {
        long[] rooms = [.. Capacities];
        foreach (int option in chosen)
        {
            rooms[Bins[option]] -= Weights[option];
        }

        return rooms;
    }

    /// <summary>Which rows are jobs, and which pieces are in one. Null where a row with a demand cannot be one.</summary>
    private static (bool[] Ties, bool[] IsTied)? FindTies(ZeroOneModel model)
    {
        (bool[] ties, bool[] isTied) = (new bool[model.Low.Length], new bool[model.Values.Length]);
        for (int row = 0; row < ties.Length; row++)
        {
            if (model.Low[row] > 0 && !(ties[row] = model.Low[row] == 1 && !model.Members[row].Rows.IsEmpty && TryTie(row)))
            {
                return null;
            }
        }

        for (int row = 0; row < ties.Length; row++)
        {
            ties[row] |= model.Low[row] <= 0 && model.High[row] == 1 && TryTie(row);
        }

        return (ties, isTied);

        bool TryTie(int row)
        {
            foreach ((int piece, long amount) in model.Members[row])
            {
                // Where "at least one" has only costs, dropping all pieces but one loses nothing, and only lightens the bins.
                if (isTied[piece] || amount > model.High[row] || (model.High[row] > 1 && model.Values[piece] > 0))
                {
                    return false;
                }
            }

            foreach (int piece in model.Members[row].Rows)
            {
                isTied[piece] = true;
            }

            return true;
        }
    }

    private readonly record struct JobOption(int Bin, long Weight, long Value, int Piece);
}
