using Hiernet.Algorithms.Processes;
using Hiernet.Base.Randomness;
using Hiernet.Base.Runtime;
using Hiernet.Structures.Graphs;

namespace Hiernet.Tests;

public class RewiringTests
{
    private const int Runs = 4000;
    private static readonly Graph Hexagon = new(6, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0)]);

    /// <summary>The graphs of six nodes by their triangles: those of degree 2, and all with six edges.</summary>
    [Theory]
    [InlineData(true, 0, new[] { 60, 0, 10 })]
    [InlineData(true, 0.7, new[] { 60, 0, 10 })]
    [InlineData(true, -0.5, new[] { 60, 0, 10 })]
    [InlineData(false, 0, new[] { 1560, 2520, 910, 0, 15 })]
    [InlineData(false, 1, new[] { 1560, 2520, 910, 0, 15 })]
    [InlineData(false, -1, new[] { 1560, 2520, 910, 0, 15 })]
    public void Six_nodes_follow_the_law_of_their_triangles(bool keepsDegrees, double reward, int[] graphs)
    {
        var found = new long[graphs.Length];
        for (var copy = 0; copy < Runs; copy++)
        {
            var chain = RewiringChain.From(
                Hexagon.Rows,
                keepsDegrees,
                reward,
                counts: true,
                RandomStream.Of(1, copy),
                Work.Serial
            );
            chain.Run(300, Work.Serial);
            found[chain.Gained]++;
        }

        double[] weights = [.. graphs.Select((count, triangles) => count * Math.Exp(reward * triangles))];
        Assert.All(weights, (weight, triangles) => Expect.Binomial(found[triangles], Runs, weight / weights.Sum()));
    }

    [Fact]
    public void Both_sets_of_edges_take_the_same_steps_and_count_the_triangles_rightly() => Samples.ForSeeds(60, seed =>
        {
            var before = Samples.RandomGraph(seed, mostNodes: 70);
            var (rows, keepsDegrees, reward, stream) = (
                before.Graph.Rows,
                seed % 2 == 0,
                ((seed % 5) - 1) * 0.8,
                RandomStream.Of(1, seed)
            );
            RewiringChain[] chains =
            [
                new RewiringChain<DenseEdges>(rows, new(new BitMatrix(rows)), keepsDegrees, reward, true, stream),
                new RewiringChain<HashedEdges>(rows, new(rows, Work.Serial), keepsDegrees, reward, true, stream),
            ];
            Array.ForEach(chains, chain => chain.Run(3000, Work.Serial));
            var after = chains[0].ToRows(Work.Serial);
            Assert.Equal(after, chains[1].ToRows(Work.Serial), Rows.ByEdges);

            var joined = new bool[before.Size, before.Size];
            before
                .Pairs.ToList()
                .ForEach(pair => joined[pair.U, pair.V] = joined[pair.V, pair.U] = after[pair.U].Contains(pair.V));
            var graph = new BruteForce(joined);
            Assert.Equal(before.Edges.Count(), graph.Edges.Count());
            Assert.All(chains, chain => Assert.Equal((graph.Triangles.Sum() - before.Triangles.Sum()) / 3, chain.Gained));
            Assert.True(!keepsDegrees || before.Nodes.All(node => before.Neighbors[node].Length == graph.Neighbors[node].Length));
        });

    [Theory]
    [InlineData(0, 29)]
    [InlineData(2, 2183)]
    public void The_history_runs_from_the_first_count_to_the_last_on_every_machine(double reward, long triangles)
    {
        var token = TestContext.Current.CancellationToken;
        var before = new WattsStrogatzModel(3000, 6, 0.3).Draw(1, 0, token);
        var after = new Rewiring(25_000) { TriangleReward = reward }.Apply(before, 1, 0, token);
        var history = after.Get(Property.TriangleHistory);
        Assert.Equal(new TimePoint(0, (double)before.Get(Property.Cycles3)), history[0]);
        Assert.Equal(new TimePoint(25_000, (double)after.Get(Property.Cycles3)), history[^1]);
        Assert.Equal(triangles, history[^1].Value);
    }

    [Fact]
    public void A_star_has_no_other_form_and_the_chain_still_ends()
    {
        var star = new Graph(6, [(0, 1), (0, 2), (0, 3), (0, 4), (0, 5)]);
        Assert.Equal(
            Samples.ByLabel(star),
            Samples.ByLabel(new Rewiring(1000).Apply(star, 1, 0, TestContext.Current.CancellationToken))
        );
    }
}
