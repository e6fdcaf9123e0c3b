using System.Collections.Immutable;
using System.Numerics;

namespace Kitbag.Formats;

/// <summary>
/// Reads an answer that holds its problem as <c>model</c>. Every plan or packing is verified and totalled afresh. The status and the
/// bound must fit the plans, and are otherwise taken on trust: only another solve could prove them.
/// </summary>
internal static class JsonSolutionReader
{
    // Answers gain fields, and the gap and the use of resources follow from the rest.
    private static readonly JsonFields Fields = new("a solution", "status", "value", "bound", "items", "seconds", "stoppedBy", "provedPlans", "plans", "loads", "reason", "model")
    {
        AllowsOthers = true,
    };

    public static Solution Read(ref JsonCursor json)
    {
        json.ExpectObject("""{"status": "optimal", "value": 5, "bound": 5, "items": [...], "model": {...}}""");
        JsonCursor answer = json.SetAside();
        JsonCursor model = answer.Required(Fields, "model", "{...}, with the problem that was solved");
        Problem problem = JsonProblemReader.Read(ref model);
        SolveStatus status = ReadStatus(answer);
        ImmutableArray<Plan> plans = status is SolveStatus.Optimal or SolveStatus.Feasible ? JsonPlanList.Read(answer, Fields, problem) : NoPlans(answer);
        Rational? bound = plans.IsEmpty ? ReadLoneBound(answer, status) : ReadBound(answer, status, plans[0].Value, claimed => Beats(problem, plans[0].Value, claimed));
        return new Solution(problem, status, plans, bound, ReadElapsed(answer))
        {
            ProvedPlans = ReadProvedPlans(answer, status, plans.Length),
            StoppedBy = ReadStop(answer),
        };
    }

    public static PackingSolution ReadPacking(ref JsonCursor json)
    {
        json.ExpectObject("""{"status": "optimal", "value": 5, "bound": 5, "loads": [...], "model": {...}}""");
        JsonCursor answer = json.SetAside();
        JsonCursor model = answer.Required(Fields, "model", "{...}, with the problem that was solved");
        PackingProblem problem = JsonPackingReader.Read(ref model);
        SolveStatus status = ReadStatus(answer);
        if (status is not (SolveStatus.Optimal or SolveStatus.Feasible))
        {
            RequireNoPlan(answer, "loads");
            string? reason = answer.Has(Fields, "reason", out JsonCursor text) ? text.Text() : null;
            return new PackingSolution(problem, status, ReadLoneBound(answer, status), ReadElapsed(answer)) { StoppedBy = ReadStop(answer), Reason = reason };
        }

        (ImmutableArray<Load> loads, PackingVerification verified) = ReadLoads(answer, problem);

        // A packing that meets its bound is optimal, so under any other status the bound must lie beyond it.
        Rational bound = ReadBound(answer, status, verified.Value, claimed => status == SolveStatus.Feasible
            && (problem.Goal == Goal.Minimize ? claimed >= verified.Value : claimed <= verified.Value));
        return new PackingSolution(problem, loads, verified, bound, ReadElapsed(answer)) { StoppedBy = ReadStop(answer) };
    }

    private static (ImmutableArray<Load> Loads, PackingVerification Verified) ReadLoads(JsonCursor answer, PackingProblem problem)
    {
        JsonCursor list = answer.Required(Fields, "loads", "[...]");
        JsonCursor value = answer.Required(Fields, "value", "5");
        ImmutableArray<Load> loads = JsonPacking.Read(ref answer, problem);
        if (loads.Any(load => load.Count.IsZero || load.Items.IsEmpty))
        {
            throw list.Fault("a load is empty, or has a count of 0. Give the solution as it was written.");
        }

        PackingVerification verified = Verifier.VerifyPacking(problem, loads);
        if (!verified.IsFeasible)
        {
            throw list.Fault($"the packing breaks a limit of its model: {verified.Violations[0]}");
        }

        return value.Number(likely: verified.Value) == verified.Value
            ? (loads, verified)
            : throw value.Fault($"the packing's total is {Wording.Quote(verified.Value.ToString())}, not this. Give the solution as it was written.");
    }

    private static SolveStatus ReadStatus(in JsonCursor answer) => ReadName<SolveStatus>(answer.Required(Fields, "status", "\"optimal\""), AnswerWriter.StatusName);

    private static StopReason? ReadStop(in JsonCursor answer) =>
        answer.Has(Fields, "stoppedBy", out JsonCursor reason) ? ReadName<StopReason>(reason, AnswerWriter.ReasonName) : null;

    private static T ReadName<T>(in JsonCursor json, Func<T, string> nameOf) where T : struct, Enum
    {
        Dictionary<string, T> known = Enum.GetValues<T>().ToDictionary(nameOf);
        return known.TryGetValue(json.Text(), out T value) ? value : throw json.Fault($"{Wording.Quote(json.Text())} is not known here. Use one of {Wording.List(known.Keys)}.");
    }

    private static ImmutableArray<Plan> NoPlans(in JsonCursor answer)
    {
        RequireNoPlan(answer, "items", "plans");
        return [];
    }

    private static void RequireNoPlan(in JsonCursor answer, params string[] lists)
    {
        bool hasPlan = answer.Has(Fields, "value", out _);
        foreach (string list in lists)
        {
            hasPlan = hasPlan || HasEntries(answer, list);
        }

        if (hasPlan)
        {
            throw answer.Fault("the status says that there is no plan, yet there is a value or a plan. Give the solution as it was written.");
        }
    }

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

    private static Rational ReadBound(in JsonCursor answer, SolveStatus status, Rational value, Func<Rational, bool> isImpossible)
    {
        JsonCursor json = answer.Required(Fields, "bound", "5");
        Rational bound = json.Number(likely: value);
        return isImpossible(bound) || (status == SolveStatus.Optimal && bound != value)
            ? throw json.Fault($"the bound does not fit the status and the value of {Wording.Quote(value.ToString())}. Give the solution as it was written.")
            : bound;
    }

    private static bool Beats(Problem problem, Rational value, Rational bound) =>
        problem.Nearest is { } target ? Rational.Abs(value - target) < Rational.Abs(bound - target) : problem.Rank(value, bound) < 0;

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
