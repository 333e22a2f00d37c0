using Hiernet.Base.Randomness;
using Hiernet.Base.Runtime;
using Hiernet.Structures.Graphs;

namespace Hiernet.Algorithms.Processes;

/// <summary>
/// The contact process and SIS, exact in continuous time. Each place in the list of nodes has two Poisson clocks: one to
/// recover, and one to meet a neighbour. A clock that finds no fitting node does nothing, so a few too many can run. Then the
/// rates are constant for a whole batch of events, which is drawn, and its memory fetched, before any of it is applied.
/// </summary>
internal sealed class ContinuousActivity<T> : Activity
    where T : struct, INeighbors
{
    private const int MostEvents = 256,
        WordsPerEvent = 4;

    private readonly T network;
    private readonly Process process;
    private readonly RandomSequence random;
    private readonly DegreeClasses classes;

    /// <summary>For each class, the places whose clocks run: to recover, and then to meet.</summary>
    private readonly (int First, int Count)[] clocks;

    /// <summary>Where each one's share of the rate ends, out of 2^53. It fills whole vectors.</summary>
    private readonly long[] shares;
    private readonly ulong[] buffer = new ulong[(WordsPerEvent * MostEvents) + RandomStream.SpareWords];
    private readonly Event[] events = new Event[MostEvents];

    /// <summary>
    /// An edge of SIS can as well be tried from its inactive end. That wastes fewer events where most nodes are active.
    /// </summary>
    private bool inactiveMeet;
    private long nextListing;

    public ContinuousActivity(T network, Process process)
    {
        (this.network, this.process) = (network, process);
        random = new RandomSequence(process.Random.Branch(Purpose.Spreading));
        classes = DegreeClasses.Of(network, IsSis);
        clocks = new (int, int)[2 * classes.All.Length];
        shares = new long[clocks.Length + (-clocks.Length & (Vector<long>.Count - 1))];
        Array.Fill(shares, 1L << 53);
        Count = process.FirstActive(network.Count).Sum(classes.Activate);
    }

    private bool IsSis => process.Rule == SpreadingProcess.Sis;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Advance(double time, long events)
    {
        while (Events < events)
        {
            var batch = ChooseBatch();
            var rate = Count == 0 ? 0 : SetClocks(batch - 1);
            if (rate == 0)
            {
                return 0;
            }

            // The waits are logarithms of uniform numbers, so one logarithm of their product serves.
            var words = random.Words(WordsPerEvent * batch, buffer);
            var wait = -PortableMath.Log(Draw(words)) / rate;
            if (wait >= time)
            {
                Apply(words, EventsWithin(words, PortableMath.Exp(-rate * time)));
                return 0;
            }

            Apply(words, batch);
            time -= wait;
        }

        return time;
    }

    private static int EventsWithin(ReadOnlySpan<ulong> words, double leastProduct)
    {
        var (count, product) = (0, 1.0);
        while (
            WordsPerEvent * count < words.Length && (product *= RandomSequence.Unit(words[WordsPerEvent * count])) > leastProduct
        )
        {
            count++;
        }

        return count;
    }

    /// <summary>Chooses who meets, and as many events as add an eighth to the rate with their spare clocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseBatch()
    {
        double active = 0,
            inactive = 0,
            oneOfEach = 0;
        foreach (var each in classes.All)
        {
            active += (double)each.Degree * (each.Border - each.Start);
            inactive += (double)each.Degree * (each.End - each.Border);
            oneOfEach += process.Recovery + (process.Spread * each.Degree);
        }

        var before = inactiveMeet;
        inactiveMeet = IsSis && inactive < active && (before || Events >= nextListing);
        if (inactiveMeet && !before)
        {
            classes.ListInactive();
            nextListing = Events + (2L * network.Count);
        }

        var rate = (process.Recovery * Count) + (process.Spread * (inactiveMeet ? inactive : active));
        return rate > 0 ? 1 + (int)Math.Min(MostEvents - 1, rate / (8 * oneOfEach)) : 1;
    }

    /// <summary>Each border can move by the spare places within the batch. Returns the rate of all clocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private double SetClocks(int spare)
    {
        Span<double> sums = stackalloc double[clocks.Length];
        var (rate, next) = (0.0, 0);
        foreach (var (start, border, end, degree) in classes.All)
        {
            var (low, high) = (Math.Max(start, border - spare), Math.Min(end, border + spare));
            clocks[next] = (start, high - start);
            clocks[next + 1] = inactiveMeet ? (low, end - low) : clocks[next];
            sums[next] = rate += process.Recovery * clocks[next].Count;
            sums[next + 1] = rate += process.Spread * degree * clocks[next + 1].Count;
            next += 2;
        }

        for (var i = 0; rate > 0 && i < sums.Length; i++)
        {
            shares[i] = double.ConvertToIntegerNative<long>(sums[i] / rate * (1L << 53));
        }

        return rate;
    }

    /// <summary>Finds each event's clock and place, and returns the product of the numbers that give the waits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Draw(ReadOnlySpan<ulong> words)
    {
        var ends = MemoryMarshal.Cast<long, Vector<long>>(shares.AsSpan());
        var (clocks, nodes, product) = (this.clocks, classes.Nodes, 1.0);
        foreach (ref var drawn in events.AsSpan(0, words.Length / WordsPerEvent))
        {
            product *= RandomSequence.Unit(words[0]);
            var (point, passed) = (Vector.Create((long)(words[1] >> 11)), Vector<long>.Zero);
            foreach (var end in ends)
            {
                passed -= Vector.LessThanOrEqual(end, point);
            }

            var clock = (int)Vector.Sum(passed);

            (drawn.Clock, drawn.Place) = (clock, clocks[clock].First + RandomSequence.Below(words[2], clocks[clock].Count));
            Cache.Fetch(ref nodes[drawn.Place]);
            words = words[WordsPerEvent..];
        }

        return product;
    }

    /// <summary>Guesses whom each event meets, from the node that has its place now. A node that meets none meets itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void LookAhead(ReadOnlySpan<ulong> words, Span<Event> batch)
    {
        Span<int> meeting = stackalloc int[MostEvents],
            met = stackalloc int[MostEvents],
            ranks = stackalloc int[MostEvents];
        var (nodes, count, found) = (classes.Nodes, 0, 0);
        for (var i = 0; i < batch.Length; i++)
        {
            batch[i].Node = batch[i].Met = nodes[batch[i].Place];
            Cache.Fetch(ref classes.State(batch[i].Node));
            meeting[count] = i;
            count += batch[i].Clock & 1;
        }

        foreach (var i in meeting[..count])
        {
            var degree = network.Degree(batch[i].Node);
            (meeting[found], met[found], ranks[found]) = (i, batch[i].Node, Rank(words, i, degree));
            found += (ranks[found] - degree) >>> 31;
        }

        network.Neighbors(met[..found], ranks[..found]);
        for (var i = 0; i < found; i++)
        {
            Cache.Fetch(ref classes.State(batch[meeting[i]].Met = met[i]));
        }
    }

    /// <summary>In SIS, a node has as many ranks as the largest of its class, and those beyond its degree are empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Rank(ReadOnlySpan<ulong> words, int index, int degree) =>
        RandomSequence.Below(words[(WordsPerEvent * index) + 3], IsSis ? classes.All[events[index].Clock >> 1].Degree : degree);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(ReadOnlySpan<ulong> words, int count)
    {
        var batch = events.AsSpan(0, count);
        LookAhead(words, batch);
        var (classes, gain, changes) = (this.classes, 0, 0);
        for (var i = 0; i < batch.Length; i++)
        {
            var (clock, place, guess, met) = batch[i];
            if (classes.Nodes[place] is var node && node != guess)
            {
                var rank = Rank(words, i, network.Degree(node));
                met = (clock & 1) != 0 && rank < network.Degree(node) ? network.Neighbor(node, rank) : node;
            }

            var change = inactiveMeet
                ? classes.Pull(clock >> 1, place, clock & 1, met)
                : classes.Push(clock >> 1, place, clock & 1, met);
            (gain, changes) = (gain + change, changes + (change & 1));
        }

        (Count, Changes, Events) = (Count + gain, Changes + changes, Events + count);
    }

    private record struct Event(int Clock, int Place, int Node, int Met);
}
