namespace Kitbag.Containers.Loads;

/// <summary>Containers that are all loaded the same way.</summary>
internal readonly record struct Batch<T>(Pattern<T> Pattern, T Times) where T : struct, IBinaryInteger<T>
{
    public Batch<TOther> As<TOther>() where TOther : struct, IBinaryInteger<TOther> => new(Pattern.As<TOther>(), TOther.CreateChecked(Times));
}
