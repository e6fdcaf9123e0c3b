using Kitbag.Bounds.Kernel;
using Kitbag.Linear;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Cutting;

/// <summary>The search below a root, which can pause and go on. Each thread has a relaxation of its own.</summary>
internal sealed class Tree
{
    /// <summary>Waiting twigs take at most this part of the free memory.</summary>
    private const int PathsInMemory = 4;

    private readonly Quest _quest;
    private readonly LinearProgram _program;
    private readonly LossHistory _history;
    private readonly Budget _memory;
    private readonly CountRange[] _rootRanges;
    private readonly Stack<Climber> _resting = [];
    private readonly TwigQueue _queue;
    private readonly int _mostThreads;

    public Tree(Workbench root, double bound, LossHistory history, Budget memory)
    {
        (_quest, _program, _history, _memory, _rootRanges) = (root.Quest, root.Simplex.Program, history, memory, root.Domains.ChangesSince(0));
        long queueBytes = Math.Min(2 * _quest.Board.Context.Tuning.PathBytes * _quest.Board.Context.Threads, memory.FreeBytes / PathsInMemory);
        long bytesEach = _program.Bytes + (4L * sizeof(double) * root.Simplex.Basis.Size * root.Simplex.Basis.Size);
        _mostThreads = (int)Math.Clamp(memory.FreeBytes / ((2 * bytesEach) + 1), 1, _quest.Record is null ? 1 : _quest.Board.Context.Threads);
        memory.Reserve(queueBytes + (_mostThreads * _program.Bytes));
        _queue = new TwigQueue(queueBytes);
        _queue.Add(new Twig(null, default, false, bound, root.Simplex.Basis.Members()));
        _resting.Push(new Climber(root, _queue, history));
    }

    /// <summary>No plan that is still to be found is worth more.</summary>
    public double Bound => _queue.Bound;

    public bool IsSearched => Bound < _quest.Needed;

    public void Search(Budget turn, int threads)
    {
        _queue.SetPaused(false);
        new Crew(Math.Min(threads, _mostThreads), Climb, Stop).Run();

        bool Climb(Crew? crew)
        {
            using var pace = new Pace(_quest.Board, turn, crew);
            Climber climber = TakeResting() ?? NewClimber();
            bool isFinished = climber.Search(pace);
            lock (_resting)
            {
                _resting.Push(climber);
            }

            return isFinished;
        }

        void Stop()
        {
            turn.End();
            _queue.SetPaused(true);
        }
    }

    private Climber? TakeResting()
    {
        lock (_resting)
        {
            return _resting.TryPop(out Climber? climber) ? climber : null;
        }
    }

    private Climber NewClimber()
    {
        var domains = new Domains(_program.WithoutCuts);
        domains.Replay(_rootRanges);
        return new Climber(new Workbench(_quest, domains, new KernelSimplex(_program, _memory)), _queue, _history);
    }
}
