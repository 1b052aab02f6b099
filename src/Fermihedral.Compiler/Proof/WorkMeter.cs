using System.Runtime.CompilerServices;
using Fermihedral.Compiler.Options;

namespace Fermihedral.Compiler.Proof;

/// <summary>Counts work in units that take about a nanosecond, but are the same on every machine.</summary>
internal sealed class WorkMeter(long total, WorkContext context)
{
    private const long WorkBetweenReports = 20_000_000;

    private long _nextReport;

    public long Spent { get; set; }

    /// <summary>The part of the total that is held back for later.</summary>
    public long Reserve { get; set; }

    /// <summary>Also reports the progress, and throws if the caller has cancelled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsExhausted()
    {
        if (Spent >= _nextReport)
        {
            Report();
        }

        return Spent > total - Reserve;
    }

    public bool CanAfford(long work) => Spent + work <= total - Reserve;

    public void Exhaust() => Spent = Math.Max(Spent, total - Reserve + 1);

    private void Report()
    {
        _nextReport = Spent + WorkBetweenReports;
        context.Cancellation.ThrowIfCancellationRequested();
        context.Report("Proving", Math.Min(1, (double)Spent / total));
    }
}
