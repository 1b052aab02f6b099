using System.Collections.Immutable;

namespace Fermihedral.Circuits;

/// <summary>Makes one gate of each run of single-qubit gates, and cancels a CX that directly follows itself.</summary>
internal sealed class GateMerger
{
    private readonly List<Gate?> _gates = [];
    private readonly Stack<int>[] _onQubit;
    private double _phase;

    private GateMerger(int qubits) => _onQubit = [.. Enumerable.Range(0, qubits).Select(_ => new Stack<int>())];

    public static (ImmutableArray<Gate> Gates, double Phase) Merge(int qubits, IEnumerable<CircuitBlock> blocks)
    {
        var merger = new GateMerger(qubits);
        foreach (var block in blocks)
        {
            merger.Turn(block.Phase);
            foreach (var gate in block.Gates)
            {
                merger.Add(gate);
            }
        }

        return ([.. merger._gates.OfType<Gate>()], merger._phase);
    }

    private void Turn(double phase) => _phase = Math.IEEERemainder(_phase + phase, 2 * Math.PI);

    private void Add(Gate gate)
    {
        var target = _onQubit[gate.Target];
        Gate? last = target.TryPeek(out int position) ? _gates[position] : null;
        if (gate.Control is { } control)
        {
            if (last == gate && _onQubit[control].Peek() == position)
            {
                _gates[_onQubit[control].Pop()] = null;
                target.Pop();
                return;
            }

            _onQubit[control].Push(_gates.Count);
        }
        else if (last is { Control: null } earlier)
        {
            var (merged, phase) = (Matrix2.Of(gate) * Matrix2.Of(earlier)).ToGate(gate.Target);
            Turn(phase);
            _gates[merged is null ? target.Pop() : position] = merged;
            return;
        }
        else if (gate is { IsRotation: true, Theta: 0 })
        {
            return;
        }

        target.Push(_gates.Count);
        _gates.Add(gate);
    }
}
