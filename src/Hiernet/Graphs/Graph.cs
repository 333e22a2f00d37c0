namespace Hiernet;

/// <summary>Any network, stored as each node's ascending neighbours and analysed by the classical algorithms.</summary>
public sealed class Graph : Network
{
    internal const int MaxNodes = 250_000_000,
        MaxEdges = 1_000_000_000;

    /// <summary>Builds a graph. Self-loops and repeated edges are dropped.</summary>
    /// <exception cref="HiernetException">There is no node, or an edge has an end outside 0 to nodes - 1.</exception>
    public Graph(int nodes, IEnumerable<(int From, int To)> edges)
        : this(Build(nodes, edges)) { }

    internal Graph(Rows rows, IReadOnlyList<string>? labels = null, string? source = null)
        : base(labels, source) => Rows = rows;

    /// <inheritdoc/>
    public override long Nodes => Rows.Count;

    internal Rows Rows { get; }

    /// <summary>The levels of the hierarchy that the graph was made from, if it was.</summary>
    internal int? Levels { get; init; }

    internal override NetworkShape Shape =>
        new(Nodes, 0, NetworkForm.Graph)
        {
            Edges = Rows.Edges,
            HasLevels = Levels is not null,
            Rows = Rows,
        };

    /// <summary>Lists the edges of any network, so that the classical algorithms can check the tree's.</summary>
    /// <exception cref="HiernetException">The edges do not fit in memory.</exception>
    public static Graph From(Network network, CancellationToken cancellationToken = default) =>
        From(network, Work.AllCores with { Cancellation = cancellationToken });

    /// <summary>Finds the graph's node-link tree with the least branching index, in O(N + E log N).</summary>
    public Recognition Recognize(IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        new(this, new Work(1, progress, cancellationToken));

    internal static Graph From(Network network, Work work)
    {
        ArgumentNullException.ThrowIfNull(network);
        if (network is Graph graph)
        {
            return graph;
        }

        var tree = network.AsTree(work);
        RequireRoom(tree.Nodes, tree.Edges);
        var builder = new GraphBuilder();
        tree.ForEachRun(
            work.Part(0, 0.3),
            (node, first, count) =>
            {
                for (var other = first; other < first + count; other++)
                {
                    builder.Add(node, other);
                }
            }
        );
        return new Graph(builder.Build((int)tree.Nodes, work.Part(0.3, 1)), tree.Labels, tree.Source) { Levels = tree.Levels };
    }

    /// <summary>The peak memory of building a graph and running the shared passes on it.</summary>
    internal static double BytesFor(double nodes, double edges) => (20 * edges) + (24 * nodes);

    internal static void RequireRoom(double nodes, double edges)
    {
        var job = $"A graph of {Wording.Rough(nodes)} nodes and {Wording.Rough(edges)} edges";
        new Demand(BytesFor(nodes, edges)).Require(
            job,
            "Only a block-hierarchical network can be analysed without listing its edges."
        );
        if (nodes > MaxNodes || edges > MaxEdges)
        {
            throw new HiernetException(
                $"{job} is beyond the limits of {Wording.Rough(MaxNodes)} nodes and {Wording.Rough(MaxEdges)} edges."
            );
        }
    }

    internal override NodeLinkTree AsTree(Work work) => new Recognition(this, work).ToTree(work);

    internal override Census TakeCensus(Needs needs, Work work) => GraphCensus.Take(this, needs, work);

    internal override void ForEachRun(Work work, EdgeRun visit)
    {
        for (var node = 0; node < Rows.Count; node++)
        {
            work.Tick(node, Rows.Count);
            foreach (var other in Rows[node][Rows.PlaceOf(node, node)..])
            {
                visit(node, other, 1);
            }
        }
    }

    private protected override long DegreeOf(long node) => Rows.Degree((int)node);

    private protected override BigInteger TrianglesAt(long node)
    {
        var near = Rows[(int)node].ToArray().ToHashSet();
        return near.Sum(neighbor => Rows[neighbor].ToArray().LongCount(near.Contains)) / 2;
    }

    private protected override IEnumerable<long> NeighborsOf(long node) =>
        Rows[(int)node].ToArray().Select(neighbor => (long)neighbor);

    private protected override int? DistanceBetween(long node, long other) =>
        new BreadthFirstSearch(Rows).From((int)node).Distances[other] is var distance and >= 0 ? distance : null;

    private protected override bool IsEdge(long node, long other) => Rows.IsEdge((int)node, (int)other);

    private static Rows Build(int nodes, IEnumerable<(int From, int To)> edges)
    {
        ArgumentNullException.ThrowIfNull(edges);
        Parameter.Nodes.Within(nodes, 1, MaxNodes);
        var builder = new GraphBuilder();
        foreach (var (from, to) in edges)
        {
            builder.Add(
                (int)Parameter.Within("An edge's end", from, 0, nodes - 1),
                (int)Parameter.Within("An edge's end", to, 0, nodes - 1)
            );
        }

        return builder.Build(nodes, Work.AllCores);
    }
}
