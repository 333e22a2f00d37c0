namespace Hiernet;

/// <summary>
/// Counts the walks of a forest from the leaves up, each cluster in the narrowest arithmetic that
/// its size proves safe: 32-bit lanes, then 64 bits, 128 bits and <see cref="BigInteger"/>.
/// </summary>
internal sealed class WalkCounter
{
    private readonly List<LevelWalks> levels = [];
    private readonly Cluster cluster = new();
    private LevelWalks leaves = LevelWalks.OfNodes;
    private UInt128 smallClosed3, smallClosed4;
    private BigInteger largeClosed3, largeClosed4;

    /// <summary>The closed walks of three steps that the forest's own links make.</summary>
    public BigInteger Closed3 => smallClosed3 + largeClosed3;

    public BigInteger Closed4 => smallClosed4 + largeClosed4;

    public LevelWalks Level(int level) => level == 0 ? leaves : levels[level - 1];

    /// <summary>Counts a forest. A crown also needs the walks inside its leaves.</summary>
    public WalkCounter Count(Forest forest, bool cycles, Work work, LevelWalks? crownLeaves = null)
    {
        (leaves, smallClosed3, smallClosed4, largeClosed3, largeClosed4) = (crownLeaves ?? LevelWalks.OfNodes, 0, 0, 0, 0);
        var inLanes = Lanes.HasAny && forest.HasSingleNodeLeaves;
        for (var level = 1; level <= forest.Height; level++)
        {
            work.ThrowIfCancelled();
            var (clusters, below, walks) = (forest[level], Level(level - 1), Scratch.At(levels, level - 1));
            inLanes &= clusters.MostChildren <= ClusterLinks.MaxLaneChildren && clusters.MostLeaves <= byte.MaxValue;
            if (!inLanes)
            {
                CountOneByOne(forest, level, below, walks.ResetWide(clusters.Count), cycles, work);
                continue;
            }

            walks.ResetNarrow(clusters.Count);
            var (closed3, closed4) = Lanes.Has512
                ? LaneWalkCounter<Lanes512>.Count(clusters, below, walks)
                : LaneWalkCounter<PortableLanes>.Count(clusters, below, walks);
            smallClosed3 += closed3;
            smallClosed4 += closed4;
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountOneByOne(Forest forest, int level, LevelWalks below, LevelWalks walks, bool cycles, Work work)
    {
        for (var index = 0; index < forest[level].Count; index++)
        {
            work.ThrowIfCancelled();
            cluster.Load(forest, level, index);
            var size = forest.Size(level, index);
            if (size <= ushort.MaxValue)
            {
                var small = Join<ulong>(below, cycles, work.Cancellation);
                walks.SetWide(index, small.Ends, small.Squares);
                smallClosed3 += small.Closed3;
                smallClosed4 += small.Closed4;
            }
            else if (size <= uint.MaxValue)
            {
                CountLarge<UInt128>(below, walks, index, cycles, work.Cancellation);
            }
            else
            {
                CountLarge<BigInteger>(below, walks, index, cycles, work.Cancellation);
            }
        }
    }

    private void CountLarge<T>(LevelWalks below, LevelWalks walks, int index, bool cycles, CancellationToken cancellation)
        where T : struct, IBinaryInteger<T>
    {
        var large = Join<T>(below, cycles, cancellation);
        walks.SetWide(index, UInt128.CreateChecked(large.Ends), UInt128.CreateChecked(large.Squares));
        largeClosed3 += BigInteger.CreateChecked(large.Closed3);
        largeClosed4 += BigInteger.CreateChecked(large.Closed4);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Walks<T> Join<T>(LevelWalks below, bool cycles, CancellationToken cancellation) where T : struct, IBinaryInteger<T> =>
        Walks<T>.Join(new Children<T>(cluster, below, cycles, cancellation));

    private readonly struct Children<T>(Cluster cluster, LevelWalks below, bool cycles, CancellationToken cancellation) : IChildren<T>
        where T : struct, IBinaryInteger<T>
    {
        public int Count => cluster.Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Nodes(int child) => T.CreateTruncating(cluster.Size(child));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Ends(int child) => below.Ends<T>(cluster.FirstChild + child);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Squares(int child) => below.Squares<T>(cluster.FirstChild + child);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Reach(int child) => T.CreateTruncating(cluster.Reach(child));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Shared(int child, int other) => T.CreateTruncating(cluster.Shared(child, other));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T IfLinked(int child, int other, T value) => value * T.CreateTruncating(cluster.IsLinked(child, other) ? 1 : 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool CountsClosedWalks(int child)
        {
            // A cluster with thousands of children takes seconds.
            cancellation.ThrowIfCancellationRequested();
            return cycles && cluster.Reach(child) != 0;
        }
    }
}
