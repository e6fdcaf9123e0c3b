namespace Kitbag.Solving;

/// <summary>Passes the engines' reports on to the caller, ten times a second at most, and applies the gap limit.</summary>
internal sealed class ProgressMonitor(
    SolveContext context, IProgress<SolveProgress>? progress, Rational unit, int? maxTypes, BigInteger? knownValue, TimeSpan quietUntil = default)
{
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private BigInteger? _value = knownValue;
    private BigInteger? _bound;
    private TimeSpan _nextReport = quietUntil;

    /// <summary>Takes a report in the scaled model's units, and returns whether the gap is small enough to stop.</summary>
    public bool Listen(BigInteger? value, BigInteger bound)
    {
        lock (_gate)
        {
            _value = _value is null || value > _value ? value : _value;
            _bound = BigInteger.Max(BigInteger.Min(bound, _bound ?? bound), _value ?? BigInteger.Min(bound, _bound ?? bound));
            if (progress is not null && context.Elapsed is var now && now >= _nextReport)
            {
                _nextReport = now + Interval;
                progress.Report(new SolveProgress(unit * _value, unit * _bound, maxTypes, now));
            }

            return context.Options.Gap.Sign > 0 && RelativeGap.Between(_value, _bound) <= context.Options.Gap;
        }
    }
}
