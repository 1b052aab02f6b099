using Fermihedral.Compiler.Objectives;
using Fermihedral.Compiler.Options;
using Fermihedral.Compiler.Proof;

namespace Fermihedral.Compiler.Sat;

/// <summary>The three configurations of the Fermihedral paper: Full SAT, SAT w/o Alg. and SAT + Anl.</summary>
internal static class SatStrategy
{
    public static Candidate Solve(EncodingProblem problem, SolveOptions options, WorkContext context)
    {
        var posed = Posed(problem, options);
        var found = Descent.Run(posed, Formula(posed, options), LowerBounds.Of(posed), options, context);
        return ReferenceEquals(posed, problem)
            ? found
            : new Candidate(PairingAnnealer.Anneal(problem, found.Encoding, options, context), LowerBounds.Of(problem));
    }

    /// <summary>The solver's name and version, on which the result depends.</summary>
    public static string SolverIdentity(SolveOptions options)
    {
        using var solver = SatSolvers.Open(options.SatSolver, options.Seed);
        return solver.Identity;
    }

    /// <summary>Writes the strategy's formula for encodings of at most a weight, or of any weight, in DIMACS form.</summary>
    public static void WriteCnf(EncodingProblem problem, SolveOptions options, long? maxWeight, TextWriter writer)
    {
        var formula = Formula(Posed(problem, options), options);
        formula.BreakSymmetries();
        if (maxWeight is { } most)
        {
            formula.LimitWeight(most);
        }

        int modes = problem.Modes;
        writer.Write($"c Majorana k has on qubit q the X bit {modes}k+q+1 and the Z bit {modes}k+q+{(2 * modes * modes) + 1}; both together are Y.\n");
        formula.Cnf.WriteDimacs(writer);
    }

    private static EncodingProblem Posed(EncodingProblem problem, SolveOptions options) =>
        options.Strategy == Strategy.SatAnneal && !problem.IsHamiltonianIndependent ? EncodingProblem.OfMajoranas(problem.Modes, problem.Vacuum) : problem;

    private static EncodingFormula Formula(EncodingProblem posed, SolveOptions options) => new(posed, withIndependence: options.Strategy == Strategy.Sat);
}
