using Hiernet.Algorithms.Processes;
using Hiernet.Api.Parameters;
using Hiernet.Api.Steps;
using Hiernet.Base.Errors;
using Hiernet.Base.Randomness;
using Hiernet.Base.Runtime;
using Hiernet.Structures.Networks;

namespace Hiernet;

/// <summary>
/// Lets activity spread on a network, which then also has <see cref="Property.Activity"/>, <see cref="Property.Survival"/> and
/// <see cref="Property.FinalActivity"/>. The process runs when one of them is asked for, on a tree with no list of its edges.
/// </summary>
public sealed class Spreading : Step
{
    private const double Largest = 1e15;

    private static readonly Parameter Rule =
            new(
                "process",
                ParameterType.Choice,
                "How activity spreads. The first two run in continuous time, and the others in steps."
            )
            {
                Choices = ["contact", "sis", "activation-any", "activation-active", "activation-parallel"],
            },
        Spread = new("spread", ParameterType.Real, "The rate, or in steps the probability, of activating a neighbour."),
        Recovery = new("recovery", ParameterType.Real, "The rate (1 by default), or in steps the probability, of switching off."),
        Duration = new("duration", ParameterType.Real, "The time or the steps for which a process runs."),
        Share = new("initial", ParameterType.Real, "The probability that a node starts active. The default is 1."),
        Listed =
            new(
                "initial-nodes",
                ParameterType.Nodes,
                "In its place: a list of the nodes that start active, or an .actives file."
            );

    private readonly Process process;
    private NodeList? list;
    private IReadOnlyList<string>? borrowedLabels;

    /// <summary>A process in which all nodes start active, unless <see cref="Initial"/> or <see cref="InitialNodes"/> is set.</summary>
    /// <param name="process">What the rates or probabilities mean.</param>
    /// <param name="spread">X: a rate, or in steps a probability.</param>
    /// <param name="recovery">Y: the same.</param>
    /// <param name="duration">A time, or a whole number of steps.</param>
    /// <exception cref="HiernetException">A number is negative, or a probability above 1.</exception>
    public Spreading(SpreadingProcess process, double spread, double recovery, double duration)
    {
        var idle = new Process(
            Enum.IsDefined(process) ? process : throw new ArgumentOutOfRangeException(nameof(process)),
            0,
            0,
            0
        );
        var most = idle.HasSteps ? 1 : Largest;
        this.process = idle with
        {
            Spread = Spread.UpTo(spread, most),
            Recovery = Recovery.UpTo(recovery, most),
            Duration = Duration.UpTo(duration, Largest),
        };
        if (idle.HasSteps && !double.IsInteger(duration))
        {
            throw new HiernetException(
                $"{Duration.Term.Subject} is {Wording.Number(duration)}; {Rule.Choices[(int)process]} needs a whole number of steps."
            );
        }
    }

    /// <summary>The probability that a node starts active.</summary>
    public double Initial
    {
        get;
        init => field = list is null || value == 1 ? Share.UpTo(value, 1) : throw BothStarts();
    } = 1;

    /// <summary>In its place, the nodes that start active, named as for a <see cref="Subset"/>.</summary>
    public IReadOnlyList<string>? InitialNodes
    {
        get => list?.Lines.AsReadOnly();
        init =>
            list =
                value is null ? null
                : Initial == 1 ? NodeList.Of(value)
                : throw BothStarts();
    }

    internal static StepKind Kind { get; } = new([Rule, Spread, Recovery, Duration, Share, Listed], From);

    internal override IEnumerable<(Parameter, object)> Arguments =>
        [
            (Rule, Rule.Choices[(int)process.Rule]),
            (Spread, process.Spread),
            (Recovery, process.Recovery),
            (Duration, process.Duration),
            list is null ? (Share, Initial) : (Listed, list),
        ];

    internal override int Rank => 3;

    /// <summary>The same on a network with no labels of its own, whose nodes stand for those with these.</summary>
    internal Spreading Among(IReadOnlyList<string>? labels)
    {
        var same = (Spreading)MemberwiseClone();
        same.borrowedLabels = labels;
        return same;
    }

    internal override Network Apply(Network network, RandomStream random, Work work)
    {
        var run = process with
        {
            InitialShare = Initial,
            InitialNodes = list?.In(borrowedLabels ?? network.Labels, network.Nodes),
            Random = random,
        };
        return network.With(network.Dynamics with { Spreading = (network, run) });
    }

    internal override NetworkShape ShapeAfter(NetworkShape shape, IReadOnlyList<string>? labels) =>
        shape with
        {
            Records = shape.Records | Records.Spreading,
        };

    private static HiernetException BothStarts() => new($"Give {Share.Term} or {Listed.Term}, not both.");

    private static Spreading From(GivenValues given)
    {
        var rule = (SpreadingProcess)given.Choice(Rule);
        var recovery =
            rule is SpreadingProcess.Contact or SpreadingProcess.Sis && given.Optional(Recovery) is null
                ? 1
                : given.Real(Recovery);
        return given.Optional(Share) is not null && given.Optional(Listed) is not null
            ? throw BothStarts()
            : new Spreading(rule, given.Real(Spread), recovery, given.Real(Duration))
            {
                Initial = given.Optional(Share) as double? ?? 1,
                list = given.Optional(Listed) as NodeList,
            };
    }
}
