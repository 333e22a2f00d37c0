using Hiernet.Api.Models;
using Hiernet.Base.Errors;
using Hiernet.Cli.Calls;
using Hiernet.Studies.Output;

namespace Hiernet.Cli.Commands;

/// <summary>All help, from the declarations: the examples first, and then the options by group.</summary>
internal sealed class HelpCommand()
    : HiernetCommand("help", "Show a command's help, or list the models or the properties.", [Topic])
{
    public const int Width = 100;

    /// <summary>A longer name has a line of its own.</summary>
    private const int NameWidth = 26;

    private static readonly Argument<string> Topic = new("TOPIC")
    {
        Description = "A command, 'models' or 'properties'.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public override string[] Examples => ["help ensemble", "help models", "help properties"];

    /// <summary>An option belongs to the first that has it. The others are the command's own.</summary>
    private static (string Title, IEnumerable<Option> Options)[] Groups =>
        [
            ("Model", SharedOptions.OneNetwork),
            ("Properties", SharedOptions.Analysis.Except([SharedOptions.Format, SharedOptions.Force])),
            ("Subsets, rewiring and spreading", SharedOptions.Steps),
            ("Plots", SharedOptions.Plots),
            ("Reading files", NetworkFiles.Reading),
            ("Slurm", SlurmOptions.All),
            ("General", [SharedOptions.Format, SharedOptions.Force, SharedOptions.Threads, SharedOptions.Quiet]),
        ];

    public static void Write(Command command, Stream stream)
    {
        using var writer = Writers.Text(stream);
        Wrap(writer, "", command.Description!.Split(' '), "");
        var commands = command.Subcommands.Cast<HiernetCommand>().ToArray();
        writer.WriteLine("\nExamples:");
        foreach (var example in (command as HiernetCommand)?.Examples ?? commands.Select(each => each.Examples[0]))
        {
            // An option stays on one line with its value.
            var words = ("hiernet " + example).Replace(" -", "\n-", StringComparison.Ordinal).Split('\n');
            Wrap(writer, "  ", words, "      ", " \\");
        }

        if (commands is not [])
        {
            Section(writer, "Commands", commands.Select(each => (each.Name, each.Description!)));
            writer.WriteLine("\n'hiernet help COMMAND' has a command's options, and 'hiernet --version' the version.");
            return;
        }

        var options = command.Options;
        Section(
            writer,
            "Arguments",
            command.Arguments.Select(each => (each.Name + (each.Arity.MaximumNumberOfValues > 1 ? "..." : ""), each.Description!))
        );
        Section(writer, "Options", options.Except(Groups.SelectMany(group => group.Options)).Select(Row));
        Array.ForEach(Groups, group => Section(writer, group.Title, group.Options.Intersect(options).Select(Row)));
    }

    public override void Run(Invocation call)
    {
        var (root, topic) = (Parents.OfType<Command>().Single(), call.Get(Topic));
        if (topic is not ("models" or "properties"))
        {
            var command = topic is null ? root : root.Subcommands.FirstOrDefault(each => each.Name == topic);
            Write(
                command
                    ?? throw Wording.Unknown(
                        "topic",
                        topic!,
                        [.. root.Subcommands.Select(each => each.Name), "models", "properties"]
                    ),
                call.Terminal.Output
            );
            return;
        }

        using var writer = Writers.Text(call.Terminal.Output);
        Table(
            writer,
            topic == "properties"
                ? Property.Known.Select(property => (property.Name, property.Definition))
                : ModelKind.All.SelectMany(kind =>
                    new[]
                    {
                        (kind.Name, kind.Definition),
                        ("", "Takes " + string.Join(' ', kind.Parameters.Select(parameter => "--" + parameter.Name))),
                    }
                )
        );
    }

    private static (string, string) Row(Option option) =>
        ($"{string.Join(", ", option.Aliases.Append(option.Name))} {option.HelpName}".TrimEnd(), option.Description!);

    private static void Section(TextWriter writer, string title, IEnumerable<(string Name, string Text)> rows)
    {
        if (rows.Any())
        {
            writer.WriteLine($"\n{title}:");
            Table(writer, rows);
        }
    }

    private static void Table(TextWriter writer, IEnumerable<(string Name, string Text)> rows)
    {
        var indent = new string(' ', 4 + rows.Max(row => row.Name.Length <= NameWidth ? row.Name.Length : 0));
        foreach (var (name, text) in rows)
        {
            writer.Write(name.Length > NameWidth ? $"  {name}\n" : "");
            Wrap(writer, name.Length > NameWidth ? indent : $"  {name}".PadRight(indent.Length), text.Split(' '), indent);
        }
    }

    private static void Wrap(TextWriter writer, string start, string[] words, string indent, string ending = "")
    {
        var line = start + words[0];
        foreach (var word in words[1..])
        {
            var fits = line.Length + 1 + word.Length + ending.Length <= Width;
            writer.Write(fits ? "" : line + ending + "\n");
            line = fits ? $"{line} {word}" : indent + word;
        }

        writer.WriteLine(line);
    }
}
