namespace Hiernet.Tests;

public sealed class TreeFitTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData(3, 729, 0.3)]
    [InlineData(2, 300, 1.5)]
    [InlineData(12, 100, 0.8)]
    public void The_interval_covers_95_times_in_100(int branching, int nodes, double mu)
    {
        var model = IrregularModel.WithNodes(branching, nodes, mu);
        Expect.Binomial(
            Enumerable
                .Range(0, 2000)
                .Select(copy => TreeFit.Of(model.DrawTree(1, copy)))
                .Count(fit => fit.MuLow <= mu && mu <= fit.MuHigh),
            2000,
            0.95
        );
    }

    [Fact]
    public void The_fit_is_the_peak_of_the_likelihood_of_the_bits() => Samples.ForSeeds(100, seed =>
        {
            var tree = IrregularModel.WithNodes(5, 150, 0.2 + (seed / 100.0)).DrawTree(1, seed);
            var (fit, bits) = (TreeFit.Of(tree), EveryNetwork.Bits(tree).ToArray());
            double At(double mu) =>
                bits.Sum(bit => Math.Log(bit.IsSet ? Math.Pow(bit.Nodes, -mu) : 1 - Math.Pow(bit.Nodes, -mu)));
            Assert.True(At(fit.Mu) > Math.Max(At(fit.Mu - 1e-5), At(fit.Mu + 1e-5)));
            Assert.All([fit.MuLow, fit.MuHigh], end => Assert.Equal(3.841459 / 2, At(fit.Mu) - At(end), 1e-6));
            Assert.Equal(bits.Count(bit => bit.IsSet), fit.BySize.Sum(each => each.Pairs * each.Observed), 1e-9);
        });

    [Theory]
    [InlineData("0", "\"mu\":0,\"mu-low\":0,\"mu-high\":0.")]
    [InlineData("50", "\"mu\":null,\"mu-low\":2.")]
    public void A_complete_or_empty_tree_has_a_bound_on_one_side(string mu, string json)
    {
        shell.Run($"generate --model regular -p 3 -n 27 --mu {mu} -o ~/t.json").Succeeded();
        Assert.Contains(json, shell.Run("fit ~/t.json --format json --plot ~/p.png").Succeeded().Output);
        shell.Run("fit ~/t.json --domains ~/d.bed").Refused("does not apply to a tree");
    }

    [Theory]
    [InlineData("--mu 0.5 --prefactor 1", false)]
    [InlineData("--mu 0.5 --prefactor 2", true)]
    [InlineData("--mu 0.5 --sampling weighted", true)]
    [InlineData("--link-probabilities 0.5/0.1", true)]
    public void A_tree_that_records_another_rule_gets_a_warning(string rule, bool isOther)
    {
        using var folder = new Shell();
        folder.Run($"generate --model regular -p 3 --levels 4 {rule} --seed 1 -o ~/t.json").Succeeded();
        Assert.Equal(isOther, folder.Run("fit ~/t.json").Succeeded().Error.Contains("do not follow the law"));
    }
}
