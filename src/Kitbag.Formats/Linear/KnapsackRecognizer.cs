using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Turns a linear program into a knapsack problem, or refuses it by the name of the variable or row that is not one's.</summary>
internal sealed class KnapsackRecognizer(LinearModel model, SourceText text, SparseLimits limits)
{
    public static Problem ToProblem(LinearModel model, SourceText text, ReadOptions options)
    {
        Problem problem = ObjectiveConstant.AddTo(new KnapsackRecognizer(model, text, options.SparseLimits).Recognize(), model, text, options);
        model.Notes.ForEach(note => options.OnNote?.Invoke($"{text.Name}: {note}"));
        return problem;
    }

    public static string RepeatedName(string kind, string name) => $"the {kind} {Wording.Quote(name)} appears twice. Give each a name of its own.";

    private Problem Recognize()
    {
        if (model.Annotations.Negated)
        {
            model.Negate();
        }

        model.Rows.ForEach(row => row.Terms.RemoveAll(term => term.Coefficient.IsZero));
        ConstantsAndSlacks.Fold(model);
        var rules = RuleRows.Extract(model, text);
        DropFreeRows();
        CheckSize(rules.OneRowOfEachQuota);
        NameUnnamedRows();
        RefuseRepeats("row", model.Rows.Select(row => (row.Name, row.Offset)));
        RefuseRepeats("variable", model.Annotations.Names.Count == 0 ? [] : model.Columns.Select(column => (column.Name, column.Offset)));
        model.Columns.ForEach(CheckIsCount);
        List<Resource> resources = model.Rows.ConvertAll(ToResource);
        return rules.Apply(resources, ToItems());
    }

    private void DropFreeRows()
    {
        string names = Wording.List(model.Rows.Where(IsFree).Select(row => row.Name));
        if (model.Rows.RemoveAll(IsFree) > 0)
        {
            model.Notes.Add($"rows with no limit are left out: {names}.");
        }

        static bool IsFree(Row row) => row is { Lower: null, Upper: null };
    }

    private void CheckSize(IEnumerable<Row> quotas)
    {
        if (model.Rows.Count > limits.Resources)
        {
            throw text.Fault(model.Rows[limits.Resources].Offset, limits.TooManyRows);
        }

        int roomForColumns = limits.Items - (model.Constant.IsZero ? 0 : 1);
        if (model.Columns.Count > roomForColumns)
        {
            throw text.Fault(model.Columns[roomForColumns].Offset, limits.TooManyItems);
        }

        long amounts = 0;
        foreach (Row row in model.Rows.Concat(quotas))
        {
            amounts += row.Terms.Count;
            if (amounts > limits.Amounts)
            {
                throw text.Fault(row.Offset, limits.TooManyAmounts);
            }
        }
    }

    private void NameUnnamedRows()
    {
        HashSet<string> taken = [.. model.Rows.Select(row => row.Name)];
        foreach ((int index, Row row) in model.Rows.Index().Where(entry => entry.Item.Name.Length == 0))
        {
            row.Name = Unnamed.ResourceName(index);
            while (!taken.Add(row.Name))
            {
                row.Name += "_";
            }
        }
    }

    private void RefuseRepeats(string kind, IEnumerable<(string Name, int Offset)> entries)
    {
        HashSet<string> earlier = [];
        foreach ((string name, int offset) in entries)
        {
            if (!earlier.Add(model.Annotations.Original(name)))
            {
                throw text.Fault(offset, RepeatedName(kind, model.Annotations.Original(name)));
            }
        }
    }

    private void CheckIsCount(Column column)
    {
        string? fault = column switch
        {
            { IsInteger: false } => "is continuous, and Kitbag chooses whole counts. Declare it integer or binary, or use a general solver.",
            _ when !(column.Lower > -1) || column.Upper < 0 => "may be negative, and a count may not. Give it bounds of 0 or more.",
            _ => null,
        };
        if (fault is not null)
        {
            throw text.Fault(column.Offset, $"the variable {Wording.Quote(column.Name)} {fault}");
        }
    }

    private Resource ToResource(Row row)
    {
        // Writers turn a ≥ row into a ≤ row by negating it, and the other way round.
        bool isNegated = row.IsAllNegative && !model.Annotations.Signed.Contains(row.Name);
        Rational factor = (isNegated ? -1 : 1) / model.Annotations.Scales.GetValueOrDefault(row.Name, 1);
        if (factor != 1)
        {
            row.Scale(factor);
        }

        return new Resource(model.Annotations.Original(row.Name), row.Upper, row.Lower);
    }

    private List<Item> ToItems()
    {
        var terms = new ColumnTerms(model);
        var builder = new ItemBuilder(model.Rows.Count);
        return model.Columns.ConvertAll(column =>
        {
            terms.CopyTo(builder, column);
            return builder.Finish(ToFields(column));
        });
    }

    private ItemFields ToFields(Column column) => new(
        model.Annotations.Original(column.Name),
        column.Cost,
        Min: column.IsSemicontinuous ? BigInteger.Zero : column.Lower!.Value.Ceiling(),
        Max: column.Upper?.Floor(),
        Lot: column.IsSemicontinuous ? BigInteger.Max(BigInteger.One, column.Lower!.Value.Ceiling()) : BigInteger.One,
        Group: null);
}
