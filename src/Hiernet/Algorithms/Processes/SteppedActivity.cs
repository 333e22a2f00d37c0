using Hiernet.Base.Randomness;
using Hiernet.Base.Runtime;
using Hiernet.Structures.Graphs;

namespace Hiernet.Algorithms.Processes;

/// <summary>The three rules that go in steps. Each takes a constant time for a node that fires, and none for the others.</summary>
internal sealed class SteppedActivity<T> : Activity
    where T : struct, INeighbors
{
    private readonly T network;
    private readonly Process process;
    private readonly RandomSequence random;
    private readonly bool[] isActive;
    private int[] active,
        previous;

    public SteppedActivity(T network, Process process)
    {
        (this.network, this.process) = (network, process);
        random = new RandomSequence(process.Random.Branch(Purpose.Spreading));
        (isActive, active) = (new bool[network.Count], new int[network.Count]);
        previous = process.Rule == SpreadingProcess.ActivationParallel ? new int[network.Count] : [];
        foreach (var node in process.FirstActive(network.Count))
        {
            Activate(node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Advance(double time, long events)
    {
        while (time > 0 && Events < events)
        {
            // The steps that pick an inactive node are skipped at once. They have no memory, so a wait can be cut short.
            time -=
                Count == 0 ? double.PositiveInfinity
                : process.Rule != SpreadingProcess.ActivationAny || Count == network.Count ? 1
                : 1 + Math.Floor(random.Failures(PortableMath.LogOneMinus((double)Count / network.Count)));
            if (time < 0)
            {
                return 0;
            }

            if (process.Rule == SpreadingProcess.ActivationParallel)
            {
                FireAll();
            }
            else
            {
                FireOne();
            }
        }

        return time;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FireOne()
    {
        var place = (int)random.Below(Count);
        if (!Fire(active[place]))
        {
            isActive[active[place]] = false;
            active[place] = active[--Count];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FireAll()
    {
        (previous, active) = (active, previous);
        var firing = previous.AsSpan(0, Count);
        Count = 0;
        foreach (var node in firing)
        {
            isActive[node] = false;
        }

        foreach (var node in firing)
        {
            if (Fire(node))
            {
                Activate(node);
            }
        }
    }

    /// <summary>Perhaps hits a neighbour, and returns whether the node stays active.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fire(int node)
    {
        Events++;
        if (random.Unit() < process.Spread && network.Degree(node) is > 0 and var degree)
        {
            Activate(network.Neighbor(node, (int)random.Below(degree)));
        }

        return random.Unit() >= process.Recovery;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Activate(int node)
    {
        if (!isActive[node])
        {
            (isActive[node], active[Count++]) = (true, node);
        }
    }
}
