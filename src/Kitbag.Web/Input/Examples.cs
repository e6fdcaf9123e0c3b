using Kitbag.Web.Form;

namespace Kitbag.Web.Input;

/// <summary>A file of the examples folder, and what its recipe adds to the guess.</summary>
internal sealed record Example(string FileName, Func<Choices, Choices> Complete)
{
    public OpenFile Open()
    {
        using Stream resource = typeof(Example).Assembly.GetManifestResourceStream(FileName)!;
        byte[] content = new byte[resource.Length];
        resource.ReadExactly(content);
        return new OpenFile(FileName, content);
    }
}

/// <summary>The examples that ?example= opens. Each states what docs/recipes.md gives as a command.</summary>
internal static class Examples
{
    public static Example? Named(string name) => name switch
    {
        "truck" => new("truck.csv", guess => guess),
        "fleet" => new("fleet.json", guess => guess),
        "squad" => new("squad.csv", guess => guess.Limiting(new LimitRow("price", AtMost: "100")) with
        {
            Quotas = [new("position", "", "5", "5"), new("position", "GK", "2", "2"), new("position", "FWD", "3", "3"), new("club", AtMost: "3")],
            Filters = [new("status", "!=", "injured")],
        }),
        "projects" => new("projects.csv", guess => guess.Limiting(new("spend 2027", AtMost: "900"), new("spend 2028", AtMost: "600")) with
        {
            Quotas = [new("area", AtLeast: "1")],
        }),
        "invoices" => new("invoices.csv", guess => guess with { Target = "2338.70" }),
        "diet" => new("diet.csv", guess => guess.Limiting(new("kcal", "2000"), new("protein g", "90"), new("fibre g", "30"), new("salt g", AtMost: "2.5")) with
        {
            Aim = Aim.Lowest,
            Each = EachLimit.ByColumn,
            EachColumn = "most a day",
            LeastTypes = "6",
        }),
        "cuts" => new("cuts.csv", guess => guess with
        {
            Containers = [new([new("length (mm)", "2400")], "short", Cost: "12"), new([new("length (mm)", "3000")], "long", Cost: "13", Available: "2")],
            Kerf = "4",
        }),
        "order" => new("order.csv", guess => guess with { Containers = [new([new("weight (kg)", "900"), new("volume (m3)", "2")], "pallet")] }),
        _ => null,
    };

    private static Choices Limiting(this Choices guess, params LimitRow[] limits) =>
        guess with { Limits = [.. guess.Limits.Select(row => limits.FirstOrDefault(limit => limit.Column == row.Column) ?? row)] };
}
