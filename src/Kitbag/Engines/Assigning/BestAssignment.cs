namespace Kitbag.Engines.Assigning;

/// <summary>The best plan that the engine has met, wanted or not. Those that are wanted go on to the scoreboard. Threads share it.</summary>
internal sealed class BestAssignment(Scoreboard<long> board, Assignment assignment)
{
    private readonly Lock _gate = new();

    /// <summary>An option for each job. The array is replaced, and never written to.</summary>
    public int[]? Plan { get; private set; }

    public long Value { get; private set; } = long.MinValue;

    /// <summary>Takes an option for each job, which need not fit.</summary>
    public void Offer(int[] chosen)
    {
        long value = assignment.ValueOf(chosen);
        lock (_gate)
        {
            if (value < Value || assignment.RoomsLeft(chosen).AsSpan().ContainsAnyInRange(long.MinValue, -1))
            {
                return;
            }

            (Value, Plan) = (value, [.. chosen]);
            if (assignment.Offset + value >= board.Now.Needed)
            {
                board.Offer(assignment.ToCounts(chosen));
            }
        }
    }
}
