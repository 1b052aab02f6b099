using System.Runtime.CompilerServices;

namespace Fermihedral.Compiler.Proof;

/// <summary>Disjoint sets of numbers, each led by its smallest.</summary>
internal sealed class Orbits(int count)
{
    private readonly int[] _parents = [.. Enumerable.Range(0, count)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Leader(int member)
    {
        while (_parents[member] != member)
        {
            member = _parents[member] = _parents[_parents[member]];
        }

        return member;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Join(int a, int b)
    {
        (a, b) = (Leader(a), Leader(b));
        _parents[Math.Max(a, b)] = Math.Min(a, b);
    }
}
