using Hiernet.Base.Runtime;

namespace Hiernet.Structures.Graphs;

/// <summary>Compressed rows: each node's ascending neighbours, one row after another.</summary>
internal sealed class Rows(int[] starts, int[] neighbors) : IAdjacencyProduct
{
    public int Count => starts.Length - 1;

    /// <summary>The edges of an undirected graph, in which each stands in two rows.</summary>
    public int Edges => starts[^1] / 2;

    public double Bytes => 4.0 * ((long)starts.Length + neighbors.Length);

    /// <summary>The steps of visiting every node's neighbours, which are more once the nodes outgrow the cache.</summary>
    public double ScanSteps => ((2.0 * Edges) + (4.0 * Count)) * (Count > 500_000 ? 2 : 1);

    public GraphComponents Components => field ??= new GraphComponents(this);

    public ReadOnlySpan<int> this[int node] => neighbors.AsSpan(starts[node], starts[node + 1] - starts[node]);

    public int Degree(int node) => starts[node + 1] - starts[node];

    public bool IsEdge(int node, int other) => this[node].BinarySearch(other) >= 0;

    /// <summary>How many of a node's neighbours are below a number.</summary>
    public int PlaceOf(int node, int other) => this[node].BinarySearch(other) is var place && place < 0 ? ~place : place;

    /// <summary>Compares graphs by their edges.</summary>
    public static IEqualityComparer<Rows> ByEdges { get; } =
        EqualityComparer<Rows>.Create(
            (one, other) => one!.Starts.SequenceEqual(other!.Starts) && one.Ends.SequenceEqual(other.Ends),
            rows =>
            {
                HashCode hash = default;
                hash.AddBytes(MemoryMarshal.AsBytes(rows.Ends));
                return hash.ToHashCode();
            }
        );

    public ReadOnlySpan<int> Starts => starts;

    public ReadOnlySpan<int> Ends => neighbors.AsSpan(0, starts[^1]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply<T>(ReadOnlySpan<T> vector, Span<T> product)
        where T : unmanaged, INumberBase<T>
    {
        for (var node = 0; node < Count; node++)
        {
            product[node] = Sum(vector, this[node]);
        }
    }

    /// <summary>The graph of some ascending nodes and the edges among them.</summary>
    public Rows Induced(int[] nodes)
    {
        var firsts = new int[nodes.Length + 1];
        List<int> ends = [];
        for (var place = 0; place < nodes.Length; firsts[++place] = ends.Count)
        {
            foreach (var neighbor in this[nodes[place]])
            {
                if (Array.BinarySearch(nodes, neighbor) is >= 0 and var other)
                {
                    ends.Add(other);
                }
            }
        }

        return new Rows(firsts, [.. ends]);
    }

    /// <summary>The same graph with its nodes numbered in the order of their degrees.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Rows RankedByDegree(bool descending)
    {
        int[] order = [.. Enumerable.Range(0, Count)],
            firsts = [0, .. order.Select(Degree)],
            next = new int[Count],
            ranked = new int[2 * Edges];
        firsts.AsSpan(1).Sort(order.AsSpan());
        if (descending)
        {
            firsts.AsSpan(1).Reverse();
            order.AsSpan().Reverse();
        }

        Accumulate(firsts);
        for (var rank = 0; rank < order.Length; rank++)
        {
            next[order[rank]] = firsts[rank];
        }

        for (var rank = 0; rank < order.Length; rank++)
        {
            foreach (var neighbor in this[order[rank]])
            {
                ranked[next[neighbor]++] = rank;
            }
        }

        return new Rows(firsts, ranked);
    }

    /// <summary>Turns each row's length, one place to the right, into the rows' starts.</summary>
    public static void Accumulate(int[] starts)
    {
        for (var node = 1; node < starts.Length; node++)
        {
            starts[node] += starts[node - 1];
        }
    }

    /// <summary>Runs a loop over the nodes on all threads, in slices of about equal numbers of edges.</summary>
    public TState[] ForSlices<TState>(Work work, Func<TState> createState, Action<int, int, TState> body)
    {
        List<int> cuts = [0];
        for (var node = 1; node <= Count; node++)
        {
            if (node == Count || starts[node] - starts[cuts[^1]] + node - cuts[^1] >= 1 << 15)
            {
                cuts.Add(node);
            }
        }

        return work.For(cuts.Count - 1, createState, (slice, state) => body(cuts[slice], cuts[slice + 1], state));
    }

    /// <summary>A hub's row is added pairwise, like any of the long <see cref="Sums"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    private static T Sum<T>(ReadOnlySpan<T> vector, ReadOnlySpan<int> row)
        where T : unmanaged, INumberBase<T>
    {
        if (row.Length > Sums.Run)
        {
            return Sum(vector, row[..(row.Length / 2)]) + Sum(vector, row[(row.Length / 2)..]);
        }

        var sum = T.Zero;
        foreach (var neighbor in row)
        {
            sum += vector[neighbor];
        }

        return sum;
    }
}
