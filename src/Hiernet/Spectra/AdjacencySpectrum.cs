namespace Hiernet;

/// <summary>The adjacency matrix's eigenvalues: on a tree by counting and bisection, with no matrix at all.</summary>
internal static class AdjacencySpectrum
{
    /// <summary>Halvings of the whole range, which leave an interval of 2e-12 of the spectral radius.</summary>
    private const int Halvings = 40;

    public static double[] Of(Analysis analysis)
    {
        if (IsDenseCheaper(analysis.Network.Shape, SpectrumCounts(analysis.Network.Shape)))
        {
            return SymmetricEigenvalues.Of(
                Graph.From(analysis.Network, analysis.Work.Silent).Rows,
                isLaplacian: false,
                analysis.Work
            );
        }

        // The ends are lopsided, so that no midpoint falls on a round eigenvalue.
        var counter = analysis.Counter;
        var radius = Math.Max(1, analysis.SpectralRadius);
        List<Interval> intervals = [new(-1.0137 * radius, 1.0291 * radius, 0, counter.Nodes)];
        for (var round = 0; round < Halvings; round++)
        {
            double[] middles = [.. intervals.Select(interval => interval.Middle)];
            var counts = counter.Below(middles, analysis.Work.Part((double)round / Halvings, (round + 1.0) / Halvings));
            intervals = [.. intervals.SelectMany((whole, i) => whole.Split(counts[i])).Where(half => half.Eigenvalues > 0)];
        }

        return
        [
            .. intervals.SelectMany(interval =>
                Enumerable.Repeat(SymmetricEigenvalues.Snap(interval.Middle, interval.High - interval.Low), interval.Eigenvalues)
            ),
        ];
    }

    public static double Radius(Analysis analysis)
    {
        if (!IsCheapToCount(analysis.Network.Shape))
        {
            return Lanczos.LargestEigenvalue(analysis.Product, (int)analysis.Census.Nodes, analysis.Work);
        }

        // With any edge the radius is at least 1.
        var counter = analysis.Counter;
        var low = 0.5;
        var high = (double)analysis.Counter.Nodes;
        if (counter.Below([low], analysis.Work.Silent)[0] == counter.Nodes)
        {
            return 0;
        }

        while (high - low > 2e-15 * high)
        {
            double[] points = [.. Enumerable.Range(1, 8).Select(i => low + ((high - low) * i / 9))];
            var passed = counter.Below(points, analysis.Work.Silent).TakeWhile(count => count < counter.Nodes).Count();
            low = passed > 0 ? points[passed - 1] : low;
            high = passed < 8 ? points[passed] : high;
        }

        return SymmetricEigenvalues.Snap(low, 1e-13 * high);
    }

    /// <summary>
    /// One count for each bin edge, taken just below it, where the eigenvalues that pile up on round numbers do no harm.
    /// </summary>
    public static Histogram Density(Analysis analysis)
    {
        var isDense = IsDenseCheaper(analysis.Network.Shape, analysis.Options.Bins);
        var radius = isDense ? analysis.AdjacencySpectrum[^1] : analysis.SpectralRadius;
        var bins = Bins.Covering(radius, isCentered: true, analysis.Options);
        return isDense
            ? bins.Count(analysis.AdjacencySpectrum, radius)
            : new Histogram(
                bins,
                analysis.Counter.Below(
                    [.. bins.Edges.Select(edge => Math.Clamp(edge - Bins.Tolerance(radius), -radius - 1.1, radius + 1.1))],
                    analysis.Work
                )
            );
    }

    public static Histogram Spacings(Analysis analysis)
    {
        var spectrum = analysis.AdjacencySpectrum;
        double[] gaps = [.. spectrum.Zip(spectrum.Skip(1), (lower, upper) => upper - lower).Order()];

        // A gap carries the error of two bisections.
        return Bins.Covering(gaps.LastOrDefault(), isCentered: false, analysis.Options).Count(gaps, 50 * spectrum[^1]);
    }

    public static Demand Cost(NetworkShape shape, AnalysisOptions options) => Cost(shape, SpectrumCounts(shape));

    public static Demand DensityCost(NetworkShape shape, AnalysisOptions options) => Cost(shape, options.Bins);

    public static Demand RadiusCost(NetworkShape shape, AnalysisOptions options) =>
        IsCheapToCount(shape) ? CountingCost(shape, 0) : TreeProduct.Cost(shape, options);

    private static double SpectrumCounts(NetworkShape shape) => Halvings * shape.Nodes / 4;

    private static Demand Cost(NetworkShape shape, double counts) =>
        IsDenseCheaper(shape, counts) ? SymmetricEigenvalues.DenseCost(shape) : CountingCost(shape, counts);

    /// <summary>The radius takes some 200 counts more.</summary>
    private static Demand CountingCost(NetworkShape shape, double counts) =>
        shape.WithTree(100, children => (counts + 200) * EigenvalueCounter.Steps(children) / 2);

    /// <summary>
    /// Each count eliminates every link graph anew, which for large ones costs more than solving the whole matrix once.
    /// </summary>
    private static bool IsCheapToCount(NetworkShape shape) => shape.Form != NetworkForm.Graph && shape.Branching <= 12;

    private static bool IsDenseCheaper(NetworkShape shape, double counts) =>
        shape.Form == NetworkForm.Graph
        || (
            !IsCheapToCount(shape)
            && SymmetricEigenvalues.DenseCost(shape) is { IsAffordable: true } dense
            && dense.Steps < CountingCost(shape, counts).Steps
        );

    /// <summary>A stretch of the spectrum, with the number of eigenvalues below each of its ends.</summary>
    private readonly record struct Interval(double Low, double High, int BelowLow, int BelowHigh)
    {
        public double Middle => (Low + High) / 2;

        public int Eigenvalues => BelowHigh - BelowLow;

        public Interval[] Split(int belowMiddle)
        {
            var below = Math.Clamp(belowMiddle, BelowLow, BelowHigh);
            return [new(Low, Middle, BelowLow, below), new(Middle, High, below, BelowHigh)];
        }
    }
}
