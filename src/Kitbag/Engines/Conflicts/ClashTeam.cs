using Kitbag.Scheduling;

namespace Kitbag.Engines.Conflicts;

/// <summary>The threads of one proof. Each takes turns at the search and at a walk of its own.</summary>
/// <param name="board">The model and its standing.</param>
/// <param name="root">The graph.</param>
/// <param name="sets">The sets to price, or null to bound by covers.</param>
/// <param name="threads">The most threads.</param>
/// <param name="memory">Holds the room for their tables.</param>
internal sealed class ClashTeam(Scoreboard<long> board, ClashRoot root, ClashSets? sets, int threads, Budget memory)
{
    private const int PollsPerSlice = 5;

    /// <summary>Each further thread has tables to set up, so it starts this many times later than is usual.</summary>
    private const int ThreadDelay = 5;

    /// <summary>Further threads take at most this part of the memory that is free.</summary>
    private const int ThreadsInMemory = 4;

    private const int IdleWork = 1000;

    private readonly BranchPool _pool = new(board, new ClashBranch(ReadOnlyMemory<int>.Empty, VertexSet.All(root.Graph), root.Bound));
    private readonly List<ClashThread> _threads = [];

    /// <summary>Reserves its tables within the engine's memory. Null where there is no room for one thread.</summary>
    public static ClashTeam? Of(Scoreboard<long> board, ClashRoot root, ClashSets? sets, Budget engineMemory)
    {
        Budget memory = engineMemory.Part();
        long bytesEach = ClashSearch.Bytes(root.Graph) + (sets?.BytesOfBound ?? 0);
        int threads = (int)Math.Clamp(memory.FreeBytes / ThreadsInMemory / bytesEach, 1, board.Context.Threads);
        return memory.TryReserve((sets?.Bytes ?? 0) + (threads * bytesEach)) ? new ClashTeam(board, root, sets, threads, memory) : null;
    }

    /// <summary>Works until the turn ends or has taken this much.</summary>
    public void Run(Budget turn, long work, double walkShare)
    {
        Budget part = turn.Part(work);
        int started = 0;
        new Crew(threads, crew => Work(ThreadAt(crew is null ? Interlocked.Increment(ref started) : 0), crew, part, walkShare), part.End).Run();
    }

    public void Release() => memory.Release();

    private ClashThread ThreadAt(int index)
    {
        lock (_threads)
        {
            while (_threads.Count <= index)
            {
                IClashBound bound = sets is null ? new CoverBound(root.Graph, root.Price) : new SetBound(root.Graph, sets);
                _threads.Add(new ClashThread(new ClashSearch(board, root.Graph, _pool, bound), new ClashWalk(board, root.Graph, root.ValueOfWeight, _threads.Count)));
            }

            return _threads[index];
        }
    }

    private bool Work(ClashThread thread, Crew? crew, Budget part, double walkShare)
    {
        Tuning tuning = board.Context.Tuning;
        long slice = PollsPerSlice * tuning.WorkPerPoll;
        long work;
        do
        {
            if (part.Work > ThreadDelay * tuning.WorkBeforeThreads)
            {
                crew?.Recruit();
            }

            bool walks = tuning.Heuristics && thread.WalkCredit >= 0;
            work = walks ? thread.Walk.Advance(slice) : thread.Search.Advance(slice);
            if (work == 0)
            {
                Thread.Yield();
                work = IdleWork;
            }

            thread.WalkCredit += walks ? -work : walkShare * work;
        }
        while (part.CheckIn(work) && !board.IsProved);

        // Only the first thread is sure to take part in the next turn, if there is one.
        if (crew is null && !board.IsProved && !board.Context.ShouldStop)
        {
            part.Spend(thread.Search.HandOverAll());
        }

        return true;
    }

    private sealed record ClashThread(ClashSearch Search, ClashWalk Walk)
    {
        public double WalkCredit { get; set; }
    }
}
