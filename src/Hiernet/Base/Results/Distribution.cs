using System.Collections;
using Hiernet.Base.Results;

namespace Hiernet;

/// <summary>One value of a <see cref="Distribution"/>, and how often it occurs.</summary>
/// <param name="Value">A whole number, except for clustering, which has three decimals.</param>
/// <param name="Count">How many nodes, pairs, components or subgraphs have the value.</param>
public readonly record struct Frequency(decimal Value, BigInteger Count);

/// <summary>The values that occur, ascending, each with its exact count.</summary>
public sealed class Distribution : IReadOnlyList<Frequency>
{
    private readonly long[] keys;
    private readonly long[]? smallCounts;
    private readonly BigInteger[]? largeCounts;

    internal Distribution(long[] keys, long[] counts, int decimals)
    {
        this.keys = keys;
        smallCounts = counts;
        Decimals = decimals;
    }

    private Distribution(long[] keys, BigInteger[] counts)
    {
        this.keys = keys;
        largeCounts = counts;
    }

    /// <summary>The number of different values.</summary>
    public int Count => keys.Length;

    /// <summary>A value is its key divided by ten to this power.</summary>
    internal int Decimals { get; }

    internal ReadOnlySpan<long> Keys => keys;

    /// <summary>The value with the given rank, from 0.</summary>
    public Frequency this[int index] => new(Value(keys[index], Decimals), CountAt(index));

    /// <summary>How often a value occurs, which is 0 if it is not listed.</summary>
    public BigInteger CountOf(decimal value) => this.FirstOrDefault(frequency => frequency.Value == value).Count;

    /// <inheritdoc/>
    public IEnumerator<Frequency> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The distribution in which each index occurs as often as the list says.</summary>
    internal static Distribution FromCounts(IReadOnlyList<BigInteger> counts)
    {
        // Every analysis comes here, and LINQ over these types must be compiled at each start.
        var (keys, times, found) = (new long[counts.Count], new BigInteger[counts.Count], 0);
        for (var value = 0; value < counts.Count; value++)
        {
            (keys[found], times[found]) = (value, counts[value]);
            found += counts[value].IsZero ? 0 : 1;
        }

        return new(keys[..found], times[..found]);
    }

    internal static decimal Value(long key, int decimals) => decimals == 0 ? key : key / (decimal)BigInteger.Pow(10, decimals);

    internal ExactSums ToSums() =>
        smallCounts is null
            ? ExactSums.Of(keys, Count, (double)largeCounts!.DefaultIfEmpty().Max(), CountAt)
            : new ExactSums(keys, smallCounts);

    internal BigInteger CountAt(int index) => largeCounts?[index] ?? smallCounts![index];

    /// <summary>The sum of each value's count times a weight.</summary>
    internal BigInteger Sum(Func<long, BigInteger> weight)
    {
        var sum = BigInteger.Zero;
        for (var index = 0; index < Count; index++)
        {
            sum += weight(keys[index]) * CountAt(index);
        }

        return sum;
    }
}
