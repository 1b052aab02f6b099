using System.Numerics;
using System.Runtime.CompilerServices;

namespace Fermihedral.Exact;

/// <summary>Arithmetic on the short vectors of a subspace. A vector that ends early goes on with zeros.</summary>
internal static class SmallVectors
{
    /// <summary>⟨left|right⟩.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Complex Dot(ReadOnlySpan<Complex> left, ReadOnlySpan<Complex> right)
    {
        Complex sum = 0;
        for (int k = 0; k < Math.Min(left.Length, right.Length); k++)
        {
            sum += Complex.Conjugate(left[k]) * right[k];
        }

        return sum;
    }

    public static double Norm(ReadOnlySpan<Complex> vector) => Math.Sqrt(Dot(vector, vector).Real);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Complex factor, ReadOnlySpan<Complex> source, Span<Complex> target)
    {
        for (int k = 0; k < source.Length; k++)
        {
            target[k] += factor * source[k];
        }
    }

    public static void Scale(Complex factor, Span<Complex> vector)
    {
        foreach (ref var entry in vector)
        {
            entry *= factor;
        }
    }

    /// <summary>Makes the vector a unit vector orthogonal to the others, unless next to nothing of it would be left.</summary>
    public static bool Orthonormalise(Complex[] vector, List<Complex[]> others)
    {
        double original = Norm(vector);
        foreach (var other in others.Concat(others))
        {
            Add(-Dot(other, vector), other, vector);
        }

        double rest = Norm(vector);
        Scale(1 / rest, vector);
        return rest > Math.Max(1e-8 * original, 1e-100);
    }
}
