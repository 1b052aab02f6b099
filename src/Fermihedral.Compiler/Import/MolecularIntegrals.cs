namespace Fermihedral.Compiler.Import;

/// <summary>Real integrals, the two-body ones in chemists' order (pq|rs). Setting one sets all that equal it by symmetry.</summary>
/// <param name="orbitals">The number of spatial orbitals.</param>
/// <param name="isRestricted">Whether an index is a spatial orbital. Otherwise 2p is orbital p up, and 2p+1 is it down.</param>
/// <param name="symmetry">How many index orders share a two-body value: 8, 4 or 1.</param>
internal sealed class MolecularIntegrals(int orbitals, bool isRestricted, int symmetry = 8)
{
    private readonly Dictionary<(int, int), double> _oneBody = [];
    private readonly Dictionary<((int, int), (int, int)), double> _twoBody = [];

    public int Orbitals => orbitals;

    /// <summary>Whether (pq|rs) = (qp|rs), so that a pair of indices has no order.</summary>
    public bool HasUnorderedPairs => symmetry == 8;

    public double Constant { get; set; }

    /// <summary>Each integral once, on spin orbitals.</summary>
    public IEnumerable<(int P, int Q, double Value)> OneBody =>
        from entry in _oneBody.OrderBy(entry => entry.Key)
        from pair in WithSpins(entry.Key)
        select (pair.Item1, pair.Item2, entry.Value);

    /// <summary>On spin orbitals: with unordered pairs each integral once, and otherwise in every index order.</summary>
    public IEnumerable<((int P, int Q) A, (int P, int Q) B, double Value)> TwoBody =>
        from entry in _twoBody.OrderBy(entry => entry.Key)
        from a in WithSpins(entry.Key.Item1)
        from b in WithSpins(entry.Key.Item2)
        where !HasUnorderedPairs || entry.Key.Item1 != entry.Key.Item2 || a.CompareTo(b) <= 0
        select (a, b, entry.Value);

    /// <summary>Returns false if it replaced a clearly different value.</summary>
    public bool SetOneBody(int p, int q, double value) => Set(_oneBody, Sorted(p, q), value);

    /// <inheritdoc cref="SetOneBody"/>
    public bool SetTwoBody(int p, int q, int r, int s, double value) => symmetry switch
    {
        8 => Set(_twoBody, Sorted(Sorted(p, q), Sorted(r, s)), value),
        4 => Set(_twoBody, ((p, q), (r, s)), value) & Set(_twoBody, ((r, s), (p, q)), value) & Set(_twoBody, ((q, p), (s, r)), value) & Set(_twoBody, ((s, r), (q, p)), value),
        _ => Set(_twoBody, ((p, q), (r, s)), value),
    };

    private static (T, T) Sorted<T>(T a, T b)
        where T : IComparable<T> => a.CompareTo(b) <= 0 ? (a, b) : (b, a);

    private static bool Set<TKey>(Dictionary<TKey, double> values, TKey key, double value)
        where TKey : notnull
    {
        bool agrees = !values.TryGetValue(key, out double earlier) || Math.Abs(earlier - value) <= 1e-7;
        values[key] = value;
        return agrees;
    }

    private (int, int)[] WithSpins((int P, int Q) pair) => isRestricted ? [(2 * pair.P, 2 * pair.Q), ((2 * pair.P) + 1, (2 * pair.Q) + 1)] : [pair];
}
