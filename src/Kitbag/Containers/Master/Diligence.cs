namespace Kitbag.Containers.Master;

/// <summary>How far a relaxation over loads is solved. Its bound is proved in any case.</summary>
internal enum Diligence
{
    /// <summary>Until the bound can fall no further, however long the pricer takes.</summary>
    Proof,

    /// <summary>Until short searches find no further load, even where the bound cannot fall. It gives good prices.</summary>
    Survey,

    /// <summary>Until the bound can fall no further, or short searches find no further load.</summary>
    Dive,
}
