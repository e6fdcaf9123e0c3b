namespace Kitbag.Solving;

/// <summary>What earlier work on a problem has found.</summary>
/// <param name="Plan">A verified plan, or null.</param>
/// <param name="Bound">A proved bound. A plan needs one.</param>
/// <param name="QuietUntil">When progress may next be reported.</param>
internal readonly record struct HeadStart(Plan? Plan, Rational? Bound, TimeSpan QuietUntil = default)
{
    public BigInteger? ValueIn(Rational unit) => (Plan?.Value / unit)?.Floor();

    /// <summary>The better plan and the better bound, in a problem that maximises.</summary>
    public HeadStart With(Plan plan, Rational bound) => new(Plan?.Value > plan.Value ? Plan : plan, Bound < bound ? Bound : bound);
}
