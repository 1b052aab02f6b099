namespace Fermihedral;

/// <summary>The unitary exp(-i <paramref name="Angle"/> <paramref name="Pauli"/>).</summary>
/// <param name="Pauli">A string with phase 1.</param>
/// <param name="Angle">The angle; half that of the Rz gate that does the same.</param>
public readonly record struct PauliRotation(PauliString Pauli, double Angle);
