using Hiernet.Algorithms.Processes;
using Hiernet.Api.Parameters;
using Hiernet.Api.Properties;
using Hiernet.Api.Steps;
using Hiernet.Base.Errors;
using Hiernet.Base.Randomness;
using Hiernet.Base.Runtime;
using Hiernet.Structures.Graphs;
using Hiernet.Structures.Networks;

namespace Hiernet;

/// <summary>
/// A Metropolis chain towards P(G) ∝ exp(W · triangles). It gives a <see cref="Graph"/> with the same nodes, which also has
/// <see cref="Property.TriangleHistory"/>.
/// </summary>
/// <param name="steps">The proposals, the rejected ones included.</param>
public sealed class Rewiring(long steps) : Step
{
    private static readonly Parameter Length =
            new("rewire", ParameterType.Whole, "Rewire the network for so many steps, rejected ones included."),
        Reward =
            new("triangle-reward", ParameterType.Real, "Rewire towards P(G) ~ exp(W * triangles), for this W. The default is 0."),
        Kept =
            new("keep", ParameterType.Choice, "What rewiring keeps: each node's degree (the default), or the number of edges.")
            {
                Choices = ["degrees", "edges"],
            };

    /// <summary>The proposals, from 0 to 10^15.</summary>
    public long Steps { get; } = Length.Within(steps, 0, 1_000_000_000_000_000);

    /// <summary>W, of either sign. By default it is 0, and all graphs are equally likely.</summary>
    public double TriangleReward
    {
        get;
        init =>
            field = double.IsFinite(value)
                ? value + 0.0
                : throw new HiernetException($"{Reward.Term.Subject} is {Wording.Number(value)}; it must be a finite number.");
    }

    /// <summary>What stays as it is; by default the degrees.</summary>
    public Conserved Keep
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    internal static StepKind Kind { get; } =
        new([Length, Reward, Kept], given => new Rewiring(given.Whole(Length))
        {
            TriangleReward = given.Optional(Reward) as double? ?? 0,
            Keep = (Conserved)given.Choice(Kept),
        });

    internal override IEnumerable<(Parameter, object)> Arguments =>
        [(Length, Steps), (Reward, TriangleReward), (Kept, Kept.Choices[(int)Keep])];

    internal override int Rank => 1;

    /// <summary>Refuses a chain that cannot be run, and lists the edges for it.</summary>
    internal static Rows RowsFor(StoredNetwork network, Demand cost, Work work)
    {
        GraphLimits.RequireRoom(network.Nodes, network.Edges);
        var job = $"Rewiring {Wording.Rough(network.Edges)} edges";
        cost.RequireMemory(job, "Use a smaller network.");
        Demand.RequireTime(cost.Seconds(1), job, $"Lower {Length.Term}.", work);
        work.Expect(cost.Seconds(1));
        return network.ToRows(work.Silent);
    }

    internal override Network Apply(Network network, RandomStream random, Work work)
    {
        var before = network.Store(work.Silent);
        var rows = RowsFor(before, CostOn(before, counts: TriangleReward != 0), work);
        var times = Trajectory.TimesUpTo(Steps, areSteps: true);
        (RewiringChain Chain, long[] Gains) Run(bool counts, Work work)
        {
            var chain = RewiringChain.From(
                rows,
                Keep == Conserved.Degrees,
                TriangleReward,
                counts,
                random.Branch(Purpose.Rewiring),
                work
            );
            var gains = new long[times.Length];
            for (var i = 1; i < times.Length; i++)
            {
                chain.Run((long)(times[i] - times[i - 1]), work.Part(times[i - 1] / Steps, times[i] / Steps));
                gains[i] = chain.Gained;
            }

            return (chain, gains);
        }

        // With no reward, counting would be most of the work. So the chain runs again if its history is asked for.
        var (chain, gains) = Run(counts: false, work);
        var history =
            TriangleReward == 0
                ? new TriangleGains(times, later => Run(counts: true, later).Gains, CostOn(before, counts: true))
                : new TriangleGains(times, _ => gains, default);
        return new Graph(new StoredNetwork(chain.ToRows(work.Silent), before.Labels)).With(new Dynamics(Rewiring: history));
    }

    internal override (Network, Demand) Rehearse(Network network, RandomStream random, Work work)
    {
        var before = network.Store(work);
        var again = TriangleReward == 0 ? CostOn(before, counts: true) : default;
        return (
            new Graph(new StoredNetwork(before.ToRows(work), before.Labels)).With(
                new Dynamics(Rewiring: new([0], _ => [0], again))
            ),
            CostOn(before, counts: TriangleReward != 0)
        );
    }

    internal override NetworkShape ShapeAfter(NetworkShape shape, IReadOnlyList<string>? labels) =>
        new(shape.Nodes, 0, NetworkForm.Graph)
        {
            Edges = shape.Edges,
            HasLevels = false,
            Records = Records.Rewiring,
        };

    private Demand CostOn(StoredNetwork network, bool counts) => RewiringChain.Cost(network.Nodes, network.Edges, Steps, counts);
}
