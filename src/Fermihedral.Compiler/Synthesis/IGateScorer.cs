namespace Fermihedral.Compiler.Synthesis;

/// <summary>One goal of a <see cref="BeamSearch"/>: it says which gates lead towards it, and how well.</summary>
internal interface IGateScorer
{
    bool IsDone(NetworkState state);

    /// <summary>Offers the beam each useful gate with the change of score that it makes, and returns the work done.</summary>
    long Propose(NetworkState state, BeamSearch beam);
}
