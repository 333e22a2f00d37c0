namespace Hiernet;

/// <summary>The shared passes that a property draws on. A request runs each at most once.</summary>
[Flags]
internal enum Needs
{
    None = 0,
    Edges = 1 << 0,
    Cycles3 = 1 << 1,
    Cycles4 = 1 << 2,
    Components = 1 << 3,
    Distances = 1 << 4,
    DegreeTally = 1 << 5,
    DegreeList = 1 << 6,
    TriangleTally = 1 << 7,
    TriangleList = 1 << 8,
    ClusteringSum = 1 << 9,
    ClusteringTally = 1 << 10,
    ClusteringList = 1 << 11,

    Cycles = Cycles3 | Cycles4,
    NodeTriangles = TriangleTally | TriangleList | ClusteringSum | ClusteringTally | ClusteringList,
    Nodes = DegreeTally | DegreeList | NodeTriangles,
}

/// <summary>What the shared passes found. Only the parts that were needed are filled in.</summary>
internal sealed class Census(long nodes, int levels)
{
    public long Nodes => nodes;

    public int Levels => levels;

    public BigInteger Edges { get; set; }

    /// <summary>Paths of two edges.</summary>
    public BigInteger Wedges { get; set; }

    public BigInteger Cycles3 { get; set; }

    public BigInteger Cycles4 { get; set; }

    public NodeStatistics NodeStatistics { get => field ?? throw NotTaken(); set; }

    public Distribution ComponentSizes { get => field ?? throw NotTaken(); set; }

    public Distribution Distances { get => field ?? throw NotTaken(); set; }

    /// <summary>By node, the sum of its distances. Only a graph's search finds them along the way.</summary>
    public long[] DistanceSums { get => field ?? throw NotTaken(); set; }

    private static InvalidOperationException NotTaken() => new("A property reads a pass that it did not declare.");
}
