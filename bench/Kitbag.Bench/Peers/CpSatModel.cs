using System.Numerics;
using Google.OrTools.Sat;

namespace Kitbag.Bench.Peers;

/// <summary>CP-SAT through its own integer interface.</summary>
internal sealed class CpSatModel : IPeerModel
{
    private readonly CpModel _model = new();
    private readonly CpSolver _solver = new();
    private readonly IntVar[] _variables;

    public CpSatModel(LinearModel model, double seconds, int threads)
    {
        _variables = [.. model.Variables.Select(range => _model.NewIntVar((long)range.Lower, (long)range.Upper, ""))];
        foreach (LinearModel.Row row in model.Rows)
        {
            _model.AddLinearConstraint(Sum(row.Terms), (long?)row.Lower ?? long.MinValue, (long?)row.Upper ?? long.MaxValue);
        }

        foreach ((int variable, BigInteger value) in model.Hint.Index())
        {
            _model.AddHint(_variables[variable], (long)value);
        }

        if (model.Maximize)
        {
            _model.Maximize(Sum(model.Objective));
        }
        else
        {
            _model.Minimize(Sum(model.Objective));
        }

        _solver.StringParameters = $"max_time_in_seconds:{seconds:F3} num_workers:{threads} relative_gap_limit:0 absolute_gap_limit:0 {model.CpSatSettings}";
    }

    public SolveStatus Solve() => _solver.Solve(_model) switch
    {
        CpSolverStatus.Optimal => SolveStatus.Optimal,
        CpSolverStatus.Feasible => SolveStatus.Feasible,
        CpSolverStatus.Infeasible => SolveStatus.Infeasible,
        CpSolverStatus.ModelInvalid => throw new NotSupportedException($"CP-SAT refuses the model: {_model.Validate()}"),
        _ => SolveStatus.Unknown,
    };

    public BigInteger ValueOf(int variable) => _solver.Value(_variables[variable]);

    public void Dispose() => _solver.Dispose();

    private LinearExpr Sum(LinearModel.Term[] terms) =>
        LinearExpr.WeightedSum(terms.Select(term => _variables[term.Variable]), terms.Select(term => (long)term.Coefficient));
}
