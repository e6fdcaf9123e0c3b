namespace Kitbag.Core;

/// <summary>A problem restated in whole numbers, as a maximisation with a finite limit on every count.</summary>
/// <param name="Model">The model, not yet presolved. Its limits may contradict each other.</param>
/// <param name="Min">The smallest count of each item, which the model leaves out.</param>
/// <param name="ValueUnit">The problem's value of one unit of the model's value; negative when minimising.</param>
/// <param name="EndlessItems">Items that improve a plan without end once opened. The model limits them to a count that meets every demand.</param>
internal sealed record ScaledProblem<T>(IntegerModel<T> Model, T[] Min, Rational ValueUnit, List<int>? EndlessItems)
    where T : struct, IBinaryInteger<T>;
