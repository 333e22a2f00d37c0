namespace Hiernet;

/// <summary>Counts how often each whole number from 0 up occurs: small ones in an array, the rest in a hash table.</summary>
internal sealed class Tally
{
    private const int SmallLimit = 1 << 16;

    private long[] small = [];
    private Dictionary<long, long>? large;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long value, long times = 1)
    {
        if ((ulong)value < (ulong)small.Length)
        {
            small[value] += times;
        }
        else
        {
            AddBeyondArray(value, times);
        }
    }

    public void Absorb(Tally other)
    {
        for (var value = other.small.Length - 1; value >= 0; value--)
        {
            Add(value, other.small[value]);
        }

        foreach (var (value, times) in other.large ?? [])
        {
            Add(value, times);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Distribution ToDistribution(int decimals = 0)
    {
        var smallValues = small.Length - small.AsSpan().Count(0L);
        var values = new long[smallValues + (large?.Count ?? 0)];
        var counts = new long[values.Length];
        for (int value = 0, found = 0; found < smallValues; value++)
        {
            (values[found], counts[found]) = (value, small[value]);
            found += small[value] != 0 ? 1 : 0;
        }

        large?.Keys.CopyTo(values, smallValues);
        large?.Values.CopyTo(counts, smallValues);
        values.AsSpan(smallValues).Sort(counts.AsSpan(smallValues));
        return new Distribution(values, counts, decimals);
    }

    private void AddBeyondArray(long value, long times)
    {
        if (value < SmallLimit)
        {
            Array.Resize(ref small, Math.Min(SmallLimit, (int)(value + (value / 4) + 16)));
            small[value] += times;
        }
        else
        {
            CollectionsMarshal.GetValueRefOrAddDefault(large ??= [], value, out _) += times;
        }
    }
}
