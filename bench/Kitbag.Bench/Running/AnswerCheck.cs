using System.Numerics;
using System.Text;
using System.Text.Json;
using Kitbag.Bench.Cases;
using Kitbag.Formats;

namespace Kitbag.Bench.Running;

/// <summary>Reads a solver's JSON answer and checks its plans or its packing exactly.</summary>
internal static class AnswerCheck
{
    public static Result Judge(Result run, Case problem, string line)
    {
        using var document = JsonDocument.Parse(line);
        JsonElement answer = document.RootElement;
        run = run with
        {
            Status = Enum.Parse<RunStatus>(answer.GetProperty("status").GetString()!, ignoreCase: true),
            Seconds = answer.GetProperty("seconds").GetDouble(),
        };
        if (run.Status is not (RunStatus.Optimal or RunStatus.Feasible))
        {
            return run;
        }

        (Rational[] values, string? fault) = problem is PackingCase packing
            ? CheckPacking(packing.Problem, answer)
            : CheckPlans(((KnapsackCase)problem).Problem, answer);
        return fault is null ? run with { Values = values } : run with { Status = RunStatus.Invalid, Note = fault };
    }

    private static (Rational[] Values, string? Fault) CheckPacking(PackingProblem problem, JsonElement answer)
    {
        using var text = new MemoryStream(Encoding.UTF8.GetBytes(answer.GetRawText()));
        try
        {
            PackingVerification check = Verifier.VerifyPacking(problem, PlanReader.ReadPacking(text, "answer.json", problem));
            return ([check.Value], check.Violations.FirstOrDefault() ?? MisstatedValue(answer, check.Value));
        }
        catch (InputException error)
        {
            return ([], error.Message);
        }
    }

    private static (Rational[] Values, string? Fault) CheckPlans(Problem problem, JsonElement answer)
    {
        JsonElement[] plans = answer.TryGetProperty("plans", out JsonElement listed) ? [.. listed.EnumerateArray()] : [answer];
        Verification[] checks = [.. plans.Select(plan => Verifier.Verify(problem, Counts(problem, plan)))];
        Rational[] values = [.. checks.Select(check => check.Plan.Value)];
        string? fault = checks.SelectMany(check => check.Violations).FirstOrDefault()
            ?? plans.Zip(values, MisstatedValue).FirstOrDefault(message => message is not null)
            ?? (checks.DistinctBy(check => string.Join(' ', check.Plan.Counts)).Count() < checks.Length ? "A plan is listed twice." : null);
        return (values, fault);
    }

    private static string? MisstatedValue(JsonElement plan, Rational value) =>
        plan.TryGetProperty("value", out JsonElement stated) && Rational.Parse(stated.ToString()) != value
            ? $"It says {stated} for a plan worth {value}."
            : null;

    private static IEnumerable<BigInteger> Counts(Problem problem, JsonElement plan)
    {
        Dictionary<string, BigInteger> counts = plan.GetProperty("items").EnumerateArray()
            .ToDictionary(item => item.GetProperty("name").GetString()!, item => Rational.Parse(item.GetProperty("count").ToString()).Floor());
        return problem.Items.Select(item => counts.GetValueOrDefault(item.Name));
    }
}
