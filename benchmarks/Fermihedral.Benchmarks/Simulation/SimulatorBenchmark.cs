namespace Fermihedral.Benchmarks.Simulation;

internal sealed class SimulatorBenchmark : IBenchmark
{
    public string Name => "simulate";

    public string Description => "The cost of a rotation against a plain pass over the state.";

    public bool Run(string[] arguments) => RotationCost.Measure();
}
