using System.Runtime.CompilerServices;

namespace Fermihedral.Compiler.Search;

/// <summary>Rows of words that start on cache lines and never move, so that pointers into them last as long as this object.</summary>
internal sealed unsafe class AlignedWords
{
    private readonly ulong[] _storage;
    private readonly ulong* _start;
    private readonly int _rowLength;

    public AlignedWords(int rows, int rowLength)
    {
        _storage = GC.AllocateArray<ulong>(checked((rows * rowLength) + 8), pinned: true);
        _start = (ulong*)(((nuint)Unsafe.AsPointer(ref _storage[0]) + 63) & ~(nuint)63);
        _rowLength = rowLength;
    }

    public ulong* this[int row] => _start + ((nint)row * _rowLength);

    public Span<ulong> Row(int row) => new(this[row], _rowLength);

    public void Clear() => Array.Clear(_storage);
}
