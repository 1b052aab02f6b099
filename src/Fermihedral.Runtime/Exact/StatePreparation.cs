using System.Numerics;
using Fermihedral.Circuits;
using Fermihedral.Simulation;

namespace Fermihedral.Exact;

/// <summary>
/// Finds a circuit for a state. Symmetries tie most qubits of an eigenstate to the others by parities, so it prepares the
/// k independent ones, with at most 2^k - k - 1 CNOTs, and copies them out.
/// </summary>
internal static class StatePreparation
{
    /// <summary>Smaller amplitudes are a solver's rounding, and would cost gates.</summary>
    public const double Negligible = 1e-8;

    private const int MaxIndependentQubits = 16;

    public static Circuit Synthesise(int qubits, IEnumerable<(ulong Bits, Complex Amplitude)> amplitudes)
    {
        var support = amplitudes.Where(entry => entry.Amplitude.Magnitude > Negligible);
        ulong offset = support.First().Bits;
        var directions = Span(support.Select(entry => entry.Bits ^ offset));
        offset = Reduce(offset, directions);
        int[] pivots = [.. directions.Select(BitOperations.Log2)];
        ulong pivotMask = Bits.MaskOf(pivots);
        var core = new Complex[1 << pivots.Length];
        foreach (var (bits, amplitude) in support)
        {
            core[Bits.Extract(bits, pivotMask)] = amplitude;
        }

        // Built backwards: each qubit in turn is brought to |0⟩ under the control of those that remain.
        var undo = new MultiplexedGates();
        for (int k = pivots.Length - 1; k >= 0; k--)
        {
            core = undo.Clear(core, pivots[k], pivots[..k]);
        }

        var copies = directions.SelectMany(direction => Bits.Positions(direction & ~pivotMask), (direction, qubit) => Gate.CX(BitOperations.Log2(direction), qubit));
        return new Circuit(qubits, [new CircuitBlock([.. undo.Gates], undo.Phase - core[0].Phase).Inverse(), new CircuitBlock([.. copies, .. Bits.Positions(offset).Select(Gate.X)])]);
    }

    /// <summary>A rising basis of the vectors' span in which each highest bit occurs only once.</summary>
    private static List<ulong> Span(IEnumerable<ulong> vectors)
    {
        List<ulong> basis = [];
        foreach (ulong added in vectors.Select(vector => Reduce(vector, basis)).Where(rest => rest != 0))
        {
            basis = [.. basis.Select(known => Reduce(known, [added])).Append(added).Order()];
            if (basis.Count > MaxIndependentQubits)
            {
                throw new InvalidOperationException(
                    $"The state has more than {MaxIndependentQubits} independent qubits, so its circuit could need over {1 << MaxIndependentQubits} CNOTs. To simulate from it, set LocalSimulator.InitialState.");
            }
        }

        return basis;
    }

    private static ulong Reduce(ulong vector, List<ulong> basis) => basis.Aggregate(vector, (rest, known) => Math.Min(rest, rest ^ known));
}
