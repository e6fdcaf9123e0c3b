using System.Collections.Immutable;
using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Reads the loads of a JSON answer. Other fields are passed over, since answers gain fields and the totals are worked out afresh.</summary>
internal static class JsonPacking
{
    private const string LoadExample = $$"""{"container": "bar", "count": 2, "items": [{{JsonPlan.Entry}}]}""";

    private static readonly JsonFields AnswerFields = new("an answer", "status", "loads", "points") { AllowsOthers = true };
    private static readonly JsonFields LoadFields = new("a load", "container", "count", "items") { AllowsOthers = true };
    private static readonly JsonFields EntryFields = new("an entry", "name", "count") { AllowsOthers = true };

    /// <summary>Leaves the cursor at the end of the answer.</summary>
    public static ImmutableArray<Load> Read(ref JsonCursor json, PackingProblem problem)
    {
        json.ExpectObject($$"""{"loads": [{{LoadExample}}]}""");
        JsonCursor answer = json.SetAside();
        if (answer.Has(AnswerFields, "status", out JsonCursor status) && status.Text() is "infeasible" or "unbounded" or "unknown")
        {
            throw status.Fault($"the answer's status is {status.Text()}, so it holds no packing. Give an answer that has one.");
        }

        if (!answer.Has(AnswerFields, "loads", out JsonCursor list))
        {
            throw answer.Fault(answer.Has(AnswerFields, "points", out _)
                ? "this is a frontier, with an answer for each type limit. Keep one of its points."
                : $$"""this object has no field 'loads', so it is no packing. Give one answer of pack, such as {"loads": [{{LoadExample}}]}.""");
        }

        var names = new PackingNames(problem);
        ImmutableArray<Load>.Builder loads = ImmutableArray.CreateBuilder<Load>();
        list.ExpectList($"[{LoadExample}]");
        while (list.NextElement())
        {
            loads.Add(ReadLoad(list.SetAside(), names));
        }

        return loads.DrainToImmutable();
    }

    public static BigInteger ReadCount(in JsonCursor json) => json.Number() is { IsInteger: true, Sign: >= 0 } count
        ? count.Numerator
        : throw json.Fault($"{Wording.Quote(json.Number().ToString())} is no count. Use a whole number, 0 or more.");

    private static Load ReadLoad(in JsonCursor load, PackingNames names)
    {
        load.ExpectObject(LoadExample);
        int container = Find(load.Required(LoadFields, "container", "\"bar\""), names.Containers, "container");
        BigInteger times = ReadCount(load.Required(LoadFields, "count", "2"));
        JsonCursor list = load.Required(LoadFields, "items", $"[{JsonPlan.Entry}]");
        list.ExpectList($"[{JsonPlan.Entry}]");
        List<(int Index, BigInteger Count)> items = [];
        while (list.NextElement())
        {
            list.ExpectObject(JsonPlan.Entry);
            int item = Find(list.Required(EntryFields, "name", "\"tiles\""), names.Items, "item");
            items.Add((item, ReadCount(list.Required(EntryFields, "count", "20"))));
            list.Skip();
        }

        return new Load(container, times, items);
    }

    private static int Find(in JsonCursor name, NameLookup names, string noun) => names.Find(name.Text()) ?? throw name.Fault(names.Lacks(noun, name.Text()));
}
