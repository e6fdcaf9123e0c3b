namespace Kitbag.Bounds.Lp;

/// <summary>An item's count or a row's total, as one node sees it.</summary>
internal struct Variable<TReal> where TReal : struct
{
    public TReal Low;

    public TReal High;

    /// <summary>For a non-basic variable, the way that it can move: +1 while it rests at Low, −1 at High.</summary>
    public TReal Direction;

    /// <summary>Its index in the relaxation: the items first, then the rows.</summary>
    public int Id;

    /// <summary>A row's own lane. Items have the spare lane just past the stride, so that loops over both need no branch.</summary>
    public int Lane;
}
