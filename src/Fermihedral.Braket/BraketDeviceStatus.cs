namespace Fermihedral.Braket;

/// <summary>A device as Braket lists it.</summary>
/// <param name="Device">The device.</param>
/// <param name="Provider">Who runs it.</param>
/// <param name="IsSimulator">Whether it is a simulator.</param>
/// <param name="Status">Braket's word for its state: <c>ONLINE</c>, <c>OFFLINE</c> or <c>RETIRED</c>.</param>
public sealed record BraketDeviceStatus(BraketDevice Device, string Provider, bool IsSimulator, string Status);
