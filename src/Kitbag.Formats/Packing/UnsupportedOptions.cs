using static Kitbag.Formats.PackingFaults;

namespace Kitbag.Formats;

/// <summary>Refuses the options that state a rule which packing does not have, or that its format cannot honour.</summary>
internal static class UnsupportedOptions
{
    private const string LeaveOut = "Leave it out.";
    private const string UseMin = "Leave it out. An item's quantity, or its min, says how many must be packed.";

    public static void Refuse(ReadOptions options, FileFormat format, string file)
    {
        if ((FindRule(options) ?? FindMisfit(options, format)) is { } fault)
        {
            throw InputException.In(file, fault);
        }
    }

    private static string? FindRule(ReadOptions options) => options switch
    {
        { ExactTotals.Count: > 0 } => Unsupported("--exactly", UseMin),
        { Capacities.Count: > 0 } => Unsupported("--capacity, which limits the total over all containers", "For what one container holds, give --container NAME=X instead."),
        { Demands.Count: > 0 } => Unsupported("--demand", UseMin),
        { Nearest: not null } => Unsupported("--nearest", LeaveOut),
        { MinTypes: not null } => Unsupported("--min-types", LeaveOut),
        { Count: not null } => Unsupported("--count", UseMin),
        { LotEach: not null } or { Lots.Count: > 0 } => Unsupported("--lot", LotCure),
        not { MinTypesPerGroup: null, MaxTypesPerGroup: null, GroupMinTypes.Count: 0, GroupMaxTypes.Count: 0 } =>
            Unsupported("--group", "Leave it out. --max-groups limits the groups in each container."),
        { Table.Per.Count: > 0 } => Unsupported("--per", LeaveOut),
        { Table.Slots: not null } => Unsupported("--slots", LeaveOut),
        { Table.RequiresColumn: not null } => Unsupported("--requires", RequiresCure),
        _ => null,
    };

    private static string? FindMisfit(ReadOptions options, FileFormat format) => options switch
    {
        { Packing.All: true, Goal: Goal.Maximize } => "--all finds the least cost, so it cannot go with --maximize. Give one.",
        { Packing: { Kerf: not null, Kerfs.Count: > 0 } } => "--kerf is given both with and without a name. Give each kerf as NAME=X.",
        { Packing.QuantityColumn: not null } when !format.IsTable() =>
            $"--quantity applies to CSV and workbooks, but this file is read as {format}. Leave the option out, or give --format csv if it is a plain table.",
        _ when options.Packing.Containers.Any(container => container.Capacities.Count == 0) => "a container has no capacity. Give it one, as in --container weight=900.",
        _ => null,
    };
}
