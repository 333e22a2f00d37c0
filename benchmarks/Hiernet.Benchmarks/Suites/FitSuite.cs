using System.Text.Json;
using Hiernet.Tests;
using MathNet.Numerics.Distributions;

namespace Hiernet.Benchmarks;

/// <summary>The exact and the approximate fit of contact maps, and the nearest trees of noisy graphs.</summary>
internal static class FitSuite
{
    public static void Run(Bench bench)
    {
        Bench.Table(
            "The command",
            "Pairs with a contact",
            "Seconds",
            "Against the first",
            "MB",
            "Explained",
            "Against the first"
        );
        foreach (var isPlanted in new[] { true, false })
        {
            var (small, large) = (WriteMap(bench["small.txt"], 2000, isPlanted), WriteMap(bench["large.txt"], 25_000, isPlanted));
            (string Name, string Options, string? Off)[] jobs =
            [
                ($"{(isPlanted ? "planted" : "decay alone")}, 2,000 bins, exact", "~/small.txt --threads 1", null),
                ("without intrinsics", "~/small.txt --threads 1", "DOTNET_EnableHWIntrinsic"),
                ("on two threads", "~/small.txt --threads 2", null),
                ("in windows", "~/small.txt --threads 1 --exact-up-to 0", null),
                ("25,000 bins, in windows", "~/large.txt --threads 1", null),
            ];
            var runs = Array.ConvertAll(jobs, job =>
                bench.Hiernet($"fit {job.Options} --from edges --format json", 2, job.Off is null ? null : (job.Off, "0"))
            );
            var explained = Array.ConvertAll(runs, run => JsonElement.Parse(run.Output).GetProperty("explained").GetDouble());
            foreach (var (i, run) in runs.Index())
            {
                var isLarge = i == runs.Length - 1;
                Bench.Row(
                    jobs[i].Name,
                    isLarge ? large : small,
                    run.Seconds,
                    run.Seconds / runs[0].Seconds,
                    run.PeakBytes / 1e6,
                    explained[i],
                    isLarge ? double.NaN : explained[i] / explained[0]
                );
            }
        }
    }

    public static void RunNearest(Bench _)
    {
        Bench.Table("N", "p", "Worst wrong pairs over flips: 1 %", "5 %", "Wrong pairs with no flips", "Seconds");
        foreach (var (nodes, branching) in new[] { (243, 3), (729, 2), (729, 3), (729, 5), (2000, 3), (2000, 4) })
        {
            var networks = ((double[])[0.1, 0.3, 0.6])
                .Select(mu => IrregularModel.WithNodes(branching, nodes, mu).Draw(1))
                .ToArray();
            var longest = 0.0;
            double Worst(double noise) =>
                networks
                    .Select(
                        (network, seed) =>
                        {
                            var (graph, flips) = Planted.Noisy(network, noise, seed);
                            var clock = System.Diagnostics.Stopwatch.StartNew();
                            var wrong = graph.RecognizeNearest().WrongPairs;
                            longest = Math.Max(longest, clock.Elapsed.TotalSeconds);
                            return wrong / Math.Max(1.0, flips);
                        }
                    )
                    .Max();
            Bench.Row(nodes, branching, Worst(0.01), Worst(0.05), Worst(0), longest);
        }
    }

    /// <summary>Triplets with the mean 100·k^-1.1, for k the size of a planted cluster or the distance. Returns their number.</summary>
    private static int WriteMap(string path, int nodes, bool isPlanted)
    {
        var (random, clusters, lines) = (new Random(1), Planted.Clusters(nodes, 3, 1), 0);
        double[] means = [.. Enumerable.Range(0, nodes + 1).Select(size => 100 * Math.Pow(size, -1.1))];
        using var file = new StreamWriter(path);
        for (var node = 0; node < nodes; node++)
        {
            var partner = node + 1;
            foreach (var (first, end) in clusters.Where(each => each.First <= node && node < each.End))
            {
                for (; partner < end; partner++)
                {
                    if (Poisson.Sample(random, means[isPlanted ? end - first : partner - node]) is > 0 and var count)
                    {
                        file.WriteLine($"{node} {partner} {count}");
                        lines++;
                    }
                }
            }
        }

        return lines;
    }
}
