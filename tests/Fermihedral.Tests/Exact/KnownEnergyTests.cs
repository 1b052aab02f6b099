namespace Fermihedral.Tests.Exact;

public class KnownEnergyTests
{
    // From Psi4 and a separate full-CI program. The lattices' are the lowest over all particle numbers.
    [Theory]
    [InlineData("molecules/h2.fcidump", -1.1373060358)]
    [InlineData("molecules/h4.fcidump", -2.1663874485)]
    [InlineData("molecules/lih.fcidump", -7.8823243789)]
    [InlineData("molecules/h2o.fcidump", -75.0124374326)]
    [InlineData("molecules/ch4.fcidump", -39.8056852941)]
    [InlineData("molecules/n2.fcidump", -107.6529998759)]
    [InlineData("lattices/hubbard-3x1.fham", -3.0)]
    [InlineData("lattices/hubbard-2x2.fham", -3.3478904193)]
    [InlineData("lattices/hubbard-2x3.fham", -6.1053761768)]
    public void The_ground_energy_is_the_known_one(string file, double energy)
    {
        var (hamiltonian, sector) = CorpusModels.Read(file);

        Assert.Equal(energy, ExactSolver.Levels(hamiltonian, sector)[0].Energy, 1e-8);
    }

    [Fact]
    public void H2_has_the_four_levels_of_the_papers_experiment()
    {
        var (hamiltonian, sector) = CorpusModels.Read("molecules/h2.fcidump");
        double nuclearRepulsion = new OccupationState(4).Expectation(hamiltonian);

        var levels = ExactSolver.Levels(hamiltonian, sector, 10).Select(level => level.Energy - nuclearRepulsion);

        Assert.Equal([-1.857275, -1.244585, -0.882722, -0.224911], levels, (a, b) => Math.Abs(a - b) < 5e-7);
    }
}
