namespace Fermihedral;

/// <summary>The spin of a mode along z.</summary>
public enum Spin
{
    /// <summary>+1/2.</summary>
    Up = 0,

    /// <summary>-1/2.</summary>
    Down = 1,
}
