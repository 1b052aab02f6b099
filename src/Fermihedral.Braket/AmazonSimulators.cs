namespace Fermihedral.Braket;

/// <summary>The managed simulators, for models that outgrow one machine. They are billed by the minute.</summary>
public static class AmazonSimulators
{
    /// <summary>The state-vector simulator.</summary>
    public static BraketDevice Sv1 { get; } = new("arn:aws:braket:::device/quantum-simulator/amazon/sv1");

    /// <summary>The density-matrix simulator.</summary>
    public static BraketDevice Dm1 { get; } = new("arn:aws:braket:::device/quantum-simulator/amazon/dm1");
}
