namespace Hiernet;

/// <summary>
/// A block-hierarchical network, stored as its node-link tree. The nodes are the leaves. A cluster has
/// one bit for each pair of its children, and a set bit joins every node of one to every node of the other.
/// Instances are immutable and safe to share between threads.
/// </summary>
public sealed class NodeLinkTree : Network, IClusterSource
{
    internal const int MaxBranching = 4096,
        MaxNodes = 2_000_000_000;

    /// <summary>-1 until they are counted.</summary>
    private long edges = -1;

    /// <summary>Builds a tree from the paper's two tables, each with level 1 first and the root last.</summary>
    /// <param name="branch">The number of children of each cluster, from 1 to 4096.</param>
    /// <param name="bitmap">Each cluster's link bits, for the pairs (0,1), (0,2), ..., (1,2), ... of its children.</param>
    /// <example>The paper's Figure 1: <code>new NodeLinkTree([[3, 4, 2], [3]], [["011", "100110", "1"], ["100"]])</code></example>
    /// <exception cref="HiernetException">The levels or bit strings do not fit together.</exception>
    public NodeLinkTree(IReadOnlyList<IReadOnlyList<int>> branch, IReadOnlyList<IReadOnlyList<string>> bitmap)
        : this(Build(branch, bitmap)) { }

    internal NodeLinkTree(Forest forest, IReadOnlyList<string>? labels = null, string? source = null)
        : base(labels, source)
    {
        Forest = forest;
        Branching = Enumerable.Range(1, forest.Height).Select(level => forest[level].MostChildren).Append(2).Max();
        if (labels is not null && labels.Count != forest.Leaves)
        {
            throw new HiernetException(
                $"There are {Wording.Count(labels.Count, "label")} for {Wording.Count(forest.Leaves, "node")}."
            );
        }
    }

    /// <inheritdoc/>
    public override long Nodes => Forest.Leaves;

    /// <summary>The levels of clusters above the nodes, Γ. A single node has none.</summary>
    public int Levels => Forest.Height;

    /// <summary>No cluster has more children than this, which is at least 2.</summary>
    internal int Branching { get; }

    internal Forest Forest { get; }

    /// <summary>The edges inside each cluster, counted when first needed.</summary>
    internal WalkCounter Walks => field ??= new WalkCounter().Count(Forest, cycles: false, Work.Serial);

    internal long Edges => edges >= 0 ? edges : edges = (long)TakeCensus(Needs.Edges, Work.Serial).Edges;

    internal override NetworkShape Shape => new(Nodes, Branching, NetworkForm.StoredTree) { Forest = Forest };

    /// <summary>The number of children of each cluster of a level, from 1 to <see cref="Levels"/>.</summary>
    public IReadOnlyList<int> Branch(int level) => Tabulate(level, (clusters, index) => clusters.Children(index));

    /// <summary>The link bits of each cluster of a level, as the constructor takes them.</summary>
    public IReadOnlyList<string> Bitmap(int level) =>
        Tabulate(
            level,
            (clusters, index) =>
                string.Create(
                    ClusterLinks.Pairs(clusters.Children(index)),
                    index,
                    (bits, cluster) => WriteBits(clusters, cluster, bits)
                )
        );

    /// <summary>Writes a cluster's links as the characters 0 and 1 in the paper's order.</summary>
    internal static void WriteBits<TChar>(Level level, int cluster, Span<TChar> bits)
        where TChar : IBinaryInteger<TChar>
    {
        for (int earlier = 0, place = 0, children = level.Children(cluster); earlier < children; earlier++)
        {
            for (var later = earlier + 1; later < children; later++)
            {
                bits[place++] = TChar.CreateTruncating(level.IsLinked(cluster, earlier, later) ? '1' : '0');
            }
        }
    }

    long IClusterSource.Load(int level, long index, Cluster cluster) => cluster.Load(Forest, level, (int)index).FirstChild;

    internal override NodeLinkTree AsTree(Work work) => this;

    internal override Census TakeCensus(Needs needs, Work work) => TreeCensus.Take(new WholeTree(Forest), needs, work);

    internal override void ForEachRun(Work work, EdgeRun visit)
    {
        var cluster = new Cluster();
        var done = 0.0;
        foreach (var (level, index) in Forest.Clusters)
        {
            foreach (var (first, count, otherFirst, otherCount) in LinkedRuns(cluster.Load(Forest, level, index), level))
            {
                for (var node = first; node < first + count; node++, done += otherCount)
                {
                    work.Report(done / Edges);
                    visit(node, otherFirst, otherCount);
                }
            }
        }
    }

    private protected override long DegreeOf(long node) => TreePath.Degree(this, node);

    private protected override BigInteger TrianglesAt(long node) => TreePath.Triangles(this, Walks, node);

    private protected override IEnumerable<long> NeighborsOf(long node) => TreePath.Neighbors(this, node);

    private protected override int? DistanceBetween(long node, long other) => TreePath.Distance(this, node, other);

    /// <summary>For each link of a cluster, the nodes of its earlier child and those of its later one.</summary>
    private IEnumerable<(int First, int Count, int OtherFirst, int OtherCount)> LinkedRuns(Cluster cluster, int level)
    {
        int FirstNode(int child) => (int)Forest.FirstNode(level - 1, cluster.FirstChild + child);
        for (var child = 0; child < cluster.Count; child++)
        {
            for (var later = child + 1; later < cluster.Count; later++)
            {
                if (cluster.IsLinked(child, later))
                {
                    yield return (FirstNode(child), (int)cluster.Size(child), FirstNode(later), (int)cluster.Size(later));
                }
            }
        }
    }

    private T[] Tabulate<T>(int level, Func<Level, int, T> describe) =>
        level >= 1 && level <= Levels
            ? [.. Enumerable.Range(0, Forest[level].Count).Select(index => describe(Forest[level], index))]
            : throw new HiernetException(
                $"Level {Wording.Whole(level)} is not in this tree, whose levels run from 1 to {Levels}."
            );

    private static Forest Build(IReadOnlyList<IReadOnlyList<int>> branch, IReadOnlyList<IReadOnlyList<string>> bitmap)
    {
        ArgumentNullException.ThrowIfNull(branch);
        ArgumentNullException.ThrowIfNull(bitmap);
        TreeBuilder.CheckLevels(branch.Count, bitmap.Count);
        var builder = new TreeBuilder();
        for (var number = 1; number <= branch.Count; number++)
        {
            var level = builder.AddLevel([.. branch[number - 1]]);
            var strings = bitmap[number - 1];
            TreeBuilder.CheckStrings(number, level.Count, strings.Count);
            for (var cluster = 0; cluster < level.Count; cluster++)
            {
                TreeBuilder.SetLinks(level, number, cluster, Encoding.UTF8.GetBytes(strings[cluster]));
            }
        }

        return builder.Finish();
    }
}
