using System.Collections.Immutable;
using System.Numerics;

namespace Kitbag.Formats;

/// <summary>
/// Reads an answer that holds its problem as <c>model</c>. Every plan is verified and totalled afresh. The status and the
/// bound must fit the plans, and are otherwise taken on trust: only another solve could prove them.
/// </summary>
internal static class JsonSolutionReader
{
    // Answers gain fields, and the gap and the use of resources follow from the rest.
    private static readonly JsonFields Fields = new("a solution", "status", "value", "bound", "items", "seconds", "stoppedBy", "provedPlans", "plans", "model")
    {
        AllowsOthers = true,
    };

    public static Solution Read(ref JsonCursor json)
    {
        json.ExpectObject("""{"status": "optimal", "value": 5, "bound": 5, "items": [...], "model": {...}}""");
        JsonCursor answer = json.SetAside();
        JsonCursor model = answer.Required(Fields, "model", "{...}, with the problem that was solved");
        Problem problem = JsonProblemReader.Read(ref model);
        SolveStatus status = ReadName<SolveStatus>(answer.Required(Fields, "status", "\"optimal\""), AnswerWriter.StatusName);
        ImmutableArray<Plan> plans = status is SolveStatus.Optimal or SolveStatus.Feasible ? JsonPlanList.Read(answer, Fields, problem) : NoPlans(answer);
        Rational? bound = plans.IsEmpty ? ReadLoneBound(answer, status) : ReadBound(answer, status, problem, plans[0].Value);
        return new Solution(problem, status, plans, bound, ReadElapsed(answer))
        {
            ProvedPlans = ReadProvedPlans(answer, status, plans.Length),
            StoppedBy = answer.Has(Fields, "stoppedBy", out JsonCursor reason) ? ReadName<StopReason>(reason, AnswerWriter.ReasonName) : null,
        };
    }

    private static T ReadName<T>(in JsonCursor json, Func<T, string> nameOf) where T : struct, Enum
    {
        Dictionary<string, T> known = Enum.GetValues<T>().ToDictionary(nameOf);
        return known.TryGetValue(json.Text(), out T value) ? value : throw json.Fault($"{Wording.Quote(json.Text())} is not known here. Use one of {Wording.List(known.Keys)}.");
    }

    private static ImmutableArray<Plan> NoPlans(in JsonCursor answer) => answer.Has(Fields, "value", out _) || HasEntries(answer, "items") || HasEntries(answer, "plans")
        ? throw answer.Fault("the status says that there is no plan, yet there is a value or a plan. Give the solution as it was written.")
        : [];

    private static bool HasEntries(in JsonCursor answer, string field)
    {
        if (!answer.Has(Fields, field, out JsonCursor list))
        {
            return false;
        }

        list.ExpectList("[]");
        return list.NextElement();
    }

    private static Rational? ReadLoneBound(in JsonCursor answer, SolveStatus status)
    {
        if (!answer.Has(Fields, "bound", out JsonCursor bound))
        {
            return null;
        }

        return status == SolveStatus.Unknown ? bound.Number() : throw bound.Fault($"an {AnswerWriter.StatusName(status)} problem has no bound. Make it null.");
    }

    private static Rational ReadBound(in JsonCursor answer, SolveStatus status, Problem problem, Rational value)
    {
        JsonCursor json = answer.Required(Fields, "bound", "5");
        Rational bound = json.Number(likely: value);
        bool isBeaten = problem.Nearest is { } target ? Rational.Abs(value - target) < Rational.Abs(bound - target) : problem.Rank(value, bound) < 0;
        return isBeaten || (status == SolveStatus.Optimal && bound != value)
            ? throw json.Fault($"the bound does not fit the status and the value of {Wording.Quote(value.ToString())}. Give the solution as it was written.")
            : bound;
    }

    private static int ReadProvedPlans(in JsonCursor answer, SolveStatus status, int plans)
    {
        int fewest = status == SolveStatus.Optimal ? plans : 0;
        if (!answer.Has(Fields, "provedPlans", out JsonCursor json))
        {
            return fewest;
        }

        BigInteger proved = json.Count();
        return proved >= fewest && proved <= plans ? (int)proved : throw json.Fault("the number does not fit the status and the plans. Give the solution as it was written.");
    }

    private static TimeSpan ReadElapsed(in JsonCursor answer)
    {
        if (!answer.Has(Fields, "seconds", out JsonCursor json))
        {
            return TimeSpan.Zero;
        }

        BigInteger ticks = (json.Number() * TimeSpan.TicksPerSecond).Floor();
        return ticks.Sign >= 0 && ticks <= long.MaxValue ? new TimeSpan((long)ticks) : throw json.Fault("no solve takes that long. Correct the time, or leave it out.");
    }
}
