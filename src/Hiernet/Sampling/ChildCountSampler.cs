namespace Hiernet;

/// <summary>
/// Draws how many children the clusters of one level have, uniform on 1..p. A 16-bit digit decides,
/// except for the few digits that would bias the result: those are replaced by a 64-bit word.
/// </summary>
[SkipLocalsInit]
internal readonly struct ChildCountSampler(RandomStream network, int level, int branching)
{
    private const int Strip = 2048;

    private readonly RandomStream stream = network.Branch(Purpose.ChildCounts, level);
    private readonly uint biasedBelow = 65536 % (uint)branching;

    public int Draw(long cluster)
    {
        var scaled = stream.Digit(cluster, 0, 1) * (uint)branching;
        return 1 + ((ushort)scaled >= biasedBelow
            ? (int)(scaled >> 16)
            : (int)Math.BigMul(network.Branch(Purpose.ChildCountRetries, level)[(ulong)cluster], (ulong)branching, out _));
    }

    /// <summary>The children of a run of clusters together.</summary>
    public long Sum(long first, long clusters)
    {
        Span<uint> counts = stackalloc uint[Strip + Scratch.Slack];
        var sum = 0L;
        for (var done = 0L; done < clusters; done += Strip)
        {
            sum += Fill(first + done, (int)Math.Min(Strip, clusters - done), counts);
        }

        return sum;
    }

    /// <summary>Writes where the children of each cluster of a run start, and then where the last one's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillStarts(long first, int clusters, int[] starts)
    {
        Span<uint> counts = stackalloc uint[Strip + Scratch.Slack];
        starts[0] = 0;
        for (var done = 0; done < clusters; done += Strip)
        {
            var count = Math.Min(Strip, clusters - done);
            Fill(first + done, count, counts);
            var ends = starts.AsSpan(done + 1, count);
            var end = starts[done];
            for (var i = 0; i < ends.Length; i++)
            {
                ends[i] = end += (int)counts[i];
            }
        }
    }

    /// <summary>Draws up to a strip of counts, and returns their sum.</summary>
    private uint Fill(long first, int clusters, Span<uint> counts) =>
        Lanes.Has512 ? FillInLanes<Lanes512>(first, clusters, counts)
        : Lanes.HasAny ? FillInLanes<PortableLanes>(first, clusters, counts)
        : FillOneByOne(first, counts[..clusters]);

    private uint FillOneByOne(long first, Span<uint> counts)
    {
        var sum = 0u;
        for (var i = 0; i < counts.Length; i++)
        {
            sum += counts[i] = (uint)Draw(first + i);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint FillInLanes<T>(long first, int clusters, Span<uint> counts) where T : struct, ILanes<T>
    {
        var digits = stream.Digits(first, clusters, 0, 1, stackalloc ushort[Strip + Scratch.Slack]);
        T sums = default, biased = default;
        var (scale, limit, end) = (T.All((uint)branching), T.All(biasedBelow), T.All((uint)clusters));
        for (var i = 0; i < clusters; i += T.Count)
        {
            var present = T.Less(T.Indices + T.All((uint)i), end);
            var scaled = T.Widen(ref digits[0], i) * scale;
            var drawn = ((scaled >>> 16) + T.All(1)) & present;
            drawn.Store(ref counts[0], i);
            sums += drawn;
            biased |= T.Less(scaled & T.All(0xFFFF), limit) & present;
        }

        var sum = sums.Sum();
        return biased.IsZero ? sum : FillOneByOne(first, counts[..clusters]);
    }
}
