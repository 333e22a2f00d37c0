using Hiernet.Api.Models;
using Hiernet.Base.Errors;
using Hiernet.Cli.Calls;
using Hiernet.Studies.Output;

namespace Hiernet.Cli.Commands;

internal sealed class CompletionCommand()
    : HiernetCommand("completion", "Print a script that completes commands, options and names in your shell.", [Shell])
{
    private static readonly Argument<string> Shell = new("SHELL") { Description = "bash, zsh or fish." };

    public override string[] Examples => ["completion bash > hiernet.bash"];

    private IList<Command> All => Parents.OfType<Command>().Single().Subcommands;

    private string Commands => string.Join(' ', All.Select(command => command.Name));

    public override void Run(Invocation call)
    {
        using var writer = Writers.Text(call.Terminal.Output);
        writer.WriteLine(
            call.Get(Shell) switch
            {
                "bash" => Bash(),
                "zsh" => "autoload -U +X bashcompinit && bashcompinit\n" + Bash(),
                "fish" => string.Join('\n', FishLines()),
                var other => throw Wording.Unknown("shell", other!, ["bash", "zsh", "fish"]),
            }
        );
    }

    /// <summary>The names that an option takes, or the empty string if it takes anything.</summary>
    private static string Values(Option option) =>
        string.Join(
            ' ',
            option == SharedOptions.Model ? ModelKind.All.Select(kind => kind.Name)
                : option == SharedOptions.Properties ? Property.Known.Select(property => property.Name)
                : option.HelpName?.Split('|').Where(word => char.IsLower(word[0])) ?? []
        );

    private string Bash() =>
        $$"""
            _hiernet() {
                local word=${COMP_WORDS[COMP_CWORD]} listed='' words=''
                [[ $word == *,* ]] && listed=${word%,*},
                case "${COMP_WORDS[1]} ${COMP_WORDS[COMP_CWORD-1]}" in
            {{string.Join('\n', All.SelectMany(BashCases).Select(line => "        " + line))}}
                esac
                ((COMP_CWORD == 1)) && words='{{Commands}}'
                COMPREPLY=($(compgen -P "$listed" -W "$words" -- "${word##*,}"))
            }
            complete -o default -F _hiernet hiernet
            """;

    private static IEnumerable<string> BashCases(Command command)
    {
        foreach (var option in command.Options.Where(option => Values(option) != ""))
        {
            yield return $"'{command.Name} {option.Name}') words='{Values(option)}' ;;";
        }

        var options = string.Join(' ', command.Options.Select(option => option.Name));
        yield return $"'{command.Name} '*) [[ $word == -* ]] && words='{options} --help' ;;";
    }

    private IEnumerable<string> FishLines()
    {
        yield return $"complete -c hiernet -n __fish_use_subcommand -f -a '{Commands}'";
        foreach (var command in All)
        {
            foreach (var option in command.Options)
            {
                var values = Values(option) == "" ? "" : $" -x -a '{Values(option)}'";
                yield return $"complete -c hiernet -n '__fish_seen_subcommand_from {command.Name}' -l {option.Name[2..]}{values}";
            }
        }
    }
}
