using Hiernet.Api.Properties;
using Hiernet.Base.Runtime;
using Hiernet.Structures.Graphs;
using Hiernet.Studies.Forms;

namespace Hiernet.Benchmarks;

/// <summary>
/// The estimates beside the measured time and memory, on one thread. Each network is the largest of its kind for which
/// the estimate is at most two seconds.
/// </summary>
internal static class CostSuite
{
    private const double MostSeconds = 2,
        MostBytes = 1.5e9;

    private static readonly (string Name, string Model)[] Kinds =
    [
        ("sparse graph", "watts-strogatz --neighbors 4 --probability 0.1"),
        ("dense graph", "erdos-renyi --probability 0.3"),
        ("hubs", "barabasi-albert --attach 2"),
        ("chain", "watts-strogatz --neighbors 4 --probability 0.0001"),
        ("dense tree", "irregular --branching 3 --mu 0.3"),
        ("sparse tree", "irregular --branching 3 --mu 1.5"),
        ("p = 12", "irregular --branching 12 --mu 0.5"),
        ("wide, dense", "irregular --branching 512 --mu 0.3"),
        ("wide, sparse", "irregular --branching 2048 --mu 1.1"),
    ];

    private static readonly Property[] Measured =
    [
        Property.Cycles4,
        Property.MeanClustering,
        Property.Diameter,
        Property.DegreeDistribution,
        Property.TriangleDistribution,
        Property.Degree,
        .. Property.All.Where(property => property.Cost is not null),
    ];

    public static void Run(Bench bench)
    {
        // The estimates are of the work, so the runtime's own start-up and memory are added to them.
        var idle = bench.Hiernet("analyze --model regular -p 3 --levels 5 --mu 0.5 --seed 1 --threads 1 --properties pagerank");
        List<(string Kind, double Time, double Memory)> ratios = [];
        Bench.Table("Network", "Property", "N", "Estimate, s", "Measured", "Ratio", "Estimate, MB", "Measured", "Ratio");
        foreach (var ((kind, model), property) in Kinds.SelectMany(_ => Measured, (kind, property) => (kind, property)))
        {
            var (nodes, estimate) = Largest(model, property);
            var run = bench.Hiernet(
                $"analyze --model {model} --nodes {nodes} --seed 1 --threads 1 --properties {property} --format json",
                1
            );
            var (seconds, bytes) = (idle.Seconds + estimate.Seconds(1), idle.PeakBytes + estimate.Bytes);
            ratios.Add((kind, seconds / run.Seconds, bytes / run.PeakBytes));
            Bench.Row(
                kind,
                property,
                nodes,
                seconds,
                run.Seconds,
                ratios[^1].Time,
                bytes / 1e6,
                run.PeakBytes / 1e6,
                ratios[^1].Memory
            );
        }

        Bench.Table("Estimate over measured", "Time, least", "Time, most", "Memory, least", "Memory, most");
        foreach (var same in ratios.GroupBy(ratio => ratio.Kind))
        {
            Bench.Row(
                same.Key,
                same.Min(each => each.Time),
                same.Max(each => each.Time),
                same.Min(each => each.Memory),
                same.Max(each => each.Memory)
            );
        }
    }

    /// <summary>Grows the network by as much as the estimate's own growth suggests.</summary>
    private static (long Nodes, Demand Estimate) Largest(string model, Property property)
    {
        var (nodes, estimate, power) = (20L, Estimate(model, 20, property), 6.0);
        while (Math.Pow(Math.Min(MostSeconds / estimate.Seconds(1), MostBytes / estimate.Bytes), 1 / power) is var room and > 1.2)
        {
            var next = (long)(nodes * Math.Min(room, 4));
            var larger = next < 2e9 ? Estimate(model, next, property) : new Demand(double.PositiveInfinity);
            if (larger.Seconds(1) > 2 * MostSeconds || larger.Bytes > 2 * MostBytes)
            {
                break;
            }

            power = Math.Max(1, Math.Log(larger.AllSteps / estimate.AllSteps) / Math.Log((double)next / nodes));
            (nodes, estimate) = (next, larger);
        }

        return (nodes, estimate);
    }

    private static Demand Estimate(string options, long nodes, Property property)
    {
        var fields = $"--model {options} --nodes {nodes}".Split(' ').Chunk(2).ToDictionary(pair => pair[0][2..], pair => pair[1]);
        var model = new Form(fields).Model();
        var drawing = model is GraphModel ? GraphLimits.BuildingCost(model.Shape.Nodes, model.Shape.Edges) : default;
        return drawing.Seconds(1) > 2 * MostSeconds
            ? drawing
            : drawing.Then(new Plan(new Request([property], Bench.OneThread), model.Draw(1), Work.Serial).Demand);
    }
}
