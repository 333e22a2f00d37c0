namespace Hiernet;

/// <summary>
/// Counts the adjacency eigenvalues below x in one pass over the shapes, for several x at a time.
/// A shape is summed up by h = 1 / (1ᵀ(A - x)⁻¹1) and by its surplus: its eigenvalues below x, less 1 if h is negative.
/// Joining all nodes of a block adds 1 to h and leaves the surplus alone, and unlinked blocks add their 1 / h.
/// Each rounding acts like a small change of the matrix, so counts stay right next to the poles of h.
/// </summary>
internal sealed class EigenvalueCounter(ShapeTable table)
{
    private const int Batch = 8;
    private const double Tiny = 1e-150;

    private readonly (int First, int Second, double Link)[] pairs =
        [.. table.Shapes.Select(shape => shape.Children is [var first, var second] ? (first, second, shape.Links.Edges) : (-1, -1, 0.0))];

    private readonly System.Collections.Concurrent.ConcurrentBag<Pass> idle = [];

    public int Nodes => (int)table.Shapes[^1].Nodes;

    /// <summary>The steps of one count.</summary>
    public static double Steps(int children) => children < 4 ? children / 2.0 : Math.Pow(children, 3);

    public int[] Below(double[] points, Work work)
    {
        var counts = new int[points.Length];
        var passes = work.For((points.Length + Batch - 1) / Batch, () => idle.TryTake(out var pass) ? pass : new Pass(table, pairs), (batch, pass) =>
            pass.Count(points.AsSpan(batch * Batch, Math.Min(Batch, points.Length - (batch * Batch))), counts.AsSpan(batch * Batch), work));
        Array.ForEach(passes, idle.Add);
        return counts;
    }

    private sealed class Pass(ShapeTable table, (int First, int Second, double Link)[] pairs)
    {
        private readonly double[] h = new double[Batch * pairs.Length];
        private readonly long[] surplus = new long[Batch * pairs.Length];
        private readonly SymmetricElimination elimination = new();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Count(ReadOnlySpan<double> points, Span<int> counts, Work work)
        {
            for (var lane = 0; lane < Batch; lane++)
            {
                h[lane] = -points[Math.Min(lane, points.Length - 1)];
            }

            Span<Vector<double>> hs = MemoryMarshal.Cast<double, Vector<double>>(h.AsSpan());
            Span<Vector<long>> surpluses = MemoryMarshal.Cast<long, Vector<long>>(surplus.AsSpan());
            var vectors = Batch / Vector<double>.Count;
            for (var shape = 1; shape < pairs.Length; shape++)
            {
                var (first, second, link) = pairs[shape];
                if (first < 0)
                {
                    JoinMany(shape, points.Length, work);
                    continue;
                }

                for (var i = 0; i < vectors; i++)
                {
                    Vector<double> shift = new(link), left = hs[(first * vectors) + i] - shift, right = hs[(second * vectors) + i] - shift, sum = left + right;
                    sum = Vector.ConditionalSelect(Vector.Equals(sum, default), (Vector.Abs(left) * 1e-17) + new Vector<double>(Tiny), sum);
                    var joined = left * (right / sum);
                    hs[(shape * vectors) + i] = joined + shift;

                    // A comparison gives -1 where it holds.
                    surpluses[(shape * vectors) + i] = surpluses[(first * vectors) + i] + surpluses[(second * vectors) + i]
                        - Vector.LessThan(left, default) - Vector.LessThan(right, default) + Vector.LessThan(joined, default);
                }
            }

            for (int lane = 0, root = h.Length - Batch; lane < points.Length; lane++)
            {
                counts[lane] = (int)surplus[root + lane] + (h[root + lane] < 0 ? 1 : 0);
            }
        }

        /// <summary>For more children, the matrix diag(h) + B of the link graph has the same inertia and the same h.</summary>
        private void JoinMany(int shape, int lanes, Work work)
        {
            var (children, links, _) = table.Shapes[shape];
            for (var lane = 0; lane < lanes; lane++)
            {
                var matrix = elimination.Start(children.Length);
                var inherited = 0L;
                for (var i = 0; i < children.Length; i++)
                {
                    (matrix[(i * children.Length) + i], inherited) = (h[(children[i] * Batch) + lane], inherited + surplus[(children[i] * Batch) + lane]);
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
