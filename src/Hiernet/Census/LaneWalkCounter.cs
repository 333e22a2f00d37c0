namespace Hiernet;

/// <summary>
/// Counts the walks of a level of small clusters, a vector of clusters at a time.
/// Clusters have at most 8 children and 255 nodes, so every count fits 32 bits.
/// </summary>
[SkipLocalsInit]
internal static unsafe class LaneWalkCounter<T> where T : unmanaged, ILanes<T>
{
    private const int Slots = ClusterLinks.MaxInlineChildren;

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
            var (closed3, closed4) =
                below != LevelWalks.OfNodes ? CountStrip<InnerClusters>(clusters, below, walks, start, end)
                : clusters.MostChildren > TabulatedChildren ? CountStrip<SingleNodes>(clusters, below, walks, start, end)
                : LookUpStrip(clusters, walks, start, end);
            totals = (totals.Closed3 + closed3, totals.Closed4 + closed4);
        }

        return totals;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (ulong, ulong) CountStrip<TKind>(Level clusters, LevelWalks below, LevelWalks walks, int start, int end)
        where TKind : struct, IChildKind
    {
        // Aligned by hand: a vector that straddles two cache lines costs twice as much.
        var memory = stackalloc T[Children<TKind>.Vectors + 1];
        var children = new Children<TKind>((T*)(((nuint)memory + (nuint)sizeof(T) - 1) & ~((nuint)sizeof(T) - 1)), clusters.MostChildren);
        ref var firstChild = ref Unsafe.As<int, uint>(ref clusters.FirstChild[0]);
        ref var firstLeaf = ref Unsafe.As<int, uint>(ref clusters.FirstLeaf[0]);
        T low3 = default, high3 = default, low4 = default, high4 = default, half = T.All(0xFFFF);
        for (var i = start; i < end; i += T.Count)
        {
            if (!TKind.AreSingleNodes)
            {
                children.Gather(below, clusters.FirstChild[i], T.Load(ref firstChild, i), T.Load(ref firstChild, i + 1));
            }

            children.Unpack(T.Load(ref clusters.Links[0], i));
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
        var patterns = 1 << ClusterLinks.Pairs(clusters.MostChildren);
        ref uint squares = ref Table.Squares[0], others = ref Table.Others[0], links = ref clusters.Links[0];
        ref uint squaresAndNodes = ref walks.NarrowSquaresAndNodes[0], ends = ref walks.NarrowEnds[0];
        ref var firstChild = ref Unsafe.As<int, uint>(ref clusters.FirstChild[0]);
        T closed3 = default, closed4 = default, low = T.All(0xFF);
        for (var i = start; i < end; i += T.Count)
        {
            var pattern = T.Load(ref links, i) & T.Less(T.Indices, T.All((uint)(end - i)));
            var nodes = T.Load(ref firstChild, i + 1) - T.Load(ref firstChild, i);
            LaneTable.LookUp(ref squares, ref others, patterns, pattern, out var shiftedSquares, out var found);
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
        var memory = stackalloc T[Children<SingleNodes>.Vectors];
        var children = new Children<SingleNodes>(memory, TabulatedChildren);
        for (var first = 0; first < patterns; first += T.Count)
        {
            children.Unpack(T.Indices + T.All((uint)first));
            var joined = Walks<T>.Join(children);
            (joined.Squares << 8).Store(ref squares[0], first);
            (joined.Ends | (joined.Closed3 << 8) | (joined.Closed4 << 16)).Store(ref others[0], first);
        }

        return (squares, others);
    }

    /// <summary>A type argument, so that the compiler drops the terms that are zero for single nodes.</summary>
    private interface IChildKind
    {
        static abstract bool AreSingleNodes { get; }
    }

    private readonly struct SingleNodes : IChildKind
    {
        public static bool AreSingleNodes => true;
    }

    private readonly struct InnerClusters : IChildKind
    {
        public static bool AreSingleNodes => false;
    }

    /// <summary>The children of a vector of clusters. Those that a cluster lacks have no nodes and no links.</summary>
    private readonly struct Children<TKind>(T* memory, int count) : IChildren<T> where TKind : struct, IChildKind
    {
        public const int Vectors = Links + (Slots * Slots);

        // Where each array starts in the memory. Rows hold a child's links as bits, and Links as masks.
        private const int Sizes = 0, Degrees = Slots, SquaredDegrees = 2 * Slots, Reaches = 3 * Slots, Rows = 4 * Slots, Links = 5 * Slots;

        public int Count => count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Nodes(int child) => TKind.AreSingleNodes ? T.All(1) : memory[Sizes + child];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Ends(int child) => TKind.AreSingleNodes ? T.All(0) : memory[Degrees + child];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Squares(int child) => TKind.AreSingleNodes ? T.All(0) : memory[SquaredDegrees + child];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Reach(int child) => memory[Reaches + child];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T IfLinked(int child, int other, T value) => value & memory[Links + (child * Slots) + other];

        public bool CountsClosedWalks(int child) => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Shared(int child, int other)
        {
            if (TKind.AreSingleNodes)
            {
                return CountBits(memory[Rows + child] & memory[Rows + other]);
            }

            T shared = default;
            for (T* size = memory + Sizes, first = memory + Links + (child * Slots), second = memory + Links + (other * Slots), end = size + count;
                size < end; size++, first++, second++)
            {
                shared += *size & *first & *second;
            }

            return shared;
        }

        /// <summary>Fetches the children, which lie in a short stretch of the level below, by shuffling that stretch.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Gather(LevelWalks below, int stretch, T first, T end)
        {
            ref uint squaresAndNodes = ref below.NarrowSquaresAndNodes[stretch], ends = ref below.NarrowEnds[stretch];
            for (var child = 0; child < count; child++, first += T.All(1))
            {
                var place = (first - T.All((uint)stretch)) | ~T.Less(first, end);
                LaneTable.LookUp(ref squaresAndNodes, ref ends, count * T.Count, place, out var packed, out var degrees);
                memory[Sizes + child] = packed & T.All(0xFF);
                memory[SquaredDegrees + child] = packed >>> 8;
                memory[Degrees + child] = degrees;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Unpack(T links)
        {
            for (var later = 0; later < count; later++)
            {
                T reach = default, laterBit = T.All(1u << later), laterNodes = Nodes(later);
                memory[Rows + later] = links & (laterBit - T.All(1));
                memory[Links + (later * Slots) + later] = default;
                for (var earlier = 0; earlier < later; earlier++, links >>>= 1)
                {
                    var linked = memory[Links + (later * Slots) + earlier] = T.All(0) - (links & T.All(1));
                    memory[Reaches + earlier] += linked & laterNodes;
                    reach += linked & Nodes(earlier);
                    if (TKind.AreSingleNodes)
                    {
                        memory[Rows + earlier] |= linked & laterBit;
                    }
                    else
                    {
                        memory[Links + (earlier * Slots) + later] = linked;
                    }
                }

                memory[Reaches + later] = reach;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T CountBits(T bytes)
        {
            bytes -= (bytes >>> 1) & T.All(0x55);
            bytes = (bytes & T.All(0x33)) + ((bytes >>> 2) & T.All(0x33));
            return (bytes + (bytes >>> 4)) & T.All(0x0F);
        }
    }
}
