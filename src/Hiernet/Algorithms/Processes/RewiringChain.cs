using Hiernet.Base.Randomness;
using Hiernet.Base.Runtime;
using Hiernet.Structures.Graphs;

namespace Hiernet.Algorithms.Processes;

/// <summary>
/// A Metropolis chain towards P(G) ∝ exp(reward · triangles). A proposal that would make a loop or repeat an edge is a
/// rejected step, since drawing again would be biased.
/// </summary>
internal abstract class RewiringChain
{
    /// <summary>The steps that changed the graph.</summary>
    public long Accepted { get; protected set; }

    /// <summary>The triangles that were gained, if they are counted.</summary>
    public long Gained { get; protected set; }

    /// <summary>With a reward, triangles are always counted.</summary>
    public static RewiringChain From(Rows rows, bool keepsDegrees, double reward, bool counts, RandomStream stream, Work work) =>
        IsDense(rows.Count, rows.Edges)
            ? new RewiringChain<DenseEdges>(rows, new(new BitMatrix(rows)), keepsDegrees, reward, counts, stream)
            : new RewiringChain<HashedEdges>(rows, new(rows, work.Silent), keepsDegrees, reward, counts, stream);

    public static Demand Cost(double nodes, double edges, double steps, bool counts)
    {
        var isDense = IsDense(nodes, edges);
        var (lookUp, sharing) = isDense ? (15, nodes / 100) : (nodes + edges > 1e6 ? 80 : 30, 10 + (3 * edges / nodes));
        return new Demand(
                (8 * edges) + (isDense ? nodes * nodes / 8 : HashedEdges.Bytes(nodes, edges)),
                (20 * (nodes + edges)) + (edges == 0 ? 0 : steps * (lookUp + (counts ? 4 * sharing : 0)))
            ) + GraphLimits.BuildingCost(nodes, edges);
    }

    public abstract void Run(long steps, Work work);

    public abstract Rows ToRows(Work work);

    private static bool IsDense(double nodes, double edges) => nodes <= 2048 || nodes * nodes <= 128 * edges;
}

internal sealed class RewiringChain<T> : RewiringChain
    where T : struct, IEdgeSet
{
    private const int Batch = 64,
        WordsPerStep = 4;

    private readonly T set;
    private readonly int nodes;
    private readonly (int From, int To)[] edges;
    private readonly bool keepsDegrees,
        counts;
    private readonly double reward;
    private readonly RandomSequence random;

    /// <summary>By triangles, the probability of a step that goes against the reward by so many.</summary>
    private readonly double[] chances;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RewiringChain(Rows rows, T set, bool keepsDegrees, double reward, bool counts, RandomStream stream)
    {
        (this.set, nodes, this.keepsDegrees, this.reward, this.counts) = (
            set,
            rows.Count,
            keepsDegrees,
            reward,
            counts || reward != 0
        );
        random = new RandomSequence(stream);
        chances = [.. Enumerable.Range(0, reward == 0 ? 0 : Math.Min(nodes, 256)).Select(Chance)];
        edges = new (int, int)[rows.Edges];
        for (int node = 0, edge = 0; node < nodes; node++)
        {
            foreach (var other in rows[node][rows.PlaceOf(node, node)..])
            {
                edges[edge++] = (node, other);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(long steps, Work work)
    {
        Span<ulong> buffer = stackalloc ulong[(WordsPerStep * Batch) + RandomStream.SpareWords];
        for (var done = 0L; done < steps && edges.Length > 0; done += Batch)
        {
            work.Tick(done, steps);
            var words = random.Words(WordsPerStep * (int)Math.Min(Batch, steps - done), buffer);
            if (edges.Length + nodes > 1 << 15)
            {
                Fetch(words);
            }

            for (; words.Length > 0; words = words[WordsPerStep..])
            {
                Accepted += (keepsDegrees ? TrySwap(words) : TryMove(words)) ? 1 : 0;
            }
        }
    }

    public override Rows ToRows(Work work)
    {
        var builder = new GraphBuilder();
        foreach (var (from, to) in edges)
        {
            builder.Add(from, to);
        }

        return builder.Build(nodes, work);
    }

    private double Chance(int triangles) => PortableMath.Exp(-Math.Abs(reward) * triangles);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (int From, int To) Edge(ulong word) => ref edges[RandomSequence.Below(word, edges.Length)];

    /// <summary>A second edge in a random direction, or a uniform pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int, int) Partner(ReadOnlySpan<ulong> words)
    {
        if (!keepsDegrees)
        {
            return (RandomSequence.Below(words[1], nodes), RandomSequence.Below(words[2], nodes));
        }

        var (from, to) = Edge(words[1]);
        var turn = (from ^ to) & (int)((long)words[2] >> 63);
        return (from ^ turn, to ^ turn);
    }

    /// <summary>Each of three rounds needs what the one before has fetched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fetch(ReadOnlySpan<ulong> words)
    {
        for (var i = 0; i < words.Length; i += WordsPerStep)
        {
            Cache.Fetch(ref Edge(words[i]));
            Cache.Fetch(ref Edge(words[keepsDegrees ? i + 1 : i]));
        }

        for (var i = 0; i < words.Length; i += WordsPerStep)
        {
            var ((a, b), (c, d)) = (Edge(words[i]), Partner(words[i..]));
            set.Fetch(a);
            set.Fetch(b);
            set.Fetch(c);
            set.Fetch(d);
        }

        for (var i = 0; i < words.Length; i += WordsPerStep)
        {
            var ((a, b), (c, d)) = (Edge(words[i]), Partner(words[i..]));
            set.Fetch(a, b);
            set.Fetch(b, a);
            set.Fetch(c, d);
            set.Fetch(d, c);
        }
    }

    /// <summary>Proposes a–c and b–d in place of a–b and c–d.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySwap(ReadOnlySpan<ulong> words)
    {
        var ((a, b), (c, d)) = (Edge(words[0]), Partner(words));
        if (a == c || b == d || set.Has(a, c) || set.Has(b, d))
        {
            return false;
        }

        if (counts)
        {
            // An edge b–c or a–d would close a triangle on each new edge, but only with an edge that goes.
            var crossing = (set.Has(b, c) ? 2 : 0) + (set.Has(a, d) ? 2 : 0);
            if (!Accepts(set.Shared(a, c) + set.Shared(b, d) - set.Shared(a, b) - set.Shared(c, d) - crossing, words[3]))
            {
                return false;
            }
        }

        set.Swap(a, b, c, d);
        (Edge(words[0]), Edge(words[1])) = ((a, c), (b, d));
        return true;
    }

    /// <summary>Proposes c–d in place of a–b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryMove(ReadOnlySpan<ulong> words)
    {
        var ((a, b), (c, d)) = (Edge(words[0]), Partner(words));
        if (c == d || set.Has(c, d))
        {
            return false;
        }

        set.Remove(a, b);
        var isAccepted = !counts || Accepts(set.Shared(c, d) - set.Shared(a, b), words[3]);
        var (from, to) = Edge(words[0]) = isAccepted ? (c, d) : (a, b);
        set.Add(from, to);
        return isAccepted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accepts(int gain, ulong word)
    {
        var size = Math.Abs(gain);
        var accepts = gain * reward >= 0 || RandomSequence.Unit(word) < (size < chances.Length ? chances[size] : Chance(size));
        Gained += accepts ? gain : 0;
        return accepts;
    }
}
