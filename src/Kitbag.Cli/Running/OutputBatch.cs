using System.Buffers;
using System.Runtime.ExceptionServices;
using Kitbag.Cli.Hosting;
using Kitbag.Frontend;

namespace Kitbag.Cli.Running;

/// <summary>Gathers answers for a moment before it prints them, since a write costs as much as a small solve.</summary>
internal sealed class OutputBatch : IDisposable
{
    private const int MostBytes = 1 << 16;
    private const int MostMilliseconds = 20;

    private readonly ArrayBufferWriter<byte> _pending = new();
    private readonly Lock _gate = new();
    private readonly Terminal _terminal;
    private readonly Timer _timer;
    private ExceptionDispatchInfo? _fault;

    public OutputBatch(Terminal terminal) => (_terminal, _timer) = (terminal, new Timer(_ => TryFlush(), state: null, MostMilliseconds, MostMilliseconds));

    public void Add(ReadOnlySpan<byte> bytes)
    {
        lock (_gate)
        {
            _pending.Write(bytes);
            if (_pending.WrittenCount >= MostBytes)
            {
                Flush();
            }
        }
    }

    /// <summary>Prints what is pending, and throws if this or any earlier write failed.</summary>
    public void Flush()
    {
        TryFlush();
        _fault?.Throw();
    }

    public void Dispose()
    {
        _timer.Dispose();
        Flush();
    }

    private void TryFlush()
    {
        lock (_gate)
        {
            try
            {
                if (_pending.WrittenCount > 0 && _fault is null)
                {
                    _terminal.Write(_pending.WrittenSpan);
                    _pending.ResetWrittenCount();
                }
            }
            catch (UsageException exception)
            {
                _fault = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
