using System.Text.Json;
using System.Text.RegularExpressions;
using Hiernet.Api.Models;
using Hiernet.Api.Parameters;
using Hiernet.Api.Steps;
using Hiernet.Base.Errors;
using Hiernet.Base.IO;
using Hiernet.Cli.Calls;

namespace Hiernet.Cli.Bridge;

/// <summary>The command's options as Python's keywords, and the declarations from which the package makes its signatures.</summary>
internal static partial class Keywords
{
    public const string Argument = "--describe-python";

    private static readonly Parameter[] Parameters = [.. ModelKind.AllParameters, .. StepKind.AllParameters, FileModel.File];

    /// <summary>A term as it is typed in Python.</summary>
    public static string Word(Term term)
    {
        var value = term.Value switch
        {
            null => term == Term.Force || term == Term.LogBins || term == Term.Balanced ? "=True" : "",
            "yes" => "=True",
            "no" => "=False",
            var text => double.TryParse(text, CultureInfo.InvariantCulture, out _) ? "=" + text : $"=\"{text}\"",
        };
        return term switch
        {
            { Noun: { } noun } => noun == term.Name ? Of(noun) : noun,
            { Name: { } name, Job: { } job } => $"{job}({Of(name)}{value})",
            { Name: { } name } => Of(name) + value,
            _ => term.Job is { } job ? job + "()" : term.Member,
        };
    }

    public static void WriteCatalog(Command root, Utf8JsonWriter json)
    {
        json.WriteString("version", typeof(Keywords).Assembly.GetName().Version!.ToString(3));
        json.WriteStrings("readKeywords", NetworkFiles.Reading.Select(option => Of(option.Name[2..])));
        json.WriteList("commands", root.Subcommands, command =>
        {
            json.WriteString("name", command.Name);
            json.WriteList("options", command.Options, option => WriteOption(option, json));
        });
        json.WriteList("models", ModelKind.All, kind =>
        {
            json.WriteString("name", kind.Name);
            json.WriteString("definition", kind.Definition);
            json.WriteStrings("keywords", kind.Parameters.Select(parameter => Of(parameter.Name)));
        });
        json.WriteList("properties", Property.Known, property =>
        {
            json.WriteString("name", property.Name);
            json.WriteString("definition", property.Definition);
            json.WriteString("kind", property.IsList ? "list" : property.Kind.ToString().ToLowerInvariant());
            json.WriteBoolean("isReal", property is Property<double> or Property<double?> or Property<IReadOnlyList<double>>);
            json.WriteStrings("columns", property.Axes.Key is null ? [] : Ensembles.Series.Headings(property));
        });
        json.WriteStrings(
            "textParameters",
            Parameters
                .Where(parameter => parameter.Type is not (ParameterType.Whole or ParameterType.Real or ParameterType.Flag))
                .Select(parameter => parameter.Name)
        );
    }

    private static void WriteOption(Option option, Utf8JsonWriter json)
    {
        json.WriteString("name", option.Name);
        json.WriteString("keyword", Of(option.Name[2..]));
        json.WriteString("help", OptionName().Replace(option.Description ?? "", name => Of(name.Groups[1].Value)));
        json.WriteString("form", option.HelpName ?? "");
        json.WriteString(
            "takes",
            option.ValueType == typeof(bool) || option.Arity.MaximumNumberOfValues == 0 ? "flag"
                : option.ValueType == typeof(string[]) ? "repeats"
                : Array.Find(Parameters, parameter => parameter.Term == option.AsTerm())?.Type switch
                {
                    ParameterType.Nodes => "nodes",
                    ParameterType.Tree => "tree",
                    _ => "text",
                }
        );
    }

    private static string Of(string name) => name == "from" ? "from_" : name.Replace('-', '_');

    [GeneratedRegex("(?<!=)--([a-z-]+)")]
    private static partial Regex OptionName();
}
