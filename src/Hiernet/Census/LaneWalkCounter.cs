namespace Hiernet;

/// <summary>
/// Counts the walks of a level of small clusters, a vector of clusters at a time.
/// Clusters have at most 32 children and 255 nodes, so every count fits 32 bits.
/// </summary>
[SkipLocalsInit]
internal static unsafe class LaneWalkCounter<T> where T : unmanaged, ILanes<T>
{
    /// <summary>Up to this many single nodes can be linked in so few ways that a table beats the recurrence.</summary>
    private const int TabulatedChildren = 4;

    /// <summary>Clusters between two additions to the totals: so many 16-bit halves cannot overflow 32 bits.</summary>
    private const int Strip = 1 << 16;

    private static readonly (uint[] Squares, uint[] Others) Table = Tabulate();

    /// <summary>Fills in the level's walks, and returns the closed walks that its links make.</summary>
    public static (ulong Closed3, ulong Closed4) Count(Level clusters, LevelWalks below, LevelWalks walks)
    {
        var totals = (Closed3: 0ul, Closed4: 0ul);
        for (var start = 0; start < clusters.Count; start += Strip)
        {
            var end = Math.Min(clusters.Count, start + Strip);
            var (closed3, closed4) = (below == LevelWalks.OfNodes, clusters.MostChildren) switch
            {
                (true, <= TabulatedChildren) => LookUpStrip(clusters, walks, start, end),
                (true, <= ClusterLinks.MaxInlineChildren) => CountStrip<FewNodes>(clusters, below, walks, start, end),
                (true, _) => CountStrip<ManyNodes>(clusters, below, walks, start, end),
                (false, 3) => CountStrip<ThreeClusters>(clusters, below, walks, start, end),
                (false, <= ClusterLinks.MaxInlineChildren) => CountStrip<FewClusters>(clusters, below, walks, start, end),
                (false, _) => CountStrip<ManyClusters>(clusters, below, walks, start, end),
            };
            totals = (totals.Closed3 + closed3, totals.Closed4 + closed4);
        }

        return totals;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (ulong, ulong) CountStrip<TKind>(Level clusters, LevelWalks below, LevelWalks walks, int start, int end)
        where TKind : struct, IChildKind
    {
        // Aligned by hand: a vector that straddles two cache lines costs twice as much.
        var memory = stackalloc T[LaneChildren<T, TKind>.Vectors(clusters.MostChildren) + 1];
        var children = new LaneChildren<T, TKind>((T*)(((nuint)memory + (nuint)sizeof(T) - 1) & ~((nuint)sizeof(T) - 1)), clusters.MostChildren);
        ref var firstChild = ref Unsafe.As<int, uint>(ref clusters.FirstChild[0]);
        ref var firstLeaf = ref Unsafe.As<int, uint>(ref clusters.FirstLeaf[0]);
        T low3 = default, high3 = default, low4 = default, high4 = default, half = T.All(0xFFFF);
        for (var i = start; i < end; i += T.Count)
        {
            if (!TKind.AreSingleNodes)
            {
                children.Gather(below, clusters.FirstChild[i], T.Load(ref firstChild, i), T.Load(ref firstChild, i + 1));
            }

            children.Unpack(clusters, i);
            var joined = Walks<T>.Join(children);
            var present = T.Less(T.Indices, T.All((uint)(end - i)));
            ((joined.Squares << 8) | (T.Load(ref firstLeaf, i + 1) - T.Load(ref firstLeaf, i))).Store(ref walks.NarrowSquaresAndNodes[0], i);
            joined.Ends.Store(ref walks.NarrowEnds[0], i);
            low3 += joined.Closed3 & present & half;
            high3 += (joined.Closed3 & present) >>> 16;
            low4 += joined.Closed4 & present & half;
            high4 += (joined.Closed4 & present) >>> 16;
        }

        return (low3.Sum() + ((ulong)high3.Sum() << 16), low4.Sum() + ((ulong)high4.Sum() << 16));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (ulong, ulong) LookUpStrip(Level clusters, LevelWalks walks, int start, int end)
    {
        var vectors = Math.Max(1, (1 << ClusterLinks.Pairs(clusters.MostChildren)) / T.Count);
        ref uint squares = ref Table.Squares[0], others = ref Table.Others[0], links = ref clusters.Links[0];
        ref uint squaresAndNodes = ref walks.NarrowSquaresAndNodes[0], ends = ref walks.NarrowEnds[0];
        ref var firstChild = ref Unsafe.As<int, uint>(ref clusters.FirstChild[0]);
        T closed3 = default, closed4 = default, low = T.All(0xFF);
        for (var i = start; i < end; i += T.Count)
        {
            var pattern = T.Load(ref links, i) & T.Less(T.Indices, T.All((uint)(end - i)));
            var nodes = T.Load(ref firstChild, i + 1) - T.Load(ref firstChild, i);
            LaneTable.LookUp(ref squares, ref others, vectors, pattern, out var shiftedSquares, out var found);
            (shiftedSquares | nodes).Store(ref squaresAndNodes, i);
            (found & low).Store(ref ends, i);
            closed3 += (found >>> 8) & low;
            closed4 += found >>> 16;
        }

        return (closed3.Sum(), closed4.Sum());
    }

    /// <summary>Runs the recurrence on every way to link a few single nodes. Unlinked nodes add nothing, so one table serves all.</summary>
    private static (uint[], uint[]) Tabulate()
    {
        var patterns = 1 << ClusterLinks.Pairs(TabulatedChildren);
        var (squares, others) = (new uint[patterns], new uint[patterns]);
        var memory = stackalloc T[LaneChildren<T, FewNodes>.Vectors(TabulatedChildren)];
        var (children, level) = (new LaneChildren<T, FewNodes>(memory, TabulatedChildren), new Level());
        level.ResetUniform(patterns, TabulatedChildren, null);
        for (var first = 0; first < patterns; first += T.Count)
        {
            (T.Indices + T.All((uint)first)).Store(ref level.Links[0], first);
            children.Unpack(level, first);
            var joined = Walks<T>.Join(children);
            (joined.Squares << 8).Store(ref squares[0], first);
            (joined.Ends | (joined.Closed3 << 8) | (joined.Closed4 << 16)).Store(ref others[0], first);
        }

        return (squares, others);
    }
}
