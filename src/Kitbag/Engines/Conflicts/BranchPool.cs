namespace Kitbag.Engines.Conflicts;

/// <summary>Holds the branches that no thread is searching, between threads and between turns, and reports the bound of all that are left.</summary>
internal sealed class BranchPool(Scoreboard<long> board, ClashBranch root)
{
    private readonly Lock _gate = new();
    private readonly List<ClashBranch> _branches = [root];
    private readonly Dictionary<ClashSearch, long> _boundsHeld = [];

    /// <summary>Whether a thread has asked for a branch in vain.</summary>
    public bool IsWanted { get; private set; }

    public ClashBranch? Take(ClashSearch search)
    {
        lock (_gate)
        {
            IsWanted = _branches.Count == 0;
            if (IsWanted)
            {
                return null;
            }

            ClashBranch branch = _branches[^1];
            _branches.RemoveAt(_branches.Count - 1);
            _boundsHeld[search] = branch.Bound;
            return branch;
        }
    }

    public void Add(ClashBranch branch)
    {
        lock (_gate)
        {
            _branches.Add(branch);
            IsWanted = false;
        }
    }

    /// <summary>Takes the bound of what the search still holds, which is negative where it holds nothing.</summary>
    public void Report(ClashSearch search, long bound)
    {
        lock (_gate)
        {
            _boundsHeld[search] = bound;
            foreach (long held in _boundsHeld.Values)
            {
                bound = Math.Max(bound, held);
            }

            foreach (ClashBranch branch in _branches)
            {
                bound = Math.Max(bound, branch.Bound);
            }

            board.Limit(bound);
        }
    }
}
