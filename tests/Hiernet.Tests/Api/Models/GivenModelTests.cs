namespace Hiernet.Tests;

public sealed class GivenModelTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData(3, 200_000)]
    [InlineData(12, 5000)]
    [InlineData(50, 90_000)]
    public void A_models_own_partition_gives_that_models_network(int branching, int nodes)
    {
        BlockModel[] models =
        [
            IrregularModel.WithNodes(branching, nodes, 0.5),
            RegularModel.WithLevels(branching, (int)Math.Log(nodes, branching), 0.5),
        ];
        Assert.All(models, model =>
        {
            var given = new GivenModel(model.DrawTree(4, 1), model.Rule);
            Assert.Equal(TreeTables.Of(model.DrawTree(4, 1)).Bitmap, TreeTables.Of(given.DrawTree(4, 1)).Bitmap);
            Expect.SameProperties(model.Draw(4, 1), given.Draw(4, 1), Expect.PaperProperties);
        });
    }

    [Fact]
    public void The_links_depend_on_the_clusters_and_not_on_the_model_that_drew_them() => Samples.ForSeeds(60, seed =>
        {
            var drawn = IrregularModel.WithNodes(seed % 2 == 0 ? 8 : 100, 40 + (3 * seed), 0.5).DrawTree((ulong)seed);
            TreeTables LinksOn(NodeLinkTree tree) => TreeTables.Of(new GivenModel(tree, LinkRule.PowerLaw(0.5)).DrawTree(1));
            Assert.Equal(LinksOn(TreeTables.Of(drawn).Tree).Bitmap, LinksOn(drawn).Bitmap);
        });

    [Fact]
    public void The_partition_can_come_from_standard_input()
    {
        var tree = shell.Run("generate --model irregular -p 4 -n 50 --mu 1 --seed 1 -o -").Succeeded().Bytes;
        shell.Write("tree.json", tree);
        const string Given = "generate --model given --mu 0.4 --seed 2 -o - --to edges --tree";
        Assert.Equal(shell.Run($"{Given} ~/tree.json").Succeeded().Output, shell.Run($"{Given} -", tree).Output);
        shell.Run($"{Given} -", "0 1\n1 2\n"u8.ToArray()).Refused("plain graph, with no partition");
    }

    [Fact]
    public void Any_partition_keeps_its_clusters_and_has_the_properties_of_its_links() => Samples.ForSeeds(300, seed =>
        {
            var shape = Samples.RandomTree(seed, 60, seed % 2 == 0 ? 12 : 40);
            var model = new GivenModel(shape.Tree, LinkRule.ByLevel(0.6, 0.3, 0.1));
            var drawn = TreeTables.Of(model.DrawTree(1, seed));
            Assert.Equal(shape.Branch, drawn.Branch);
            Expect.Properties(drawn.Expand().PaperProperties(), model.Draw(1, seed));
        });

    [Fact]
    public void Links_come_as_often_as_each_rule_says()
    {
        var shape = Samples.RandomTree(3, 4000, 12).Tree;
        foreach (
            var rule in new[]
            {
                LinkRule.ByLevel(1, 0, 0.3),
                LinkRule.PowerLaw(0.9, 4),
                LinkRule.Of((level, nodes) => (level + nodes) % 5 / 4.0),
            }
        )
        {
            BlockModel[] models =
            [
                new GivenModel(shape, rule),
                IrregularModel.WithNodes(4, 3000, rule),
                RegularModel.WithLevels(3, 7, rule),
            ];
            var bits = models.SelectMany(model =>
                Enumerable.Range(0, 10).SelectMany(copy => EveryNetwork.Bits(model.DrawTree(1, copy)))
            );
            Assert.All(bits.GroupBy(bit => rule.Probability(bit.Level, bit.Nodes)).Where(same => same.Count() > 500), same =>
                Expect.Binomial(same.Count(bit => bit.IsSet), same.Count(), same.Key)
            );
        }
    }

    [Fact]
    public void A_chain_of_thousands_of_levels_has_its_counts_and_their_means()
    {
        const int Nodes = 2500;
        int[][] branch =
        [
            .. Enumerable.Range(1, Nodes - 1).Select(level => Enumerable.Repeat(1, Nodes - level - 1).Prepend(2).ToArray()),
        ];
        var model = new GivenModel(
            new NodeLinkTree(branch, [.. branch.Select(level => Array.ConvertAll(level, children => children == 2 ? "0" : ""))]),
            LinkRule.PowerLaw(0)
        );
        Assert.Equal(Samples.Choose(Nodes, 3), model.Draw(1).Get(Property.Cycles3));
        Assert.Equal(1, model.Expect(Property.Cycles3) / (double)Samples.Choose(Nodes, 3), 1e-12);
    }

    [Fact]
    public void A_study_keeps_its_partition_and_its_name_as_text()
    {
        const string Study =
            "ensemble --model given --mu 0.4,2 --seed 1 --sampling weighted --format csv --properties edges,degree-distribution --tree";
        var tree = shell.Write("=a, \"b\"_$|.json", Samples.Figure1Json);
        var whole = shell.Run($"{Study}", null, tree, "--copies", "30").Succeeded().Output;
        Assert.Contains("\ngiven,\"'=a, \"\"b\"\"_$|.json\",0.4,1,", whole);
        shell.Run(Study, null, tree, "--copies", "10", "--out", shell["s.db"]).Succeeded();

        File.WriteAllText(tree, shell.Run("generate --model regular -p 3 -n 9 --mu 1 -o -").Output);
        shell.Run(Study, null, tree, "--copies", "30", "--out", shell["s.db"]).Refused("has another partition");
        File.Delete(tree);
        Assert.Equal(
            whole,
            shell.Run(Study, null, tree, "--copies", "30", "--out", shell["s.db"], "--report", shell["r"]).Succeeded().Output
        );
        Assert.Equal(whole, shell.Run($"{Study} ~/s.db --copies 30").Output);
        Assert.Contains(@"\_\$$|$.json", File.ReadAllText(shell["r/table.tex"]));
        Assert.Contains(@"\_\$\|.json", File.ReadAllText(shell["r/table.md"]));
    }

    [Fact]
    public void A_printed_Slurm_script_runs_without_the_partitions_file()
    {
        const string Study =
            "ensemble --model given --tree a.branches --link-probabilities 0.5/0.1 --copies 9 --seed 1 --sampling weighted --format json";
        shell.Write("a.branches", "3\n3 4 2\n");
        shell
            .Script(
                $"hiernet {Study} >whole; hiernet {Study} --out s.db --slurm 2 --print-script >job; rm a.branches; for i in 0 1; do SLURM_ARRAY_TASK_ID=$i sh job; done; hiernet merge s.db.shards/shard-*.db -o s.db --format json | cmp - whole"
            )
            .Succeeded();
    }

    [Fact]
    public void Drawn_networks_keep_the_labels_of_the_given_tree()
    {
        NetworkFile.Write(NetworkFile.Read(shell.Write("a.edges", "x y\ny z\n")), shell["a.json"]);
        shell.Run("generate --model given --tree ~/a.json --mu 0 -o ~/b.json").Succeeded();
        Assert.Equal(["x", "y", "z"], NetworkFile.Read(shell["b.json"]).Labels!.Order());
    }

    [Theory]
    [InlineData("--model given --mu 1", "needs --tree")]
    [InlineData("--model given --tree ~/a.edges --mu 1", "plain graph, with no partition")]
    [InlineData("--model given --tree ~/empty.branches --mu 1", "It has no level")]
    [InlineData("--model given --tree ~/none.json --mu 1", "no such file")]
    [InlineData("--model regular -p 3 -n 9 --link-probabilities 0.5/1.2", "from 0 to 1")]
    [InlineData("--model regular -p 3 -n 9 --link-probabilities 0.5//1", "not a number")]
    [InlineData("--model regular -p 3 -n 9 --link-probabilities 0.5 --mu 1", "takes the place of --mu")]
    [InlineData("--model regular -p 3 -n 9 --prefactor -1 --mu 1", "at least 0")]
    [InlineData("--model erdos-renyi -n 9 --probability 0.5 --sampling weighted", "is for block-hierarchical models")]
    public void A_bad_model_is_refused(string model, string cause)
    {
        shell.Write("empty.branches", "");
        shell.Write("a.edges", "0 1\n1 2\n");
        Assert.All(["analyze", "ensemble --copies 2"], command => shell.Run($"{command} {model}").Refused(cause));
    }

    [Fact]
    public void A_function_that_gives_no_probability_is_refused() =>
        Expect.Refusal("gives 1.5 for 9 nodes on level 2", () =>
            RegularModel.WithLevels(3, 2, LinkRule.Of((level, _) => 0.75 * level)).Draw(1).Get(Property.Edges)
        );
}
