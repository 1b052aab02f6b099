using System.Globalization;
using Fermihedral.Circuits;

namespace Fermihedral.Braket.Programs;

/// <summary>A gate under Braket's name for it.</summary>
internal readonly record struct Instruction(string Name, double? Angle, int Qubit, int? Second = null)
{
    public static IEnumerable<Instruction> Of(Gate gate) => OpenQasmWriter.AxisRotations(gate).Select(part => part.Kind switch
    {
        GateKind.CX => new Instruction("cnot", null, part.Control!.Value, part.Target),
        GateKind.Sdg => new Instruction("si", null, part.Target),
        _ => new Instruction(part.Kind.ToString().ToLowerInvariant(), part.IsRotation ? part.Theta : null, part.Target),
    });

    /// <summary>Angles have no exponent, which Braket is not known to accept.</summary>
    public override string ToString()
    {
        string angle = Angle is { } value ? $"({value.ToString("0.0##############", CultureInfo.InvariantCulture)})" : "";
        string second = Second is { } qubit ? $", q[{NumberText.Format(qubit)}]" : "";
        return $"{Name}{angle} q[{NumberText.Format(Qubit)}]{second};\n";
    }
}
