namespace Hiernet.Cli;

/// <summary>
/// The options that several commands share. Values are taken as text and read by <see cref="Syntax"/>,
/// so that the command line and the explorer accept the same and complain alike.
/// </summary>
internal static class SharedOptions
{
    public static Option<string> Model { get; } = Text("--model", "NAME", "The model; see the list below.");

    public static IReadOnlyDictionary<Parameter, Option<string>> Parameters { get; } = ModelKind.AllParameters.ToDictionary(
        parameter => parameter,
        parameter => Text("--" + parameter.Name, "NUMBER", parameter.Description, parameter.Alias));

    public static Option<string> Seed { get; } = Text("--seed", "S", "Names the random networks for good. Without it, one is drawn and shown.");

    public static Option<string> Copy { get; } = Text("--copy", "I", "Which network of the seed's ensemble to take, from 0 (the default).");

    public static Option<string> Properties { get; } = Text("--properties", "A,B,C", "What to compute; see the list below.");

    public static Option<string> Format { get; } = Text("--format", "text|json|csv", "How to print the results. The default is text.");

    public static Option<string> Threads { get; } = Text("--threads", "N", "The threads to use, by default one for each core. Results do not depend on it.");

    public static Option<bool> Quiet { get; } = new("--quiet") { Description = "Show no progress, timings or warnings." };

    public static IEnumerable<Option> Sweep => [Model, .. Parameters.Values, Seed];

    public static IEnumerable<Option> OneNetwork => [.. Sweep, Copy];

    public static Option<string> Text(string name, string value, string description, string? alias = null) =>
        new(name, alias is null ? [] : [alias]) { HelpName = value, Description = description };
}
