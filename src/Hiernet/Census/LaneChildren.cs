namespace Hiernet;

/// <summary>A type argument, so that the compiler drops the code that a kind of level does not need.</summary>
internal interface IChildKind
{
    static virtual bool AreSingleNodes => false;

    /// <summary>Whether a cluster's links can take more than one word.</summary>
    static virtual bool AreMany => false;

    /// <summary>The number of children, if it is fixed so that loops unroll.</summary>
    static virtual int FixedCount => 0;
}

internal readonly struct FewNodes : IChildKind
{
    public static bool AreSingleNodes => true;
}

internal readonly struct ManyNodes : IChildKind
{
    public static bool AreSingleNodes => true;

    public static bool AreMany => true;
}

internal readonly struct FewClusters : IChildKind;

internal readonly struct ThreeClusters : IChildKind
{
    public static int FixedCount => 3;
}

internal readonly struct ManyClusters : IChildKind
{
    public static bool AreMany => true;
}

/// <summary>The children of a vector of clusters. Those that a cluster lacks have no nodes and no links.</summary>
[SkipLocalsInit]
internal readonly unsafe struct LaneChildren<T, TKind>(T* memory, int count) : IChildren<T>
    where T : unmanaged, ILanes<T>
    where TKind : struct, IChildKind
{
    // Where each array starts in the memory. Rows holds each child's links as bits, and Links all pairs as masks.
    private const int Slots = ClusterLinks.MaxLaneChildren;
    private const int Sizes = 0, Degrees = Slots, SquaredDegrees = 2 * Slots, Reaches = 3 * Slots, Rows = 4 * Slots, Links = 5 * Slots;

    public int Count { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => TKind.FixedCount > 0 ? TKind.FixedCount : count; }

    /// <summary>The memory that so many children need.</summary>
    public static int Vectors(int count) => Links + (count * count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Nodes(int child) => TKind.AreSingleNodes ? T.All(1) : (memory + Sizes)[child];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Ends(int child) => TKind.AreSingleNodes ? T.All(0) : (memory + Degrees)[child];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Squares(int child) => TKind.AreSingleNodes ? T.All(0) : (memory + SquaredDegrees)[child];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Reach(int child) => (memory + Reaches)[child];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T IfLinked(int child, int other, T value) => value & (memory + Links)[(child * Count) + other];

    public bool CountsClosedWalks(int child) => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Shared(int child, int other)
    {
        if (TKind.AreSingleNodes)
        {
            return CountBits((memory + Rows)[child] & (memory + Rows)[other]);
        }

        T shared = default;
        T* first = memory + Links + (child * Count), second = memory + Links + (other * Count);
        for (var sibling = 0; sibling < Count; sibling++)
        {
            shared += (memory + Sizes)[sibling] & first[sibling] & second[sibling];
        }

        return shared;
    }

    /// <summary>Fetches the children, which lie in a short stretch of the level below, by shuffling that stretch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Gather(LevelWalks below, int stretch, T first, T end)
    {
        ref uint squaresAndNodes = ref below.NarrowSquaresAndNodes[stretch], ends = ref below.NarrowEnds[stretch];
        for (var slot = memory; slot < memory + Count; slot++, first += T.All(1))
        {
            var place = (first - T.All((uint)stretch)) | ~T.Less(first, end);
            LaneTable.LookUp(ref squaresAndNodes, ref ends, Count, place, out var packed, out var degrees);
            slot[Sizes] = packed & T.All(0xFF);
            slot[SquaredDegrees] = packed >>> 8;
            slot[Degrees] = degrees;
        }
    }

    /// <summary>Unpacks the links of the clusters from one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Unpack(Level clusters, int firstCluster)
    {
        var links = T.Load(ref clusters.Links[0], firstCluster);
        for (int later = 0, pair = 0; later < Count; later++)
        {
            T reach = default, row = default, laterNodes = Nodes(later);
            T* masks = memory + Links + (later * Count);
            for (var earlier = 0; earlier < later; earlier++, pair++, links >>>= 1)
            {
                if (TKind.AreMany && (pair & 31) == 0)
                {
                    links = LoadWord(clusters, firstCluster, pair >> 5);
                }

                var linked = masks[earlier] = T.All(0) - (links & T.All(1));
                (memory + Reaches)[earlier] += linked & laterNodes;
                reach += linked & Nodes(earlier);
                if (TKind.AreSingleNodes)
                {
                    (memory + Rows)[earlier] |= linked & T.All(1u << later);
                    row |= linked & T.All(1u << earlier);
                }
                else
                {
                    (memory + Links)[(earlier * Count) + later] = linked;
                }
            }

            (memory + Reaches)[later] = reach;
            (memory + Rows)[later] = row;
            masks[later] = default;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static T LoadWord(Level clusters, int firstCluster, int word)
    {
        T words = default;
        for (var lane = 0; lane < Math.Min(T.Count, clusters.Count - firstCluster); lane++)
        {
            ((uint*)&words)[lane] = clusters.LinkWord(firstCluster + lane, word);
        }

        return words;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T CountBits(T bits)
    {
        bits -= (bits >>> 1) & T.All(0x55555555);
        bits = (bits & T.All(0x33333333)) + ((bits >>> 2) & T.All(0x33333333));
        return (((bits + (bits >>> 4)) & T.All(0x0F0F0F0F)) * T.All(0x01010101)) >>> 24;
    }
}
