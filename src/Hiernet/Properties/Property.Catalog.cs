namespace Hiernet;

// Each property is declared here once. The help, the forms and the result columns all come from these lines.
public abstract partial class Property
{
    private const string SmallerSubgraphs = "Lower --max-size, or use 'cycles3' and 'cycles4', which are cheap.";
    private const string CheaperSpectra =
        "On a tree of small branching, 'spectral-density' and 'laplacian-spectrum' take linear time; on any graph, "
        + "'spectral-radius' is cheap.";
    private const string CheaperCentralities =
        "'degree' and 'pagerank' are cheap. If a graph is block-hierarchical, add --method tree.";

    private static readonly List<Property> Declared = [];

    /// <summary>The number of nodes, N.</summary>
    public static Property<long> Nodes { get; } = new("nodes", "The number of nodes, N.", a => a.Census.Nodes) { IsTotal = true };

    /// <summary>The levels of clusters above the nodes in the tree.</summary>
    public static Property<int> Levels { get; } =
        new("levels", "The levels of clusters above the nodes in the tree.", a => a.Census.Levels) { IsTotal = true };

    /// <summary>The number of edges.</summary>
    public static Property<BigInteger> Edges { get; } =
        new("edges", "The number of edges.", a => a.Census.Edges) { IsTotal = true, Needs = Needs.Edges };

    /// <summary>Twice the edges over the nodes.</summary>
    public static Property<double> MeanDegree { get; } =
        new("mean-degree", "Twice the edges over the nodes.", a => Exact.Ratio(2 * a.Census.Edges, a.Census.Nodes))
        {
            IsTotal = true,
            Needs = Needs.Edges,
        };

    /// <summary>The edges over the pairs of nodes; null for a single node.</summary>
    public static Property<double?> Density { get; } =
        new(
            "density",
            "The edges over the pairs of nodes; null for a single node.",
            a => a.Census.Nodes < 2 ? null : Exact.Ratio(a.Census.Edges, Exact.Pairs(a.Census.Nodes))
        )
        {
            IsTotal = true,
            Needs = Needs.Edges,
        };

    /// <summary>The number of triangles.</summary>
    public static Property<BigInteger> Cycles3 { get; } =
        new("cycles3", "The number of triangles.", a => a.Census.Cycles3) { IsTotal = true, Needs = Needs.Cycles3 };

    /// <summary>The simple cycles of four edges, each counted once.</summary>
    public static Property<BigInteger> Cycles4 { get; } =
        new("cycles4", "The simple cycles of four edges, each counted once.", a => a.Census.Cycles4)
        {
            IsTotal = true,
            Needs = Needs.Cycles4,
        };

    /// <summary>Three times the triangles over the paths of two edges; 0 with no such path.</summary>
    public static Property<double> Transitivity { get; } =
        new(
            "transitivity",
            "Three times the triangles over the paths of two edges; 0 with no such path.",
            a => a.Census.Wedges.IsZero ? 0 : Exact.Ratio(3 * a.Census.Cycles3, a.Census.Wedges)
        )
        {
            IsTotal = true,
            Needs = Needs.Cycles3,
        };

    /// <summary>The mean clustering of all nodes, with 0 for those below degree 2.</summary>
    public static Property<double> MeanClustering { get; } =
        new(
            "mean-clustering",
            "The mean clustering of all nodes, with 0 for those below degree 2.",
            a => a.Census.NodeStatistics.MeanClustering(a.Census.Nodes)
        )
        {
            IsTotal = true,
            Needs = Needs.ClusteringSum,
        };

    /// <summary>The connected components, isolated nodes included.</summary>
    public static Property<long> Components { get; } =
        new("components", "The connected components, isolated nodes included.", a => (long)a.Census.ComponentSizes.Sum(_ => 1))
        {
            IsTotal = true,
            Needs = Needs.Components,
        };

    /// <summary>The nodes in the largest component.</summary>
    public static Property<long> LargestComponent { get; } =
        new("largest-component", "The nodes in the largest component.", a => a.Census.ComponentSizes.Keys[^1])
        {
            IsTotal = true,
            Needs = Needs.Components,
        };

    /// <summary>The largest distance of two nodes that have a path; 0 with no such pair.</summary>
    public static Property<int> Diameter { get; } =
        new(
            "diameter",
            "The largest distance of two nodes that have a path; 0 with no such pair.",
            a => a.Census.Distances.Keys is [.., var longest] ? (int)longest : 0
        )
        {
            IsTotal = true,
            Needs = Needs.Distances,
        };

    /// <summary>The mean distance of the pairs that have a path; null with no such pair.</summary>
    public static Property<double?> MeanDistance { get; } =
        new(
            "mean-distance",
            "The mean distance of the pairs that have a path; null with no such pair.",
            a =>
                a.Census.Distances is { Count: > 0 } pairs
                    ? Exact.Ratio(pairs.Sum(distance => distance), pairs.Sum(_ => 1))
                    : null
        )
        {
            IsTotal = true,
            Needs = Needs.Distances,
        };

    /// <summary>The unordered pairs of nodes that have no path.</summary>
    public static Property<BigInteger> UnreachablePairs { get; } =
        new(
            "unreachable-pairs",
            "The unordered pairs of nodes that have no path.",
            a => Exact.Pairs(a.Census.Nodes) - a.Census.ComponentSizes.Sum(size => Exact.Pairs(size))
        )
        {
            IsTotal = true,
            Needs = Needs.Components,
        };

    /// <summary>The nodes with each degree.</summary>
    public static Property<Distribution> DegreeDistribution { get; } =
        new("degree-distribution", "The nodes with each degree.", a => a.Census.NodeStatistics.Degrees.ToDistribution())
        {
            Axes = ("degree", "nodes"),
            Needs = Needs.DegreeTally,
            BytesPerNode = 16,
        };

    /// <summary>The nodes that lie on each number of triangles.</summary>
    public static Property<Distribution> TriangleDistribution { get; } =
        new(
            "triangle-distribution",
            "The nodes that lie on each number of triangles.",
            a => a.Census.NodeStatistics.Triangles.ToDistribution()
        )
        {
            Axes = ("triangle count", "nodes"),
            Needs = Needs.TriangleTally,
            BytesPerNode = 48,
        };

    /// <summary>The nodes with each clustering, rounded to 3 decimals (ties to even).</summary>
    public static Property<Distribution> ClusteringDistribution { get; } =
        new(
            "clustering-distribution",
            "The nodes with each clustering, rounded to 3 decimals (ties to even).",
            a => a.Census.NodeStatistics.Clustering.ToDistribution(decimals: 3)
        )
        {
            Axes = ("clustering", "nodes"),
            Needs = Needs.ClusteringTally,
        };

    /// <summary>The unordered pairs of nodes at each distance.</summary>
    public static Property<Distribution> DistanceDistribution { get; } =
        new("distance-distribution", "The unordered pairs of nodes at each distance.", a => a.Census.Distances)
        {
            Axes = ("distance", "pairs"),
            Needs = Needs.Distances,
        };

    /// <summary>The components of each size.</summary>
    public static Property<Distribution> ComponentDistribution { get; } =
        new("component-distribution", "The components of each size.", a => a.Census.ComponentSizes)
        {
            Axes = ("size", "components"),
            Needs = Needs.Components,
        };

    /// <summary>The number of each node's neighbours.</summary>
    public static Property<IReadOnlyList<long>> Degree { get; } =
        new("degree", "The number of each node's neighbours.", a => a.Census.NodeStatistics.Lists.Degrees!)
        {
            Axes = ("node", "degree"),
            Needs = Needs.DegreeList,
            BytesPerNode = 8,
        };

    /// <summary>The triangles through each node.</summary>
    public static Property<IReadOnlyList<long>> Triangles { get; } =
        new("triangles", "The triangles through each node.", a => a.Census.NodeStatistics.Lists.Triangles!)
        {
            Axes = ("node", "triangles"),
            Needs = Needs.TriangleList,
            BytesPerNode = 8,
        };

    /// <summary>The fraction of pairs of each node's neighbours that are joined; 0 below degree 2.</summary>
    public static Property<IReadOnlyList<double>> Clustering { get; } =
        new(
            "clustering",
            "The fraction of pairs of each node's neighbours that are joined; 0 below degree 2.",
            a => a.Census.NodeStatistics.Lists.Clustering!
        )
        {
            Axes = ("node", "clustering"),
            Needs = Needs.ClusteringList,
            BytesPerNode = 8,
        };

    /// <summary>The simple cycles of each length, up to the maximum size.</summary>
    public static Property<Distribution> CycleDistribution { get; } =
        new("cycle-distribution", "The simple cycles of each length, up to the maximum size.", CycleLengths.Of)
        {
            Axes = ("length", "cycles"),
            Cost = CycleLengths.Cost,
            Advice = SmallerSubgraphs,
            Settings = ["max-size"],
        };

    /// <summary>The complete subgraphs of each size, from 1 up to the maximum size.</summary>
    public static Property<Distribution> CliqueDistribution { get; } =
        new("clique-distribution", "The complete subgraphs of each size, from 1 up to the maximum size.", NodeSets.Cliques)
        {
            Axes = ("size", "cliques"),
            Cost = NodeSets.Cost,
            Advice = SmallerSubgraphs,
            Settings = ["max-size"],
        };

    /// <summary>The connected sets of nodes of each size, from 1 up to the maximum size.</summary>
    public static Property<Distribution> ConnectedSubgraphDistribution { get; } =
        new(
            "connected-subgraph-distribution",
            "The connected sets of nodes of each size, from 1 up to the maximum size.",
            NodeSets.Connected
        )
        {
            Axes = ("size", "connected sets"),
            Cost = NodeSets.Cost,
            Advice = SmallerSubgraphs,
            Settings = ["max-size"],
        };

    /// <summary>The largest eigenvalue of the adjacency matrix.</summary>
    public static Property<double> SpectralRadius { get; } =
        new("spectral-radius", "The largest eigenvalue of the adjacency matrix.", a => a.SpectralRadius)
        {
            Cost = Hiernet.AdjacencySpectrum.RadiusCost,
            Advice = "The largest degree bounds it: see 'degree-distribution'.",
        };

    /// <summary>The eigenvalues of the adjacency matrix, ascending.</summary>
    public static Property<IReadOnlyList<double>> AdjacencySpectrum { get; } =
        new("adjacency-spectrum", "The eigenvalues of the adjacency matrix, ascending.", a => a.AdjacencySpectrum)
        {
            Axes = ("rank", "eigenvalue"),
            Cost = Hiernet.AdjacencySpectrum.Cost,
            Advice = CheaperSpectra,
        };

    /// <summary>The eigenvalues of the adjacency matrix in each bin.</summary>
    public static Property<Histogram> SpectralDensity { get; } =
        new("spectral-density", "The eigenvalues of the adjacency matrix in each bin.", Hiernet.AdjacencySpectrum.Density)
        {
            Axes = ("eigenvalue", "eigenvalues"),
            Cost = Hiernet.AdjacencySpectrum.DensityCost,
            Advice = CheaperSpectra,
            Settings = ["bins", "range"],
            IsSigned = true,
        };

    /// <summary>The gaps between neighbouring adjacency eigenvalues in each bin, zero gaps included.</summary>
    public static Property<Histogram> SpacingDistribution { get; } =
        new(
            "spacing-distribution",
            "The gaps between neighbouring adjacency eigenvalues in each bin, zero gaps included.",
            Hiernet.AdjacencySpectrum.Spacings
        )
        {
            Axes = ("gap", "gaps"),
            Cost = Hiernet.AdjacencySpectrum.Cost,
            Advice = CheaperSpectra,
            Settings = ["bins", "range"],
        };

    /// <summary>The eigenvalues of the Laplacian, ascending.</summary>
    public static Property<IReadOnlyList<double>> LaplacianSpectrum { get; } =
        new("laplacian-spectrum", "The eigenvalues of the Laplacian, ascending.", a => a.LaplacianSpectrum)
        {
            Axes = ("rank", "eigenvalue"),
            Cost = Hiernet.LaplacianSpectrum.Cost,
            Advice = CheaperSpectra,
        };

    /// <summary>The eigenvalues of the Laplacian in each bin.</summary>
    public static Property<Histogram> LaplacianDensity { get; } =
        new("laplacian-density", "The eigenvalues of the Laplacian in each bin.", Hiernet.LaplacianSpectrum.Density)
        {
            Axes = ("eigenvalue", "eigenvalues"),
            Cost = Hiernet.LaplacianSpectrum.Cost,
            Advice = CheaperSpectra,
            Settings = ["bins", "range"],
        };

    /// <summary>Each node's share of the shortest paths between unordered pairs of others, not normalised.</summary>
    public static Property<IReadOnlyList<double>> Betweenness { get; } =
        new(
            "betweenness",
            "Each node's share of the shortest paths between unordered pairs of others, not normalised.",
            Hiernet.Betweenness.Of
        )
        {
            Axes = ("node", "betweenness"),
            Cost = Hiernet.Betweenness.Cost,
            Advice = CheaperCentralities,
        };

    /// <summary>Each node's inverse mean distance to those it reaches, times the fraction of others that it reaches.</summary>
    public static Property<IReadOnlyList<double>> Closeness { get; } =
        new(
            "closeness",
            "Each node's inverse mean distance to those it reaches, times the fraction of others that it reaches.",
            Hiernet.Closeness.Of
        )
        {
            Axes = ("node", "closeness"),
            Needs = Needs.Distances,
            Cost = Hiernet.Closeness.Cost,
            Advice = CheaperCentralities,
        };

    /// <summary>Each node's PageRank with damping 0.85.</summary>
    public static Property<IReadOnlyList<double>> PageRank { get; } =
        new("pagerank", "Each node's PageRank with damping 0.85.", Hiernet.PageRank.Of)
        {
            Axes = ("node", "pagerank"),
            Needs = Needs.DegreeList,
            Cost = TreeProduct.Cost,
        };

    /// <summary>The correlation of the degrees at the two ends of an edge; null if they do not vary.</summary>
    public static Property<double?> Assortativity { get; } =
        new(
            "assortativity",
            "The correlation of the degrees at the two ends of an edge; null if they do not vary.",
            Hiernet.Assortativity.Of
        )
        {
            Needs = Needs.DegreeList,
            Cost = TreeProduct.Cost,
        };
}
