using Kitbag.Bounds.Kernel;
using Kitbag.Linear;

namespace Kitbag.Engines.Cutting;

/// <summary>
/// Tightens the root with cuts, and then searches a tree. Whenever the root's bound and the best plan fix enough counts, it starts
/// again on the smaller program, with the cuts that still bind. It can pause and go on.
/// </summary>
internal sealed class BranchAndCut(Quest quest, LossHistory history, CutSchedule cuts, Budget memory)
{
    /// <summary>The share of counts that must be fixed for a fresh start: at the root, and once there is a tree to lose.</summary>
    private const double ShareToRestart = 0.2;
    private const double ShareToLeaveTree = 0.25;

    /// <summary>A tree that has less than this share of the root's gap left is seen through.</summary>
    private const double GapToLeaveTree = 0.4;

    /// <summary>The tree is looked at whenever its work has grown by this factor, and first after this many polls.</summary>
    private const double LookGrowth = 1.5;
    private const int PollsBeforeLook = 20;

    private Budget _tables = memory.Part();
    private Workbench? _root;
    private Tree? _tree;
    private bool _hasDived;
    private long _treeWork;
    private long _nextLook;

    /// <summary>The root as it last stood solved.</summary>
    public RootPicture? Picture { get; private set; }

    /// <summary>Whether the part is searched, so that it holds no plan that is still wanted.</summary>
    public bool IsDone { get; private set; }

    /// <summary>Whether even the first relaxation cannot be solved, for lack of memory or accuracy.</summary>
    public bool IsStuck { get; private set; }

    public void Advance(Budget turn, int threads)
    {
        while (!IsDone && !IsStuck && !quest.Board.IsProved && !turn.IsSpent)
        {
            if (_tree is not null)
            {
                SearchTree(_tree, turn, threads);
                continue;
            }

            using var pace = new Pace(quest.Board, turn);
            while (_tree is null && !IsDone && !IsStuck && pace.MayGoOn)
            {
                StepAtRoot(_root ??= NewRoot(), pace);
            }
        }

        if (IsDone)
        {
            quest.Limit(double.NegativeInfinity);
        }

        if (IsStuck)
        {
            _root = null;
            _tables.Release();
        }
    }

    private Workbench NewRoot()
    {
        LinearProgram program = quest.Part.Program;
        _tables.Reserve(2 * program.Bytes);
        return new Workbench(quest, new Domains(program.WithoutCuts), new KernelSimplex(program, _tables));
    }

    private void StepAtRoot(Workbench root, Pace pace)
    {
        if (!TrySolve(root, pace) || memory.IsSpent)
        {
            return;
        }

        RootPicture picture = Picture = new RootPicture(root);
        root.Continue(pace, 8L * picture.Levels.Length);
        if (!cuts.IsWithinStage && picture.ShareFixed(quest.Needed) >= ShareToRestart)
        {
            Restart(pace.Turn);
        }
        else if (!_hasDived)
        {
            _hasDived = true;
            root.Continue(pace, quest.Record is null ? 0 : picture.OfferGreedyPlan());
            Dive.Run(root, pace);
        }
        else if (!cuts.TryStep(root, picture.Bound, pace))
        {
            _tree = new Tree(root, picture.Bound, history, _tables);
            (_treeWork, _nextLook) = (0, (PollsBeforeLook * quest.Board.Context.Tuning.WorkPerPoll) + (root.Work / 4));
        }
    }

    /// <summary>Solves the relaxation and narrows the ranges by it, until neither changes the other. Returns false where that ends the search or the turn.</summary>
    private bool TrySolve(Workbench root, Pace pace)
    {
        Pivoting end = root.Solve(pace);
        IsDone = end == Pivoting.Closed || !root.TryNarrowByBound();
        IsStuck = end == Pivoting.Stuck && Picture is null;
        if (IsDone)
        {
            return false;
        }

        quest.Limit(root.Simplex.Proof.Bound);
        long pivots = root.Simplex.Pivots;
        end = end == Pivoting.Optimal ? root.Solve(pace) : end;
        IsDone = end == Pivoting.Closed;
        return !IsStuck && (end == Pivoting.Stuck || (end == Pivoting.Optimal && root.Simplex.Pivots == pivots));
    }

    private void SearchTree(Tree tree, Budget turn, int threads)
    {
        Budget stretch = turn.Part(_nextLook - _treeWork);
        tree.Search(stretch, threads);
        _treeWork += stretch.Work;
        IsDone = tree.IsSearched;
        if (!IsDone && _treeWork >= _nextLook && !memory.IsSpent)
        {
            (_nextLook, long needed) = ((long)(LookGrowth * _treeWork) + 1, quest.Needed);
            if (Picture!.ShareFixed(needed) >= ShareToLeaveTree && tree.Bound - needed > GapToLeaveTree * (Picture.Bound - needed))
            {
                cuts.Renew();
                Restart(turn);
            }
        }
    }

    private void Restart(Budget turn)
    {
        (RootPicture picture, long needed) = (Picture!, quest.Needed);
        (int[] low, int[] high) = picture.RangesFor(needed);
        Subprogram? part = picture.Bound < needed ? null : picture.Quest.Part.Within(low, high, turn);
        _tables.Release();
        (_tables, _tree, _root, IsDone) = (memory.Part(), null, null, part is null);
        if (part is not null)
        {
            quest = quest with { Part = part };
            _root = NewRoot();
            _root.Simplex.Install(picture.BasisIn(part), _root.Domains);
        }
    }
}
