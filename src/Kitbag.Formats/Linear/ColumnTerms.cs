using System.Runtime.InteropServices;

namespace Kitbag.Formats;

/// <summary>Finds a model's terms by their variable. Each term is linked to that variable's previous one, so no variable needs a list.</summary>
internal sealed class ColumnTerms
{
    private const int None = -1;

    private readonly List<Row> _rows;
    private readonly Dictionary<Column, int> _lastLinks;
    private readonly List<Link> _links;

    public ColumnTerms(LinearModel model)
    {
        _rows = model.Rows;
        _lastLinks = model.Columns.ToDictionary(column => column, _ => None);
        _links = new List<Link>(_rows.Sum(row => row.Terms.Count));
        for (int row = 0; row < _rows.Count; row++)
        {
            List<Term> terms = _rows[row].Terms;
            for (int position = 0; position < terms.Count; position++)
            {
                ref int last = ref CollectionsMarshal.GetValueRefOrNullRef(_lastLinks, terms[position].Column);
                _links.Add(new Link(row, position, Previous: last));
                last = _links.Count - 1;
            }
        }
    }

    /// <summary>Gives an item the variable's coefficient in each row.</summary>
    public void CopyTo(ItemBuilder item, Column column)
    {
        for (int at = _lastLinks[column]; at != None; at = _links[at].Previous)
        {
            (int row, int position, _) = _links[at];
            item.Add(row, _rows[row].Terms[position].Coefficient);
        }
    }

    private readonly record struct Link(int Row, int Position, int Previous);
}
