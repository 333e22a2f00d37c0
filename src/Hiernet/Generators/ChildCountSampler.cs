using Hiernet.Base.Randomness;
using Hiernet.Base.Runtime;

namespace Hiernet.Generators;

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

    public int Draw(long cluster) => Decide(cluster, stream.Digit(cluster, 0, 1));

    /// <summary>The children of a run of clusters together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Sum(long first, long clusters)
    {
        Span<uint> counts = stackalloc uint[Strip + Lanes.MaxCount];
        var sum = 0L;
        for (var done = 0L; done < clusters; done += Strip)
        {
            sum += Fill(first + done, (int)Math.Min(Strip, clusters - done), counts);
        }

        return sum;
    }

    /// <summary>
    /// Writes where the children of each cluster of a run start, and then where the last one's end. The array needs slack.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillStarts(long first, int clusters, int[] starts)
    {
        Span<uint> counts = stackalloc uint[Strip + Lanes.MaxCount];
        starts[0] = 0;
        for (var done = 0; done < clusters; done += Strip)
        {
            var count = Math.Min(Strip, clusters - done);
            Fill(first + done, count, counts);
            var run = MemoryMarshal.Cast<int, uint>(starts.AsSpan(done, 1 + count + Lanes.MaxCount));
            if (Lanes.Has512)
            {
                Accumulate<Lanes512>(counts[..count], run);
            }
            else if (Lanes.HasAny)
            {
                Accumulate<PortableLanes>(counts[..count], run);
            }
            else
            {
                for (var i = 0; i < count; i++)
                {
                    run[i + 1] = run[i] + counts[i];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate<T>(Span<uint> counts, Span<uint> starts)
        where T : struct, ILanes<T>
    {
        ref uint source = ref counts[0],
            ends = ref starts[1];
        var before = T.All(starts[0]);
        for (var i = 0; i < counts.Length; i += T.Count)
        {
            var sums = Lanes.RunningSums(T.Load(ref source, i));
            (before + sums).Store(ref ends, i);
            before += T.Shuffle(sums, T.All((uint)T.Count - 1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Decide(long cluster, uint digit)
    {
        var scaled = digit * (uint)branching;
        return 1 + ((ushort)scaled >= biasedBelow ? (int)(scaled >> 16) : Retry(cluster));
    }

    private int Retry(long cluster) =>
        RandomSequence.Below(network.Branch(Purpose.ChildCountRetries, level)[(ulong)cluster], branching);

    /// <summary>Draws up to a strip of counts, and returns their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint Fill(long first, int clusters, Span<uint> counts)
    {
        var digits = stream.Digits(first, clusters, 0, 1, stackalloc ushort[Strip + RandomStream.SpareDigits]);
        var sum = 0u;
        var done =
            Lanes.Has512 ? DecideInLanes<Lanes512>(digits, counts, out sum)
            : Lanes.HasAny ? DecideInLanes<PortableLanes>(digits, counts, out sum)
            : 0;
        for (var i = done; i < clusters; i++)
        {
            sum += counts[i] = (uint)Decide(first + i, digits[i]);
        }

        return sum;
    }

    /// <summary>Decides the whole vectors of a strip, or none if a digit is biased, and returns how far it got.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DecideInLanes<T>(Span<ushort> digits, Span<uint> counts, out uint sum)
        where T : struct, ILanes<T>
    {
        ref var source = ref digits[0];
        ref var target = ref counts[0];
        T sums = default,
            scale = T.All((uint)branching),
            least = T.All(0xFFFF);
        var done = 0;
        for (; done <= digits.Length - T.Count; done += T.Count)
        {
            var scaled = T.Widen(ref source, done) * scale;
            var drawn = (scaled >>> 16) + T.All(1);
            drawn.Store(ref target, done);
            sums += drawn;
            least = T.Min(least, scaled & T.All(0xFFFF));
        }

        var isBiased = T.Less(least, T.All(biasedBelow)).Sum() != 0;
        sum = isBiased ? 0 : sums.Sum();
        return isBiased ? 0 : done;
    }
}
