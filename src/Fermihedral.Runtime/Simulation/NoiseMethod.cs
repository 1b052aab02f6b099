namespace Fermihedral;

/// <summary>How gate errors are simulated. Both ways sample the same distribution.</summary>
public enum NoiseMethod
{
    /// <summary>The density matrix up to 10 qubits, and trajectories beyond.</summary>
    Automatic,

    /// <summary>The exact mixed state, which takes the memory of twice as many qubits.</summary>
    DensityMatrix,

    /// <summary>A pure state with random errors, drawn anew for every shot.</summary>
    Trajectories,
}
