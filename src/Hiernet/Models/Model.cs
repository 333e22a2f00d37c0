using System.Text.Json;

namespace Hiernet;

/// <summary>A random network model with all of its parameters set. Instances are immutable.</summary>
public abstract class Model
{
    private protected Model(string name, params (Parameter Parameter, object Value)[] arguments)
    {
        Name = name;
        Arguments = arguments;
    }

    /// <summary>The name on the command line and in results, such as <c>regular</c>.</summary>
    public string Name { get; }

    /// <summary>The parameters as they were given: each a long, a double, a name or a truth value.</summary>
    internal IReadOnlyList<(Parameter Parameter, object Value)> Arguments { get; }

    internal abstract NetworkShape Shape { get; }

    internal virtual bool HasRandomSize => false;

    /// <summary>If this is a null model, the model that it was matched to.</summary>
    internal Model? Matches { get; private protected init; }

    /// <summary>The exact means of the ensemble, if they have a formula.</summary>
    internal virtual ExpectedCounts? Expected => null;

    /// <summary>
    /// The network that a seed and a copy name: the same on every machine and in every later version.
    /// A block-hierarchical network is drawn piece by piece as it is analysed, so it can be larger than memory.
    /// </summary>
    /// <param name="seed">Names an ensemble.</param>
    /// <param name="copy">Names one network of that ensemble, from 0.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Network Draw(ulong seed, long copy = 0, CancellationToken cancellationToken = default) =>
        Draw(seed, Parameter.Within("copy", copy, 0, long.MaxValue), Work.AllCores with { Cancellation = cancellationToken });

    /// <summary>The name and the parameters, such as <c>regular branching=3 levels=9 mu=0.5</c>.</summary>
    public override string ToString() =>
        string.Join(' ', Arguments.Select(argument => $"{argument.Parameter.Name}={Text(argument.Value)}").Prepend(Name));

    /// <summary>A parameter's value as it is typed.</summary>
    internal static string Text(object value) =>
        value is double real ? Wording.Number(real) : Convert.ToString(value, CultureInfo.InvariantCulture)!.ToLowerInvariant();

    internal abstract Network Draw(ulong seed, long copy, Work work);

    /// <summary>For a model with random partitions, the exact means of all networks that have this one's partition.</summary>
    internal virtual ExpectedCounts? ExpectedForPartitionOf(Network drawn, Work work) => null;

    /// <summary>The mean number of nodes and the mean density, whatever the copies of a study.</summary>
    internal virtual (double Nodes, double Density) Means(ulong seed, Work work) =>
        Expected is { } exact
            ? (exact.Nodes, exact.Of(Property.Density))
            : AverageOverPartitions(copy => ExpectedForPartitionOf(Draw(seed, copy, work), work)!.Value);

    /// <summary>Averages over the first 256 partitions, or over fewer if they are so large that this would take long.</summary>
    private protected (double Nodes, double Density) AverageOverPartitions(Func<int, ExpectedCounts> ofCopy) =>
        (
            Shape.Nodes,
            Enumerable
                .Range(0, (int)Math.Clamp(2e7 / Shape.Nodes, 16, 256))
                .Select(copy => ofCopy(copy).Of(Property.Density))
                .Where(double.IsFinite)
                .DefaultIfEmpty()
                .Average()
        );

    /// <summary>Writes the name and the parameters into an open JSON object.</summary>
    internal void WriteParameters(Utf8JsonWriter json)
    {
        json.WriteString("model", Name);
        foreach (var (parameter, value) in Arguments)
        {
            json.WritePropertyName(parameter.Name);
            json.WriteRawValue(value is string name ? $"\"{name}\"" : Text(value));
        }
    }

    /// <summary>JSON with all that it takes to draw a network again.</summary>
    internal string Describe(ulong seed, long copy) =>
        JsonText.Object(json =>
        {
            WriteParameters(json);
            json.WriteNumber("seed", seed);
            json.WriteNumber("copy", copy);
            json.WriteNumber("stream-version", RandomStream.Version);
        });
}
