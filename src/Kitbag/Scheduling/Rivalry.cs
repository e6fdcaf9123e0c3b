namespace Kitbag.Scheduling;

/// <summary>
/// Divides the work between two searches that can each prove a model. The one that reached the other's bound with less work gets
/// a share of 1, and the other less. Until both have had a fair try, an estimate made beforehand counts too.
/// </summary>
internal sealed class Rivalry
{
    /// <summary>Neither is ever shut out, since a search may be slow to start and quick to end.</summary>
    private const double LargestEdge = 24;

    /// <summary>A search that needs half the work gets this power of two times the share.</summary>
    private const double Steepness = 2;

    /// <summary>The holder proves its bounds in leaps, so between them it seems about this much slower than it is.</summary>
    private const double HolderAllowance = 1.5;

    private volatile Forethought? _challenge;

    public Contender Holder { get; } = new();

    public Contender Challenger { get; } = new();

    public double HolderShare => Math.Min(1, 1 / Edge);

    public double ChallengerShare => Math.Min(1, Edge);

    /// <summary>The challenger's share ÷ the holder's.</summary>
    public double Edge
    {
        get
        {
            if (_challenge is not var (estimate, fairTry))
            {
                return 0;
            }

            double tried = Math.Min(Holder.Work, Challenger.Work);
            double measured = Math.Clamp(Math.Pow(MeasuredEdge(), Steepness), 1 / LargestEdge, LargestEdge);
            return Math.Exp(double.Lerp(Math.Log(estimate), Math.Log(measured), tried / (tried + fairTry)));
        }
    }

    /// <param name="edge">The estimate.</param>
    /// <param name="fairTry">The work for each at which the estimate and the record count alike.</param>
    public void Challenge(double edge, double fairTry) => _challenge = new(Math.Min(edge, LargestEdge), fairTry);

    private double MeasuredEdge()
    {
        double weaker = Math.Max(Holder.Bound, Challenger.Bound);
        return Holder.Bound == Challenger.Bound ? 1 : (Holder.WorkToPass(weaker) + 1) / (HolderAllowance * (Challenger.WorkToPass(weaker) + 1));
    }

    private sealed record Forethought(double Edge, double FairTry);
}
