namespace Fermihedral.Tests.Exact;

/// <summary>Unlike <see cref="Progress{T}"/>, it calls back at once.</summary>
internal sealed class ProgressLog(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
