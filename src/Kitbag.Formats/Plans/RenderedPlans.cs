using System.Numerics;

namespace Kitbag.Formats;

/// <summary>
/// Renders one plan after another, in pieces of neighbouring items. Plans of a frontier or a list differ little, so only
/// the pieces that change are rendered again, and writing thousands of them costs little more than copying their bytes.
/// </summary>
/// <param name="itemCount">The items in the problem.</param>
/// <param name="render">Renders the items that are taken in one piece: at least one.</param>
internal sealed class RenderedPlans<TPiece>(int itemCount, Func<IEnumerable<(int Index, BigInteger Count)>, TPiece> render) where TPiece : class
{
    private const int ItemsInAPiece = 32;

    private readonly BigInteger[] _counts = new BigInteger[itemCount];
    private readonly TPiece?[] _pieces = new TPiece?[(itemCount / ItemsInAPiece) + 1];
    private Plan? _current;

    /// <summary>The pieces in order, with null for each in which nothing is taken. They hold until the next call.</summary>
    public TPiece?[] Of(Plan plan)
    {
        (int Index, BigInteger Added)[] changes = [.. _current is null ? plan.Taken() : plan.ChangesFrom(_current)];
        foreach ((int index, BigInteger added) in changes)
        {
            _counts[index] += added;
        }

        foreach (int piece in changes.Select(change => change.Index / ItemsInAPiece).Distinct())
        {
            _pieces[piece] = Taken(piece).Any() ? render(Taken(piece)) : null;
        }

        _current = plan;
        return _pieces;
    }

    private IEnumerable<(int Index, BigInteger Count)> Taken(int piece)
    {
        for (int index = piece * ItemsInAPiece; index < Math.Min((piece + 1) * ItemsInAPiece, itemCount); index++)
        {
            if (!_counts[index].IsZero)
            {
                yield return (index, _counts[index]);
            }
        }
    }
}
