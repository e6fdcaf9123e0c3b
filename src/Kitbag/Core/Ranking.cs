namespace Kitbag.Core;

/// <summary>A plan held as its changes to another plan, which many variants share.</summary>
internal sealed record Variant<T>(T[] Basis, (int Item, T Count)[] Changes);

/// <summary>What an engine adds to its best plan where several were asked for.</summary>
/// <param name="RunnersUp">The next best plans, in order.</param>
/// <param name="ProvedPlans">How many plans, counting from the best, no plan outside the list beats.</param>
internal sealed record Ranking<T>(Variant<T>[] RunnersUp, int ProvedPlans) where T : struct, IBinaryInteger<T>
{
    /// <summary>The same plans in another model. Each basis is converted once, and stays shared.</summary>
    public Ranking<TTo> Convert<TTo>(Func<T[], TTo[]> convertPlan, Converter<(int Item, T Count), (int Item, TTo Count)> convertChange)
        where TTo : struct, IBinaryInteger<TTo>
    {
        Dictionary<T[], TTo[]> bases = RunnersUp.Select(plan => plan.Basis).Distinct().ToDictionary(basis => basis, convertPlan);
        return new(Array.ConvertAll(RunnersUp, plan => new Variant<TTo>(bases[plan.Basis], Array.ConvertAll(plan.Changes, convertChange))), ProvedPlans);
    }
}
