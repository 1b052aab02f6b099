namespace Fermihedral;

/// <summary>A one-qubit Pauli operator. Bit 0 of the value is its X part and bit 1 its Z part.</summary>
public enum Pauli
{
    /// <summary>The identity.</summary>
    I = 0,

    /// <summary>The bit flip.</summary>
    X = 1,

    /// <summary>The phase flip.</summary>
    Z = 2,

    /// <summary>iXZ.</summary>
    Y = 3,
}
