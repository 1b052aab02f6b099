namespace Fermihedral.Braket;

/// <summary>IonQ's trapped-ion computers. Aria-1, which the Fermihedral paper used, is retired.</summary>
public static class IonQ
{
    /// <summary>Forte-1.</summary>
    public static BraketDevice Forte1 { get; } = new(BraketDevice.IonQPrefix + "Forte-1");

    /// <summary>Forte-Enterprise-1.</summary>
    public static BraketDevice ForteEnterprise1 { get; } = new(BraketDevice.IonQPrefix + "Forte-Enterprise-1");
}
