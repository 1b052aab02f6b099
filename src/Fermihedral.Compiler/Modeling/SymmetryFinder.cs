namespace Fermihedral.Compiler.Modeling;

/// <summary>Finds the products of number parities that commute with every term.</summary>
internal static class SymmetryFinder
{
    /// <summary>
    /// A basis of the sets of modes that every product meets an even number of times. The highest mode of each set,
    /// its pivot, is in no other set.
    /// </summary>
    public static List<int[]> Find(int modes, IEnumerable<MajoranaProduct> products)
    {
        var basis = Enumerable.Range(0, modes).Select(mode => BitRow.Of(modes, [mode])).ToList();
        foreach (var product in products)
        {
            // Absorbing the broken set with the lowest pivot keeps the other pivots highest and unique.
            ulong[]? broken = null;
            foreach (var set in basis)
            {
                bool odd = false;
                foreach (int index in product.Indices)
                {
                    odd ^= set.Has(index / 2);
                }

                if (odd && (broken ??= set) != set)
                {
                    set.Xor(broken);
                }
            }

            if (broken is not null)
            {
                basis.Remove(broken);
            }
        }

        return [.. basis.Select(set => set.Bits().ToArray())];
    }
}
