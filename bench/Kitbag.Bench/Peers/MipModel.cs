using System.Numerics;
using Google.OrTools.LinearSolver;
using MipSolver = Google.OrTools.LinearSolver.Solver;

namespace Kitbag.Bench.Peers;

/// <summary>SCIP, HiGHS or CBC through OR-Tools' linear solver interface.</summary>
internal sealed class MipModel : IPeerModel
{
    private readonly MPSolverParameters _parameters = new();
    private readonly MipSolver _solver;
    private readonly Variable[] _variables;

    public MipModel(string name, LinearModel model, double seconds, int threads)
    {
        _solver = MipSolver.CreateSolver(name.ToUpperInvariant()) ?? throw new NotSupportedException($"This build of OR-Tools has no {name}.");
        _variables = [.. model.Variables.Select(range => _solver.MakeIntVar((double)range.Lower, (double)range.Upper, ""))];
        foreach (LinearModel.Row row in model.Rows)
        {
            Constraint constraint = _solver.MakeConstraint((double?)row.Lower ?? double.NegativeInfinity, (double?)row.Upper ?? double.PositiveInfinity);
            Array.ForEach(row.Terms, term => constraint.SetCoefficient(_variables[term.Variable], (double)term.Coefficient));
        }

        Objective objective = _solver.Objective();
        Array.ForEach(model.Objective, term => objective.SetCoefficient(_variables[term.Variable], (double)term.Coefficient));
        objective.SetOptimizationDirection(model.Maximize);
        _solver.SetTimeLimit(Math.Max(1, (long)(seconds * 1000)));
        _parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        if (name == SolverNames.Scip && model.Hint.Length > 0)
        {
            using var hinted = new MPVariableVector(_variables);
            _solver.SetHint(hinted, [.. model.Hint.Select(value => (double)value)]);
        }

        if (name == SolverNames.Highs)
        {
            // HiGHS takes its settings only as text.
            _solver.SetSolverSpecificParametersAsString($"mip_rel_gap=0\nthreads={threads}\noutput_flag=false");
        }
    }

    public SolveStatus Solve() => _solver.Solve(_parameters) switch
    {
        MipSolver.ResultStatus.OPTIMAL => SolveStatus.Optimal,
        MipSolver.ResultStatus.FEASIBLE => SolveStatus.Feasible,
        MipSolver.ResultStatus.INFEASIBLE => SolveStatus.Infeasible,
        MipSolver.ResultStatus.UNBOUNDED => SolveStatus.Unbounded,
        _ => SolveStatus.Unknown,
    };

    public BigInteger ValueOf(int variable) => new(Math.Round(_variables[variable].SolutionValue()));

    public void Dispose()
    {
        _parameters.Dispose();
        _solver.Dispose();
    }
}
