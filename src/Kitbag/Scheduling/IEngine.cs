namespace Kitbag.Scheduling;

/// <summary>
/// A method that works on one problem in turns, beside others. It records its plans and bounds where they read theirs,
/// and the <see cref="Scheduler"/> decides when it runs. Making one must cost next to nothing: set-up belongs in the first turn.
/// </summary>
internal interface IEngine
{
    /// <summary>About the least work for which its next turn is of any use; infinity while it cannot run.</summary>
    double TurnWork { get; }

    /// <summary>The work that it deserves for each unit that an engine with a share of 1 gets. Infinity keeps all others waiting.</summary>
    double Share => 1;

    Role Role => Role.Ordinary;

    /// <summary>
    /// Takes a turn, and spends its work from <paramref name="turn"/>. A long turn checks in often, and ends once the
    /// budget is spent. Memory that it reserves there is given back afterwards. Returns false once it can do no more.
    /// </summary>
    bool Run(Budget turn);
}
