using Hiernet.Algorithms.Processes;
using Hiernet.Base.Randomness;
using Hiernet.Base.Runtime;
using Stopwatch = System.Diagnostics.Stopwatch;

namespace Hiernet.Benchmarks;

/// <summary>Rewiring and SIS beside igraph and graph-tool, and the contact process on a tree beside a sparse graph.</summary>
internal static class ProcessSuite
{
    /// <summary>As many as peers.py takes.</summary>
    private const long Steps = 5_000_000;

    public static void Run(Bench bench)
    {
        Bench.Table("Mean degree 10", "N", "ns", "igraph", "graph-tool", "Times as fast as the faster");
        foreach (var nodes in (int[])[10_000, 1_000_000])
        {
            var graph = Sparse(nodes);
            File.WriteAllLines(
                bench["sparse.edges"],
                Enumerable
                    .Range(0, nodes)
                    .SelectMany(node => graph.Neighbors(node).Where(other => other > node), (node, other) => $"{node} {other}")
            );
            var peers = bench.Peers("read,rewire,tool-rewire,tool-sis-low,tool-sis-high", bench["sparse.edges"]);
            foreach (var reward in (double[])[0, 1])
            {
                // Like theirs, the time includes taking the graph in and giving it back.
                var ours =
                    1e9
                    * Bench.Seconds(() =>
                        new Rewiring(Steps) { TriangleReward = reward }.Apply(graph, RandomStream.Of(1, 0), Work.Serial)
                    )
                    / Steps;
                var (igraph, tool) = (1e9 * peers["rewire"] / Steps, 1e9 * peers["tool-rewire"] / Steps);
                Bench.Row($"a rewiring step, W = {reward}", nodes, ours, igraph, tool, Math.Min(igraph, tool) / ours);
            }

            foreach (var (name, spread) in new[] { ("low", 0.12), ("high", 0.3) })
            {
                var ours = Nanoseconds(
                    graph,
                    new Process(SpreadingProcess.Sis, spread, 1, 3e7 / nodes),
                    run => run.Changes,
                    runs: 3
                );
                var tool = 1e9 * peers[$"tool-sis-{name}"] / peers.GetValueOrDefault($"changes-{name}", double.NaN);
                Bench.Row($"an SIS change, X/Y = {spread}", nodes, ours, double.NaN, tool, tool / ours);
            }
        }
    }

    public static void RunOnTree(Bench bench)
    {
        const int Nodes = 10_000_000;
        var process = new Process(SpreadingProcess.Contact, 2, 1, Duration: 5);
        var tree = Nanoseconds(IrregularModel.WithNodes(3, Nodes, 0.3).Draw(1), process, run => run.Events, runs: 2);
        var graph = Nanoseconds(Sparse(Nodes), process, run => run.Events, runs: 2);
        var whole = bench.Hiernet(
            $"analyze --model irregular -p 3 -n {Nodes} --mu 0.3 --seed 1 --process contact --spread 2 --duration 5 --threads 1",
            1
        );
        Bench.Table("An event on the tree, ns", "On a graph of mean degree 10", "Ratio", "The command's bytes a node");
        Bench.Row(tree, graph, tree / graph, whole.PeakBytes / Nodes);
    }

    private static Graph Sparse(int nodes) => new ErdosRenyiModel(nodes, 10.0 / (nodes - 1)).Draw(1);

    /// <summary>The setting up is included.</summary>
    private static double Nanoseconds(Network network, Process process, Func<Activity, long> count, int runs)
    {
        var stored = network.Store(Work.Serial);
        return Enumerable
            .Range(0, runs)
            .Min(_ =>
            {
                var (run, clock) = (new SpreadingRun(stored, process), Stopwatch.StartNew());
                run.Finish(Work.Serial);
                return clock.Elapsed.TotalNanoseconds / count(run.State!);
            });
    }
}
