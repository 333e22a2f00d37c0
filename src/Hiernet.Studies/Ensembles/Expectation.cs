namespace Hiernet.Studies;

/// <summary>The true mean of a number, which a sample's mean may be far from.</summary>
/// <param name="Value">Exact, or an average over partitions.</param>
/// <param name="Stderr">0 if the value is exact.</param>
/// <param name="IsMissed">Whether the sample has probably missed rare links that carry the mean.</param>
internal sealed record Expectation(Number Value, Number Stderr, bool IsMissed)
{
    /// <summary>The copies whose partitions are averaged. More would slow long runs and add little.</summary>
    public const int Partitions = 256;

    public static Expectation? Of(
        Property property,
        Statistics sample,
        ExpectedCounts? exact,
        IEnumerable<ExpectedCounts> byPartition,
        bool hasRareLinks
    )
    {
        if (!ExpectedCounts.Properties.Contains(property))
        {
            return null;
        }

        var means = Statistics.Of([.. (exact is { } counts ? [counts] : byPartition).Select(each => (Number)each.Of(property))]);
        var stderr = exact is null ? means.Stderr : 0L;
        var mean = sample.Mean.Real;
        var value = means.Mean.Real;

        // A sample without the rare links has a small spread too, so being many standard errors short gives it away.
        var noise = Math.Sqrt((sample.Stderr.Real * sample.Stderr.Real) + (stderr.Real * stderr.Real));
        return means.Defined == 0
            ? null
            : new Expectation(
                value,
                stderr,
                hasRareLinks && (mean < value / 2 || (sample.Defined >= 10 && mean < 0.9 * value && value - mean > 3 * noise))
            );
    }
}
