using Hiernet.Api.Models;
using Hiernet.Api.Parameters;
using Hiernet.Api.Steps;
using Hiernet.Base.Errors;

namespace Hiernet.Studies.Forms;

/// <summary>Turns a form's models or files, and its steps, into one model for each combination of their values.</summary>
internal static class Sweep
{
    /// <summary>The first model comes first, and the last parameter varies fastest.</summary>
    public static List<Model> Expand(Form form) => WithSteps(form.Files is [] ? Drawn(form) : FromFiles(form), form);

    public static List<Model> WithSteps(List<Model> models, Form form)
    {
        foreach (var kind in StepKind.All)
        {
            var values = Values(kind.Parameters, form);
            if (values.Count == 0)
            {
                continue;
            }

            if (!values.ContainsKey(kind.Parameters[0]))
            {
                throw new HiernetException($"{values.Keys.First().Term} needs {kind.Parameters[0].Term}.");
            }

            RequireFew(models.Count * Count(kind.Parameters, values));
            var steps = Combinations(kind.Parameters, values).Select(kind.Create).ToArray();
            models = [.. models.SelectMany(_ => steps, (model, step) => model.Then(step))];
        }

        return models;
    }

    public static Model Single(List<Model> models) =>
        models is [var model]
            ? model
            : throw new HiernetException(
                "One network takes one model and one value of each parameter (a decimal is written 0.3).",
                $"Lists and ranges belong to '{Term.Ensemble}'."
            );

    private static List<Model> Drawn(Form form)
    {
        var kinds = Syntax
            .List(
                "model",
                form["model"]
                    ?? throw new HiernetException(
                        "No model is given.",
                        $"Add {Term.Of("model")} with one of: {string.Join(", ", ModelKind.All.Select(kind => kind.Name))}."
                    )
            )
            .Select(ModelKind.Named)
            .ToArray();
        var allowed = kinds.SelectMany(kind => kind.Parameters).Distinct().ToArray();
        if (ModelKind.AllParameters.Except(allowed).FirstOrDefault(parameter => form[parameter.Name] is not null) is { } unused)
        {
            throw new HiernetException(
                $"{unused.Term} is not a parameter of {string.Join(" or ", kinds.Select(kind => kind.Name))}.",
                $"Allowed: {Phrase.Join(", ", allowed.Select(Phrase (parameter) => $"{parameter.Term}"))}."
            );
        }

        var values = Values(ModelKind.AllParameters, form);
        RequireFew(kinds.Sum(kind => Count(kind.Parameters, values)));
        return [.. kinds.SelectMany(kind => Combinations(kind.Parameters, values).Select(kind.Create))];
    }

    private static List<Model> FromFiles(Form form)
    {
        NamedNetwork[] files = [.. form.Files.SelectMany(path => form.Open(FileModel.File, path)).Cast<NamedNetwork>()];
        return files.GroupBy(file => file.Name).FirstOrDefault(same => same.Count() > 1) is { } twice
                ? throw new HiernetException($"The file {Wording.Quote(twice.Key)} is given twice.")
            : form.Has("pool") ? [new FileModel(files, form.ReadOptions)]
            : [.. files.Select(file => new FileModel(file, form.ReadOptions))];
    }

    private static Dictionary<Parameter, object[]> Values(IEnumerable<Parameter> parameters, Form form) =>
        parameters
            .Where(parameter => form[parameter.Name] is not null)
            .ToDictionary(
                parameter => parameter,
                parameter =>
                    parameter.IsFile
                        ? [.. form.Open(parameter, form[parameter.Name]!)]
                        : Syntax.Values(parameter, form[parameter.Name]!)
            );

    private static double Count(Parameter[] parameters, Dictionary<Parameter, object[]> values) =>
        parameters.Aggregate(1.0, (count, parameter) => count * (values.GetValueOrDefault(parameter)?.Length ?? 1));

    private static void RequireFew(double cells)
    {
        if (cells > Syntax.MaxValues)
        {
            throw new HiernetException(
                $"The sweep has {Wording.Rough(cells)} combinations, and the limit is {Syntax.MaxValues}."
            );
        }
    }

    private static IEnumerable<Dictionary<Parameter, object>> Combinations(
        Parameter[] parameters,
        Dictionary<Parameter, object[]> values
    )
    {
        IEnumerable<Dictionary<Parameter, object>> combinations =
        [
            [],
        ];
        foreach (var parameter in parameters.Where(values.ContainsKey))
        {
            combinations = combinations.SelectMany(chosen =>
                values[parameter].Select(value => new Dictionary<Parameter, object>(chosen) { [parameter] = value })
            );
        }

        return combinations;
    }
}
