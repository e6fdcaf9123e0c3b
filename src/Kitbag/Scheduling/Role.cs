namespace Kitbag.Scheduling;

/// <summary>Whether an engine's next turn is taken in the lead or as a guest.</summary>
internal enum Role
{
    /// <summary>Either, as it falls due.</summary>
    Ordinary,

    /// <summary>It wants every thread, so the lead must make way for it, and ordinary engines wait. It must limit its own turn.</summary>
    Leader,

    /// <summary>It leads only where no other engine can run. Their forecasts may be far too high, and it would use up all that time.</summary>
    Guest,

    /// <summary>It could go on for ever without a proof, so it runs only while some other engine may still give one.</summary>
    Assistant,
}
