using Kitbag.Scheduling;

namespace Kitbag.Engines.Conflicts;

/// <summary>The threads of one proof. Each takes turns at the search and at a walk of its own.</summary>
/// <param name="board">The model and its standing.</param>
/// <param name="root">The graph.</param>
/// <param name="sets">The sets to price, or null to bound by covers.</param>
internal sealed class ClashTeam(Scoreboard<long> board, ClashRoot root, ClashSets? sets)
{
    private const int PollsPerSlice = 5;

    /// <summary>Each further thread has tables to set up, so it starts this many times later than is usual.</summary>
    private const int ThreadDelay = 5;

    /// <summary>Further threads take at most this part of the memory that is free.</summary>
    private const int ThreadsInMemory = 4;

    private const int IdleWork = 1000;

    private readonly BranchPool _pool = new(board, new ClashBranch([], VertexSet.All(root.Graph), root.Bound));
    private readonly List<ClashThread> _threads = [];

    /// <summary>Works until the turn ends or has taken this much. Returns false where there is no memory for that.</summary>
    public bool TryRun(Budget turn, long work, double walkShare)
    {
        Budget part = turn.Part(work);
        long bytesEach = ClashSearch.Bytes(root.Graph) + (sets?.BytesOfBound ?? 0);
        int threads = (int)Math.Clamp(part.FreeBytes / ThreadsInMemory / bytesEach, 1, board.Context.Threads);
        if (!part.TryReserve(ClashGraph.Bytes(root.Graph.Count) + (threads * bytesEach)))
        {
            return false;
        }

        int started = 0;
        new Crew(threads, crew => Work(ThreadAt(crew is null ? Interlocked.Increment(ref started) : 0), crew, part, walkShare), part.End).Run();
        part.Release();
        return true;
    }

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

        // Only the first thread is sure to run again.
        if (crew is null)
        {
            thread.Search.HandOverAll();
        }

        return true;
    }

    private sealed record ClashThread(ClashSearch Search, ClashWalk Walk)
    {
        public double WalkCredit { get; set; }
    }
}
