namespace Kitbag.Core;

/// <summary>Solves a model within a box of counts, with presolve and every engine. An engine that needs this is handed it.</summary>
internal delegate Outcome<T> SubSolve<T>(IntegerModel<T> model, T[] low, T[] high, SolveContext context) where T : struct, IBinaryInteger<T>;
