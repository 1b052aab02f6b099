using System.ComponentModel;
using Fermihedral.Models;

namespace Fermihedral;

/// <summary>The data behind a generated class. Only generated code needs this.</summary>
/// <param name="base64">What the build wrote.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModelDefinition(ReadOnlySpan<byte> base64)
{
    internal CompiledModel Model { get; } = ModelBytesReader.Read(System.Buffers.Text.Base64Url.DecodeFromUtf8(base64));
}

/// <summary>Marks a generated class, so that it can be the model of an operator or a state.</summary>
public interface IFermionModel
{
    /// <summary>The data behind the class. Only generated code needs this.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static abstract ModelDefinition Definition { get; }
}
