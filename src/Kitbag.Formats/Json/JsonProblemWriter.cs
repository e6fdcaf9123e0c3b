using System.Globalization;
using System.Text.Json;

namespace Kitbag.Formats;

/// <summary>Writes the JSON model with one resource, container, item, group or quota on each line, and without fields that hold their default.</summary>
internal static class JsonProblemWriter
{
    public static void Write(Problem problem, TextWriter text, bool oneLine)
    {
        string[] resources = [.. problem.Resources.Select(resource => Quote(resource.Name))];
        var fields = new FieldWriter(text, oneLine);
        fields.Start();

        // Beside a nearest total the goal plays no part, so the default one would only mislead.
        if (problem.Nearest is null || problem.Goal == Goal.Minimize)
        {
            fields.WriteGoal(problem.Goal);
        }

        fields.WriteNumber("nearest", problem.Nearest);
        fields.WriteList("resources", problem.Resources.Select(Describe));
        fields.WriteNumber("maxTypes", problem.MaxTypes);
        fields.WriteNumber("maxGroups", problem.MaxGroups);
        if (!problem.Groups.IsEmpty)
        {
            fields.WriteList("groups", problem.Groups.Select(Describe));
        }

        if (!problem.Quotas.IsEmpty)
        {
            fields.WriteList("quotas", problem.Quotas.Select(Describe));
        }

        fields.WriteList("items", problem.Items.Select(item => Describe(item, resources)));
        fields.End();
    }

    public static void Write(PackingProblem problem, TextWriter text, bool oneLine)
    {
        string[] resources = [.. problem.Resources.Select(Quote)];
        var fields = new FieldWriter(text, oneLine);
        fields.Start();
        fields.WriteGoal(problem.Goal);
        fields.WriteList("resources", problem.Resources.Select(name => Describe(new Resource(name))));
        fields.WriteList("containers", problem.Containers.Select(container => Describe(container, resources)));
        fields.WriteList("items", problem.Items.Select(item => Describe(item, resources)));
        fields.End();
    }

    public static void Write(Utf8JsonWriter json, Problem problem) => Embed(json, text => Write(problem, text, oneLine: true));

    public static void Write(Utf8JsonWriter json, PackingProblem problem) => Embed(json, text => Write(problem, text, oneLine: true));

    public static void Write(Utf8JsonWriter json, Resource resource) => Embed(json, () => Describe(resource));

    public static void Write(Utf8JsonWriter json, GroupLimit group) => Embed(json, () => Describe(group));

    public static void Write(Utf8JsonWriter json, Quota quota) => Embed(json, () => Describe(quota));

    /// <summary>Writes an item that stands outside a problem. With no resources to name, its use is a list.</summary>
    public static void Write(Utf8JsonWriter json, Item item)
    {
        // An item keeps the list once it is read, so a copy is asked for it.
        Rational[] use = (item with { }).Use.AsSpan().ToArray();
        Embed(json, () => DescribeWithUse(item, $"[{string.Join(',', use.Select(Spell))}]"));
    }

    /// <summary>Writes a container that stands outside a problem, likewise with lists.</summary>
    public static void Write(Utf8JsonWriter json, ContainerType container) => Embed(json, () => DescribeWithAmounts(
        container,
        $"[{string.Join(',', container.Capacity.Select(capacity => capacity is { } limit ? Spell(limit) : "null"))}]",
        container.Kerf.IsEmpty ? null : $"[{string.Join(',', container.Kerf.Select(Spell))}]"));

    /// <summary>The text as a JSON string.</summary>
    public static string Quote(string text)
    {
        try
        {
            return $"\"{JsonEncodedText.Encode(text, AnswerWriter.Encoder)}\"";
        }
        catch (ArgumentException fault)
        {
            throw new InputException($"The name {Wording.Quote(text)} is not valid Unicode, so no file can hold it. Rename it.", fault);
        }
    }

    private static void Embed(Utf8JsonWriter json, Action<TextWriter> write) => Embed(json, () =>
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        write(text);
        return text.ToString();
    });

    // Going through a document lets the caller's writer choose the indentation and the escapes.
    private static void Embed(Utf8JsonWriter json, Func<string> describe)
    {
        try
        {
            using var document = JsonDocument.Parse(describe());
            document.WriteTo(json);
        }
        catch (InputException fault)
        {
            throw new JsonException(fault.Message, fault);
        }
    }

    private static string Describe(Resource resource) =>
        $"{{ \"name\": {Quote(resource.Name)}{Field("demand", resource.Demand)}{Field("capacity", resource.Capacity)} }}";

    private static string Describe(GroupLimit group) =>
        $"{{ \"name\": {Quote(group.Name)}{Field("minTypes", group.MinTypes == 0 ? null : group.MinTypes)}{Field("maxTypes", group.MaxTypes)} }}";

    private static string Describe(Quota quota)
    {
        string counts = Field("min", quota.Min.IsZero ? null : quota.Min) + Field("max", quota.Max);
        string types = Field("minTypes", quota.MinTypes == 0 ? null : quota.MinTypes) + Field("maxTypes", quota.MaxTypes);
        return $"{{ \"name\": {Quote(quota.Name)}{counts}{types}{Names("items", quota.Items)} }}";
    }

    private static string Describe(ContainerType container, string[] resources)
    {
        IEnumerable<(int, Rational)> capacity = container.Capacity.Index().Where(entry => entry.Item is not null).Select(entry => (entry.Index, entry.Item.GetValueOrDefault()));
        (int, Rational)[] kerfs = [.. container.Kerf.Index().Where(entry => !entry.Item.IsZero)];
        return DescribeWithAmounts(container, ByResource(capacity, resources), kerfs.Length == 0 ? null : ByResource(kerfs, resources));
    }

    private static string DescribeWithAmounts(ContainerType container, string capacity, string? kerfs)
    {
        string stock = Field("cost", container.Cost.IsZero ? null : container.Cost) + Field("max", container.Max);
        string limits = Field("maxTypes", container.MaxTypes) + Field("maxGroups", container.MaxGroups);
        string kerf = kerfs is null ? "" : $", \"kerf\": {kerfs}";
        return $"{{ \"name\": {Quote(container.Name)}, \"capacity\": {capacity}{stock}{limits}{kerf} }}";
    }

    private static string Describe(Item item, string[] resources) => DescribeWithUse(item, ByResource(item.NonZeroUse(), resources));

    private static string ByResource(IEnumerable<(int Resource, Rational Amount)> amounts, string[] resources) =>
        $"{{{string.Join(",", amounts.Select(entry => $" {resources[entry.Resource]}: {Spell(entry.Amount)}"))} }}";

    private static string DescribeWithUse(Item item, string use)
    {
        string counts = Field("min", item.Min.IsZero ? null : item.Min) + Field("max", item.Max) + Field("lot", item.Lot.IsOne ? null : item.Lot);
        string group = item.Group is null ? "" : $", \"group\": {Quote(item.Group)}";
        string links = Names("requires", item.Requires.IsEmpty ? null : item.Requires) + Names("excludes", item.Excludes.IsEmpty ? null : item.Excludes);
        return $"{{ \"name\": {Quote(item.Name)}{Field("value", item.Value)}, \"use\": {use}{counts}{group}{links} }}";
    }

    private static string Names(string field, IEnumerable<string>? names) => names is null ? "" : $", \"{field}\": [{string.Join(", ", names.Select(Quote))}]";

    private static string Field(string name, Rational? number, string space = " ") => number is { } given ? $",{space}\"{name}\": {Spell(given)}" : "";

    private static string Spell(Rational number)
    {
        string spelling = number.ToString();
        if (spelling.Length > Limits.Digits && !Rational.TryParse(spelling, out _))
        {
            // 1/2^k has k decimal places, but fewer than k/3 digits as a fraction.
            spelling = string.Create(CultureInfo.InvariantCulture, $"{number.Numerator}/{number.Denominator}");
            if (!Rational.TryParse(spelling, out _))
            {
                throw new InputException($"The number {Wording.Quote(spelling)} has more than {Limits.Digits} digits, so the file could not be read again. Use a shorter number.");
            }
        }

        return spelling.Contains('/') ? $"\"{spelling}\"" : spelling;
    }

    /// <summary>Lays out the fields of one problem.</summary>
    private sealed class FieldWriter(TextWriter text, bool oneLine)
    {
        private readonly string _beforeField = oneLine ? "" : "\n  ";
        private readonly string _beforeElement = oneLine ? "" : "\n    ";

        public void Start() => text.Write($"{{{_beforeField}\"version\": {JsonFields.Version}");

        public void WriteGoal(Goal goal) => text.Write($",{_beforeField}\"goal\": \"{(goal == Goal.Minimize ? "minimize" : "maximize")}\"");

        public void WriteNumber(string name, Rational? number) => text.Write(Field(name, number, _beforeField));

        public void WriteList(string name, IEnumerable<string> elements)
        {
            text.Write($",{_beforeField}\"{name}\": [");
            string comma = "";
            foreach (string next in elements)
            {
                text.Write(comma + _beforeElement + next);
                comma = ",";
            }

            text.Write(comma.Length == 0 ? "]" : _beforeField + "]");
        }

        public void End() => text.Write(oneLine ? "}\n" : "\n}\n");
    }
}
