using Fermihedral.Compiler.Options;

namespace Fermihedral.Compiler.Sat;

/// <summary>Renaming the qubits, or one qubit's letters, changes no weight. These clauses keep one of all such copies.</summary>
internal static class SymmetryBreaking
{
    /// <summary>Takes the X and Z bits by Majorana and then by qubit.</summary>
    public static void Add(Cnf cnf, int[][] x, int[][] z, Vacuum vacuum)
    {
        for (int qubit = 0; qubit < x.Length / 2; qubit++)
        {
            int[] xs = Column(x, qubit), zs = Column(z, qubit);

            // The XY-pair rule names its letters, and the vacuum singles out Z.
            if (vacuum != Vacuum.XyPair)
            {
                // The first of the qubit's Xs and Ys is an X.
                RequireAtFirst(cnf, xs, [.. zs.Select(bit => -bit)]);
            }

            if (vacuum == Vacuum.Free)
            {
                // Its first letter is not Z.
                RequireDescending(cnf, xs, zs);
            }

            if (qubit > 0)
            {
                RequireDescending(cnf, Column(x, qubit - 1), xs);
            }
        }
    }

    private static int[] Column(int[][] bits, int qubit) => Array.ConvertAll(bits, row => row[qubit]);

    // Lexicographically: where the two first differ, the higher has the 1.
    private static void RequireDescending(Cnf cnf, int[] higher, int[] lower) => RequireAtFirst(cnf, [.. higher.Zip(lower, cnf.Xor)], higher);

    /// <summary>At the first place whose trigger is true, so is the consequence.</summary>
    private static void RequireAtFirst(Cnf cnf, int[] triggers, int[] consequences)
    {
        cnf.Add(-triggers[0], consequences[0]);
        for (int place = 1, earlier = triggers[0]; place < triggers.Length; place++)
        {
            earlier = place == 1 ? earlier : cnf.Or(earlier, triggers[place - 1]);
            cnf.Add(earlier, -triggers[place], consequences[place]);
        }
    }
}
