namespace Hiernet.Benchmarks;

/// <summary>Spectra, cycles and betweenness at p = 3 and μ = 0.3, on one thread.</summary>
internal static class SpectrumSuite
{
    public static void Run(Bench bench)
    {
        var tree = RegularModel.WithNodes(3, 6561, 0.3).DrawTree(1);
        var theirs = bench.Peers("read,laplacian,adjacency,betweenness", GraphSuite.WritePairs(bench["spectra.edges"], tree));
        Bench.Table(
            $"Regular, N = 6561, {tree.Get(Property.Edges)} edges, in process",
            "Hiernet, ms",
            "NumPy or igraph, ms",
            "Speed-up"
        );
        Dictionary<Property, string> steps = new()
        {
            [Property.LaplacianSpectrum] = "laplacian",
            [Property.AdjacencySpectrum] = "adjacency",
            [Property.Betweenness] = "betweenness",
        };
        foreach (var (property, step) in steps)
        {
            var ours = Bench.Seconds(() => tree.Analyze([property], Bench.OneThread));
            Bench.Row(property, 1e3 * ours, 1e3 * theirs[step], theirs[step] / ours);
        }

        Bench.Table(
            "Irregular",
            "10^5 nodes, ms in process",
            "10^6 nodes",
            "Ratio",
            "Ratio for the command",
            "Its bytes a node at 10^6"
        );
        Property[] linear =
        [
            Property.CycleDistribution,
            Property.SpectralDensity,
            Property.LaplacianSpectrum,
            Property.Betweenness,
        ];
        var options = Bench.OneThread with { MaxSize = 8, Bins = 200 };
        foreach (var property in linear)
        {
            double At(int nodes) =>
                1e3 * Bench.Seconds(() => IrregularModel.WithNodes(3, nodes, 0.3).Draw(1).Analyze([property], options));
            var small = At(100_000);
            var large = At(1_000_000);
            Measurement Command(string nodes) =>
                bench.Hiernet(
                    $"analyze --model irregular -p 3 -n {nodes} --mu 0.3 --seed 1 --threads 1 --properties {property} "
                        + "--max-size 8 --bins 200 --format json",
                    1
                );
            var command = Command("1e6");
            Bench.Row(property, small, large, large / small, command.Seconds / Command("1e5").Seconds, command.PeakBytes / 1e6);
        }
    }
}
