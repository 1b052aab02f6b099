using System.Numerics;
using Fermihedral.Exact;
using Fermihedral.Simulation;

namespace Fermihedral;

/// <summary>An eigenvalue of a fermionic Hamiltonian, and a normalised eigenstate whose largest amplitude is positive.</summary>
public sealed class EnergyLevel
{
    private readonly SectorBasis _basis;
    private readonly SectorVector _vector;

    internal EnergyLevel(double energy, SectorBasis basis, SectorVector vector)
    {
        (Energy, _basis, _vector) = (energy, basis, vector);
        var largest = vector[Enumerable.Range(0, (int)basis.Dimension).MaxBy(index => vector[index].Magnitude)];
        vector.Scale(Complex.Conjugate(largest) / (largest.Magnitude * vector.Norm));
    }

    /// <summary>The energy, with the Hamiltonian's constant.</summary>
    public double Energy { get; }

    /// <summary>Every occupation state of the sector, with its amplitude.</summary>
    public IEnumerable<(OccupationState State, Complex Amplitude)> Amplitudes =>
        _basis.States.Select((state, index) => (new OccupationState(_basis.Modes, Bits.Positions(state)), _vector[index]));

    /// <summary>The amplitude of an occupation state, which is 0 outside the sector.</summary>
    /// <exception cref="ArgumentException">The state has another number of modes.</exception>
    public Complex Amplitude(OccupationState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        return state.Modes != _basis.Modes ? throw new ArgumentException($"The state has {state.Modes} modes, but the level has {_basis.Modes}.", nameof(state))
            : _basis.IndexOf(Bits.MaskOf(state.Occupied)) is { } index ? _vector[index]
            : Complex.Zero;
    }

    /// <summary>The energy.</summary>
    public override string ToString() => NumberText.Format(Energy);
}
