namespace Kitbag.Engines.Join;

/// <summary>A non-basic variable that the join moves step by step.</summary>
/// <param name="Id">Its id in the relaxation.</param>
/// <param name="Direction">+1 or −1.</param>
/// <param name="Steps">The most steps that it can take.</param>
/// <param name="Shift">What one step adds to each congruence, and its proved loss.</param>
internal readonly record struct Mover(int Id, double Direction, int Steps, Phases Shift);
