using Fermihedral.Compiler.Objectives;
using Fermihedral.Compiler.Options;

namespace Fermihedral.Compiler.Sat;

/// <summary>
/// The paper's Algorithm 1: from the weight of Bravyi-Kitaev, ask for a lighter encoding until none is found. The question
/// is first asked near the best encoding so far (local branching: Fischetti and Lodi, Math. Program. 98, 2003).
/// </summary>
internal static class Descent
{
    // Moving a leaf qubit of a ternary tree changes the strings of three modes.
    private const int FewestChangedModes = 3;
    private const int MostChangedModes = 5;

    /// <summary>Stops early at <paramref name="floor"/>, a weight that no encoding falls below.</summary>
    public static Candidate Run(EncodingProblem problem, EncodingFormula formula, long floor, SolveOptions options, WorkContext context)
    {
        using var solver = SatSolvers.Open(options.SatSolver, options.Seed);
        var best = FermionEncoding.BravyiKitaev(problem.Modes);
        long start = problem.Weigh(best), weight = start;
        var verdict = Verdict.Satisfiable;
        for (int changed = FewestChangedModes; changed <= Math.Min(MostChangedModes, problem.Modes - 2) && weight > floor && verdict != Verdict.Unknown;)
        {
            int near = formula.Near(best, changed);
            verdict = AskForLighter(near);
            formula.Cnf.Add(-near);
            changed = verdict == Verdict.Satisfiable ? FewestChangedModes : changed + 1;
        }

        // Only now, because the neighbours of an encoding are seldom in the one form that this keeps.
        formula.BreakSymmetries();
        for (verdict = Verdict.Satisfiable; verdict == Verdict.Satisfiable && weight > floor;)
        {
            verdict = AskForLighter(assumption: null);
        }

        return new Candidate(best, verdict == Verdict.Unsatisfiable ? weight : floor);

        Verdict AskForLighter(int? assumption)
        {
            context.Report("Solving clauses", (double)(start - weight) / (start - floor));
            formula.LimitWeight(weight - 1);
            var answer = solver.Solve(formula.Cnf, assumption, SatBudget.For(options.Effort), context.Cancellation);
            if (answer.Verdict == Verdict.Satisfiable)
            {
                best = formula.Cnf.IsSatisfiedBy(answer.Values)
                    ? formula.Decode(answer.Values)
                    : throw SatErrors.Failed(options.SatSolver, "answered 'satisfiable', but its values do not satisfy the formula.");
                weight = problem.Weigh(best);
            }

            return answer.Verdict;
        }
    }
}
