using Hiernet.Base.Results;
using Hiernet.Base.Runtime;
using Hiernet.Structures.Trees;

namespace Hiernet.Algorithms.Spectra;

/// <summary>The adjacency matrix's eigenvalues: on a tree by counting and bisection, with no matrix at all.</summary>
internal static class Adjacency
{
    /// <summary>Halvings of the whole range, which leave an interval of 2e-12 of the spectral radius.</summary>
    private const int Halvings = 40;

    public static double[] Of(EigenvalueCounter counter, double radius, Work work)
    {
        // The ends are lopsided, so that no midpoint falls on a round eigenvalue.
        radius = Math.Max(1, radius);
        List<Interval> intervals = [new(-1.0137 * radius, 1.0291 * radius, 0, counter.Nodes)];
        for (var round = 0; round < Halvings; round++)
        {
            double[] middles = [.. intervals.Select(interval => interval.Middle)];
            var counts = counter.Below(middles, work.Part((double)round / Halvings, (round + 1.0) / Halvings));
            intervals = [.. intervals.SelectMany((whole, i) => whole.Split(counts[i])).Where(half => half.Eigenvalues > 0)];
        }

        return
        [
            .. intervals.SelectMany(interval =>
                Enumerable.Repeat(SymmetricEigenvalues.Snap(interval.Middle, interval.High - interval.Low), interval.Eigenvalues)
            ),
        ];
    }

    public static double Radius(EigenvalueCounter counter, Work work)
    {
        // With any edge the radius is at least 1.

        var low = 0.5;
        var high = (double)counter.Nodes;
        if (counter.Below([low], work.Silent)[0] == counter.Nodes)
        {
            return 0;
        }

        while (high - low > 2e-15 * high)
        {
            double[] points =
            [
                .. Enumerable
                    .Range(1, EigenvalueCounter.Batch)
                    .Select(i => low + ((high - low) * i / (EigenvalueCounter.Batch + 1))),
            ];
            var passed = counter.Below(points, work.Silent).TakeWhile(count => count < counter.Nodes).Count();
            low = passed > 0 ? points[passed - 1] : low;
            high = passed < points.Length ? points[passed] : high;
        }

        return SymmetricEigenvalues.Snap(low, 1e-13 * high);
    }

    /// <summary>
    /// One count for each bin edge, taken just below it, where the eigenvalues that pile up on round numbers do no harm.
    /// </summary>
    public static Histogram Density(EigenvalueCounter counter, double radius, Bins bins, Work work)
    {
        bins = bins.Covering(radius, isCentered: true);
        double[] points = [.. bins.Edges.Select(edge => Math.Clamp(edge - Bins.Tolerance(radius), -radius - 1.1, radius + 1.1))];
        return new Histogram(bins, counter.Below(points, work));
    }

    public static Histogram Density(double[] spectrum, Bins bins) =>
        bins.Covering(spectrum[^1], isCentered: true).Count(spectrum, spectrum[^1]);

    public static Histogram Spacings(double[] spectrum, Bins bins)
    {
        double[] gaps = [.. spectrum.Zip(spectrum.Skip(1), (lower, upper) => upper - lower).Order()];

        // A gap carries the error of two bisections.
        return (bins with { Inner = Bins.InnerGap })
            .Covering(gaps.LastOrDefault(), isCentered: false)
            .Count(gaps, 50 * spectrum[^1]);
    }

    /// <summary>The radius takes some 200 counts, one after another.</summary>
    public static Demand RadiusCost(ShapeTable shapes) =>
        new(40.0 * shapes.Shapes.Count, (100.0 * shapes.Shapes.Count) + CountingCost(shapes, 200).SharedSteps);

    /// <summary>Each eigenvalue is bisected by itself in the later rounds. A shape with links adds new ones.</summary>
    public static Demand SpectrumCost(ShapeTable shapes)
    {
        var different = Math.Min(
            shapes.Shapes[^1].Nodes,
            shapes.Sample.Sum(each => each.Weight * (each.Shape.Links.Edges > 0 ? 2 * each.Shape.Children.Length : 0))
        );
        return CountingCost(shapes, 8 + (0.7 * Halvings * different)) + new Demand(150 * different, 50 * Halvings * different);
    }

    public static Demand CountingCost(ShapeTable shapes, double counts) =>
        new(0, 0, counts * shapes.Sample.Sum(each => each.Weight * EigenvalueCounter.Steps(each.Shape.Children.Length)));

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
