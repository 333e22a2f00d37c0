namespace Hiernet.Benchmarks;

/// <summary>
/// Drawing the classical models beside igraph, on one thread. Our time includes the start-up, and igraph's does not.
/// </summary>
internal static class ModelSuite
{
    public static void Run(Bench bench)
    {
        Bench.Table("10^6 nodes, 10^7 edges", "Hiernet, s", "igraph, s", "Speed-up", "Bytes an edge");
        foreach (
            var (model, parameters) in new[]
            {
                ("erdos-renyi", "--probability 2e-5"),
                ("watts-strogatz", "--neighbors 20 --probability 0.1"),
                ("barabasi-albert", "--attach 10"),
            }
        )
        {
            var ours = bench.Hiernet($"analyze --model {model} -n 1e6 {parameters} --seed 1 --threads 1 --properties edges");
            var theirs = bench.Peers(model)[model];
            Bench.Row(model, ours.Seconds, theirs, theirs / ours.Seconds, ours.PeakBytes / 1e7);
        }
    }
}
