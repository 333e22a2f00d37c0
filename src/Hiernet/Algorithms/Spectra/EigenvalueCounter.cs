using System.Collections.Concurrent;
using Hiernet.Base.Runtime;
using Hiernet.Structures.Graphs;
using Hiernet.Structures.Trees;

namespace Hiernet.Algorithms.Spectra;

/// <summary>
/// Counts the adjacency eigenvalues below x in one pass over the shapes, for several x at a time.
/// A shape is summed up by h = 1 / (1ᵀ(A - x)⁻¹1) and by its surplus: its eigenvalues below x, less 1 if h is negative.
/// Joining all nodes of a block adds 1 to h and leaves the surplus alone, and unlinked blocks add their 1 / h.
/// Each rounding acts like a small change of the matrix, so counts stay right next to the poles of h.
/// </summary>
internal sealed class EigenvalueCounter
{
    /// <summary>The points that one pass counts.</summary>
    public const int Batch = 8;
    private const double Tiny = 1e-150;

    private readonly List<Step> steps = [];
    private readonly List<(int[] Slots, Rows Links)> larger = [];
    private readonly ConcurrentBag<Pass> idle = [];
    private readonly int root;
    private int slots = 1;

    /// <summary>
    /// Lays the shapes out as steps. A shape's slot is used again once its last parent is done, which keeps a pass in the
    /// cache.
    /// </summary>
    public EigenvalueCounter(ShapeTable table, Work work)
    {
        var free = new Stack<StrongBox<int>>();
        Nodes = (int)table.Shapes[^1].Nodes;
        root = table
            .Fold(
                new StrongBox<int>(0),
                (shape, children) =>
                {
                    var target = free.TryPop(out var old) ? old : new StrongBox<int>(slots++);
                    if (children.Length > 2)
                    {
                        larger.Add((Array.ConvertAll(children, child => child.Value), shape.Links));
                    }

                    steps.Add(
                        children is [var first, var second]
                            ? new Step(target.Value, first.Value, second.Value, shape.Links.Edges)
                            : new Step(target.Value, -1, larger.Count - 1, 0)
                    );
                    return target;
                },
                work.Silent,
                free.Push
            )
            .Value;
    }

    public int Nodes { get; }

    /// <summary>The steps of one count.</summary>
    public static double Steps(int children) => children < 4 ? 0.6 : (double)children * children * (15 + (0.6 * children));

    public int[] Below(double[] points, Work work)
    {
        var counts = new int[points.Length];
        var passes = work.For(
            (points.Length + Batch - 1) / Batch,
            () => idle.TryTake(out var pass) ? pass : new Pass(this),
            (batch, pass) =>
                pass.Count(
                    points.AsSpan(batch * Batch, Math.Min(Batch, points.Length - (batch * Batch))),
                    counts.AsSpan(batch * Batch),
                    work
                )
        );
        Array.ForEach(passes, idle.Add);
        return counts;
    }

    /// <summary>Joins two slots into a third. If the first is negative, the second is an entry of the larger shapes.</summary>
    private readonly record struct Step(int Target, int First, int Second, int Link);

    private sealed class Pass(EigenvalueCounter counter)
    {
        private readonly double[] h = new double[Batch * counter.slots];
        private readonly long[] surplus = new long[Batch * counter.slots];
        private readonly SymmetricElimination elimination = new();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Count(ReadOnlySpan<double> points, Span<int> counts, Work work)
        {
            for (var lane = 0; lane < Batch; lane++)
            {
                h[lane] = -points[Math.Min(lane, points.Length - 1)];
                surplus[lane] = 0;
            }

            Span<Vector<double>> hs = MemoryMarshal.Cast<double, Vector<double>>(h.AsSpan());
            Span<Vector<long>> surpluses = MemoryMarshal.Cast<long, Vector<long>>(surplus.AsSpan());
            var vectors = Batch / Vector<double>.Count;
            foreach (var (shape, first, second, link) in CollectionsMarshal.AsSpan(counter.steps))
            {
                if (first < 0)
                {
                    JoinMany(shape, counter.larger[second].Slots, counter.larger[second].Links, points.Length, work);
                    continue;
                }

                for (var i = 0; i < vectors; i++)
                {
                    Vector<double> shift = new((double)link),
                        left = hs[(first * vectors) + i] - shift,
                        right = hs[(second * vectors) + i] - shift,
                        sum = left + right;
                    sum = Vector.ConditionalSelect(
                        Vector.Equals(sum, default),
                        (Vector.Abs(left) * 1e-17) + new Vector<double>(Tiny),
                        sum
                    );
                    var joined = left * (right / sum);
                    hs[(shape * vectors) + i] = joined + shift;

                    // A comparison gives -1 where it holds.
                    surpluses[(shape * vectors) + i] =
                        surpluses[(first * vectors) + i]
                        + surpluses[(second * vectors) + i]
                        - Vector.LessThan(left, default)
                        - Vector.LessThan(right, default)
                        + Vector.LessThan(joined, default);
                }
            }

            for (int lane = 0, root = counter.root * Batch; lane < points.Length; lane++)
            {
                counts[lane] = (int)surplus[root + lane] + (h[root + lane] < 0 ? 1 : 0);
            }
        }

        /// <summary>For more children, the matrix diag(h) + B of the link graph has the same inertia and the same h.</summary>
        private void JoinMany(int shape, int[] children, Rows links, int lanes, Work work)
        {
            for (var lane = 0; lane < lanes; lane++)
            {
                var matrix = elimination.Start(children.Length);
                var inherited = 0L;
                for (var i = 0; i < children.Length; i++)
                {
                    matrix[(i * children.Length) + i] = h[(children[i] * Batch) + lane];
                    inherited += surplus[(children[i] * Batch) + lane];
                    foreach (var j in links[i])
                    {
                        matrix[(i * children.Length) + j] = 1;
                    }
                }

                var (negative, form) = elimination.Run(work);
                h[(shape * Batch) + lane] = 1 / (form == 0 ? Tiny : form);
                surplus[(shape * Batch) + lane] = inherited + negative - (form < 0 ? 1 : 0);
            }
        }
    }
}
