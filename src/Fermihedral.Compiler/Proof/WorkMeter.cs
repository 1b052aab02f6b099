namespace Fermihedral.Compiler.Proof;

/// <summary>Counts work in units that take about a nanosecond, but are the same on every machine.</summary>
internal sealed class WorkMeter
{
    public long Spent { get; set; }

    public long Allowance { get; set; }

    public bool IsExhausted => Spent > Allowance;
}
