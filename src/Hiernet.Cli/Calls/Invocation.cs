using Hiernet.Api.Files;
using Hiernet.Api.Models;
using Hiernet.Api.Parameters;
using Hiernet.Base.Errors;
using Hiernet.Base.Runtime;
using Hiernet.Studies.Forms;
using Hiernet.Studies.Output;
using Hiernet.Studies.Storage;

namespace Hiernet.Cli.Calls;

/// <summary>One run of a command: its terminal, and the meaning of the shared options.</summary>
internal sealed class Invocation
{
    private readonly ParseResult parsed;

    public Invocation(ParseResult parsed, Terminal terminal)
    {
        this.parsed = parsed;
        Terminal = terminal;
        terminal.IsQuiet = Get(SharedOptions.Quiet);
        Form = new Form(
            parsed
                .CommandResult.Command.Options.OfType<Option<string>>()
                .Where(Has)
                .ToDictionary(option => option.Name[2..], option => Get(option) ?? "true")
        )
        {
            Open = (parameter, path) => Open(parameter, path),
        };
        Threads = (int)(Form.Whole("threads", 1, AnalysisOptions.MaxThreads) ?? AllottedCores);
        Format = Form.Choice<OutputFormat>("format", "text", "json", "csv") ?? OutputFormat.Text;
    }

    public Form Form { get; }

    public Terminal Terminal { get; }

    public int Threads { get; }

    public OutputFormat Format { get; }

    public bool IsForced => Get(SharedOptions.Force);

    /// <summary>Slurm does not always confine a job to its CPUs, so its word counts too.</summary>
    private static int AllottedCores =>
        int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), out var allotted)
            ? Math.Clamp(allotted, 1, Environment.ProcessorCount)
            : Environment.ProcessorCount;

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>What a parameter's file holds. A study that is being taken up again serves if the file is gone.</summary>
    public Input[] Open(Parameter parameter, string path, Study? resumed = null) =>
        Terminal.Guest?[path] is string[] nodes
            ? [NodeList.Of(nodes)]
            : Reading(
                (options, work) =>
                    (parameter.Type == ParameterType.Nodes ? null : ReadUnlessFile(path, options, work)) switch
                    {
                        null => Inputs.Open(parameter, path, options, work, resumed),
                        var network when parameter == Parameter.Tree =>
                        [
                            new NamedTree(path, PartitionReader.Of(network, $"{parameter.Term.Subject}", work)),
                        ],
                        Graph graph => [new NamedNetwork(path, graph)],
                        var tree => [new NamedNetwork(path, tree.AsTree(work))],
                    }
            );

    /// <summary>The network on standard input or in a guest's memory, or null if the name is a file's.</summary>
    public Network? ReadUnlessFile(string name, ReadOptions options, Work work)
    {
        switch (Terminal.Guest?[name])
        {
            case Network network:
                FileModel.RequireReadAlike(name, options, null);
                return network;
            case MemoryFile read:
                return read(name, options, work);
            default:
                return name == "-" ? NetworkReader.Read(Terminal.Input, "standard input", options, work) : null;
        }
    }

    /// <summary>Reads with the user's options, and shows the warnings afterwards.</summary>
    public T Reading<T>(Func<ReadOptions, Work, T> read)
    {
        List<string> warnings = [];
        var result = WithProgress("Reading", work => read(Form.ReadOptions with { OnWarning = warnings.Add }, work));
        Terminal.Warn(warnings);
        return result;
    }

    /// <summary>Shows a seed that the user did not choose. Call it once the input is known to be good.</summary>
    public void ShowDrawnSeed(ulong? seed)
    {
        if (Terminal.Guest is { } guest)
        {
            guest.DrawnSeed = Form.Seed is null ? seed : null;
        }
        else if (seed is not null && Form.Seed is null)
        {
            Terminal.Say($"Seed {seed} was drawn. Add --seed {seed} to repeat this run.");
        }
    }

    /// <summary>Says so if a setting was given that none of the properties has.</summary>
    public void WarnOfIdleSettings(IEnumerable<Property> properties)
    {
        if (Form["process"] is not null && !properties.Intersect(Property.OfProcess).Any())
        {
            Terminal.Note(
                $"Warning: {Form.AsTyped(Term.Process)} does not apply. It is for {string.Join(", ", Property.OfProcess.AsEnumerable())}."
            );
        }

        foreach (
            var idle in Property
                .Known.SelectMany(property => property.Settings)
                .Except(properties.SelectMany(property => property.Settings))
                .Where(setting => Form[setting.Name!] is not null)
        )
        {
            var users = Property.Known.Where(property => property.Settings.Contains(idle));
            Terminal.Note($"Warning: {Form.AsTyped(idle)} does not apply. It is for {string.Join(", ", users)}.");
        }
    }

    public T WithProgress<T>(string title, Func<Work, T> job) =>
        Terminal.WithProgress(title, Threads, work => job(work with { IsForced = IsForced }));

    public void WithProgress(string title, Action<Work> job) =>
        Terminal.WithProgress(title, Threads, work => job(work with { IsForced = IsForced }));
}
