using Hiernet.Api.Files;
using Hiernet.Api.Models;
using Hiernet.Api.Parameters;
using Hiernet.Api.Properties;
using Hiernet.Api.Steps;
using Hiernet.Base.IO;
using Hiernet.Structures.Networks;

namespace Hiernet.Explorer;

/// <summary>
/// What the page builds its forms from: the declared models, steps, properties and formats, and the folder's files.
/// </summary>
internal static class Catalog
{
    public static void Write(Call call, Folder folder) =>
        call.Json(json =>
        {
            json.WriteList("models", ModelKind.All, kind =>
            {
                json.WriteString("name", kind.Name);
                json.WriteString("definition", kind.Definition);
                json.WriteString("example", kind.Example);
                json.WriteStrings("parameters", kind.Parameters.Select(parameter => parameter.Name));
            });
            json.WriteList("steps", StepKind.All, kind =>
                json.WriteStrings("parameters", kind.Parameters.Select(parameter => parameter.Name))
            );
            json.WriteList("parameters", ModelKind.AllParameters.Concat(StepKind.AllParameters), parameter =>
            {
                json.WriteString("name", parameter.Name);
                json.WriteString("definition", parameter.Description);
                json.WriteStrings("choices", parameter.Type == ParameterType.Flag ? ["no", "yes"] : parameter.Choices);
                json.WriteBoolean("isFile", parameter.IsFile);
                json.WriteBoolean("isRare", parameter != Parameter.Mu && LinkRule.Parameters.Contains(parameter));
            });
            json.WriteList("properties", Property.Known, property =>
            {
                json.WriteString("name", property.Name);
                json.WriteString("definition", property.Definition);
                json.WriteBoolean("isNumber", property.Kind == PropertyKind.Number);
                json.WriteBoolean("needsStep", property.Reads != Records.None);
                json.WriteStrings("settings", property.Settings.Select(term => term.Name!));
            });
            json.WriteStrings("downloads", NetworkRoutes.Downloads.Keys);
            json.WriteStrings("formats", FormatCatalog.Names);
            json.WriteStrings("nullModels", NullModels.Names);
            json.WriteStrings("inputs", folder.Inputs);
            json.WriteStrings("files", folder.Networks);
        });
}
