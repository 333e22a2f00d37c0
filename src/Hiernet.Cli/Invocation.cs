namespace Hiernet.Cli;

/// <summary>One run of a command: its terminal, and the meaning of the shared options.</summary>
internal sealed class Invocation
{
    private readonly ParseResult parsed;

    public Invocation(ParseResult parsed, Terminal terminal)
    {
        (this.parsed, Terminal) = (parsed, terminal);
        terminal.IsQuiet = Get(SharedOptions.Quiet);
        Threads = (int)(Whole(SharedOptions.Threads, 1, AnalysisOptions.MaxThreads) ?? Environment.ProcessorCount);
        Format = Get(SharedOptions.Format) switch
        {
            null or "text" => OutputFormat.Text,
            "json" => OutputFormat.Json,
            "csv" => OutputFormat.Csv,
            var other => throw Wording.Unknown("format", other, ["text", "json", "csv"]),
        };
    }

    public Terminal Terminal { get; }

    public int Threads { get; }

    public OutputFormat Format { get; }

    public Dictionary<Parameter, string> Parameters =>
        SharedOptions.Parameters.Where(option => Has(option.Value)).ToDictionary(option => option.Key, option => Get(option.Value)!);

    public ulong? GivenSeed => Get(SharedOptions.Seed) is { } seed ? Syntax.Seed(seed) : null;

    public AnalysisOptions AnalysisOptions => new() { Threads = Threads };

    public Property[]? Properties => Get(SharedOptions.Properties) is { } names ? [.. Syntax.List("properties", names).Select(Property.Named)] : null;

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public long? Whole(Option<string> option, long least, long most) => Get(option) is { } text ? Syntax.Whole(option.Name[2..], text, least, most) : null;

    /// <summary>A fresh seed, short enough to cite.</summary>
    public static ulong DrawSeed() => (ulong)Random.Shared.NextInt64(1, 1_000_000_000_000);

    /// <summary>Shows a seed that the user did not choose. Call it once the input is known to be good.</summary>
    public void ShowDrawnSeed(ulong seed)
    {
        if (GivenSeed is null)
        {
            Terminal.Say($"Seed {seed} was drawn. Add --seed {seed} to repeat this run.");
        }
    }

    public T WithProgress<T>(string title, Func<Work, T> job) => Terminal.WithProgress(title, Threads, job);

    public void WithProgress(string title, Action<Work> job) => WithProgress(title, work =>
    {
        job(work);
        return true;
    });
}
