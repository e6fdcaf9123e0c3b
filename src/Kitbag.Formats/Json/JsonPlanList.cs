using System.Collections.Immutable;

namespace Kitbag.Formats;

/// <summary>Reads an answer's plans. Each must keep every limit and be worth what it states; they must differ, and come best first.</summary>
internal static class JsonPlanList
{
    private const string EntryExample = """{"name": "tiles", "count": 20}""";
    private const string PlanExample = $$"""{"value": 5, "items": [{{EntryExample}}]}""";

    private static readonly JsonFields PlanFields = new("a plan", "value", "items") { AllowsOthers = true };
    private static readonly JsonFields EntryFields = new("an entry", "name", "count") { AllowsOthers = true };

    private static readonly EqualityComparer<Plan> SameCounts = EqualityComparer<Plan>.Create(
        (first, second) => first!.Taken().SequenceEqual(second!.Taken()),
        plan => plan.Taken().Aggregate(0, HashCode.Combine));

    public static ImmutableArray<Plan> Read(in JsonCursor answer, JsonFields answerFields, Problem problem)
    {
        Plan best = ReadPlan(answer, problem);
        if (!answer.Has(answerFields, "plans", out JsonCursor list))
        {
            return [best];
        }

        ImmutableArray<Plan> plans = ReadList(list, problem);
        return plans is [Plan first, ..] && SameCounts.Equals(first, best)
            ? plans
            : throw list.Fault("the list does not start with the answer's own plan. Give the solution as it was written.");
    }

    private static ImmutableArray<Plan> ReadList(JsonCursor json, Problem problem)
    {
        json.ExpectList($"[{PlanExample}]");
        List<Plan> plans = [];
        var earlier = new HashSet<Plan>(SameCounts);
        while (json.NextElement())
        {
            if (plans.Count == Limits.Plans)
            {
                throw json.Fault($"there are more plans than the limit of {Limits.Plans}. Remove some.");
            }

            Plan plan = ReadPlan(json, problem);
            bool beatsLast = plans is [.., Plan last] && problem.Rank(plan.Value, last.Value) < 0;
            if (beatsLast || !earlier.Add(plan))
            {
                throw json.Fault("this plan repeats or beats an earlier one. List different plans, best first.");
            }

            plans.Add(plan);
            json.Skip();
        }

        return [.. plans];
    }

    private static Plan ReadPlan(in JsonCursor json, Problem problem)
    {
        json.ExpectObject(PlanExample);
        JsonCursor items = json.Required(PlanFields, "items", $"[{EntryExample}]");
        Verification verification = Verifier.Verify(problem, ReadCounts(items, problem).ToImmutable());
        if (!verification.IsFeasible)
        {
            throw items.Fault($"the plan breaks a limit of its model: {verification.Violations[0]}");
        }

        Plan plan = verification.Plan;
        JsonCursor value = json.Required(PlanFields, "value", "5");
        return value.Number(likely: plan.Value) == plan.Value
            ? plan
            : throw value.Fault($"the plan's items are worth {Wording.Quote(plan.Value.ToString())}, not this. Give the solution as it was written.");
    }

    private static PlanCounts ReadCounts(JsonCursor json, Problem problem)
    {
        var counts = new PlanCounts(problem);
        json.ExpectList($"[{EntryExample}]");
        while (json.NextElement())
        {
            json.ExpectObject(EntryExample);
            string name = json.Required(EntryFields, "name", "\"tiles\"").Text();
            Rational count = json.Required(EntryFields, "count", "20").Number();
            if (counts.Add(counts.Names.Find(name), name, count) is { } fault)
            {
                throw json.Fault(fault);
            }

            json.Skip();
        }

        return counts;
    }
}
