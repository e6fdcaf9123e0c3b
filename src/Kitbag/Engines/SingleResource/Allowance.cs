namespace Kitbag.Engines.SingleResource;

/// <summary>The work that a <see cref="LossSearch"/> may take. It grows as the losses near the gap, since only then do the lists die out.</summary>
/// <param name="Least">What it gets while the moves lose nothing.</param>
/// <param name="Most">What it gets once the end is in sight.</param>
internal readonly record struct Allowance(long Least, long Most)
{
    /// <summary>The end is in sight once a better plan can afford only this many more moves.</summary>
    private const double MovesInSight = 1.5;

    public bool Covers(long work, long leastLoss, long gap) => work <= Least || (work <= Most && (double)work * gap <= MovesInSight * Most * leastLoss);
}
