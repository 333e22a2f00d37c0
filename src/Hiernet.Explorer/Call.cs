using Hiernet.Base.Errors;
using Hiernet.Base.IO;
using Hiernet.Base.Runtime;
using Hiernet.Ensembles;
using Hiernet.Studies.Forms;
using Hiernet.Studies.Output;
using Hiernet.Studies.Plots;
using Hiernet.Studies.Storage;
using Microsoft.Net.Http.Headers;

namespace Hiernet.Explorer;

/// <summary>One request: its fields, its cancellation, and the ways to answer it.</summary>
internal sealed class Call(HttpContext context, Folder folder)
{
    private static readonly Lock Painting = new();
    private static readonly string?[] Fields = [.. Form.StudyFields, .. Form.ReadFields, .. PlotOptions.Fields, "name"];

    public Form Form { get; } =
        new(
            context
                .Request.Query.Where(entry => entry.Value.Count == 1 && entry.Value != "")
                .ToDictionary(entry => entry.Key, entry => entry.Value.ToString())
        )
        {
            Open = (parameter, name) => Inputs.Open(parameter, folder.PathOf(name), new ReadOptions(), Work.AllCores),
        };

    /// <summary>It is cancelled when the page drops the request.</summary>
    public Work Work { get; } = Work.AllCores with { Cancellation = context.RequestAborted };

    public Stream Body => context.Request.Body;

    /// <summary>What the page has no field for is named as in the command that the page shows.</summary>
    public static string OnPage(Term term) =>
        IsField(term) ? term.Noun ?? $"'{$"{term.Name} {term.Value}".Trim()}'" : Form.AsOption(term);

    public string Required(string name) => Form[name] ?? throw new HiernetException($"{Term.Of(name).Subject} is missing.");

    public string[] All(string name) => [.. context.Request.Query[name].OfType<string>()];

    public void Json(Action<Utf8JsonWriter> writeMembers)
    {
        var body = Encoding.UTF8.GetBytes(JsonText.Object(writeMembers));
        context.Response.ContentType = "application/json";
        context.Response.ContentLength = body.Length;
        context.Response.Body.Write(body);
    }

    /// <summary>Rows of a name and a text, and the command that gives them.</summary>
    public void Numbers(IEnumerable<string[]> rows, string command, Action<Utf8JsonWriter>? writeMore = null) =>
        Json(json =>
        {
            json.WriteList("numbers", rows, row =>
            {
                json.WriteString("name", row[0]);
                json.WriteString("text", row[1]);
            });
            json.WriteString("command", command);
            writeMore?.Invoke(json);
        });

    public void Download(string name, Action<Stream> write)
    {
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName(name);
        context.Response.ContentType = "application/octet-stream";
        context.Response.Headers.ContentDisposition = disposition.ToString();
        write(context.Response.Body);
    }

    /// <summary>
    /// The page asks for status 200, since to a browser a typing slip would otherwise be an error for its console.
    /// </summary>
    public void Refuse(int status, Phrase message, string? nearest = null)
    {
        if (context.Response.HasStarted)
        {
            context.Abort();
            return;
        }

        context.Response.Headers.ContentDisposition = default;
        context.Response.StatusCode =
            status == StatusCodes.Status400BadRequest && context.Request.Headers.ContainsKey("Errors-As-Answers")
                ? StatusCodes.Status200OK
                : status;
        Json(json =>
        {
            json.WriteString("error", folder.WithoutPaths(Form.AsTyped(message)));
            json.WriteString("field", message.Terms.FirstOrDefault(IsField)?.Name);
            json.WriteString("nearest", nearest);
        });
    }

    public void Picture(string name, Func<byte[]> paint)
    {
        lock (Painting)
        {
            Download(name, stream => stream.Write(paint()));
        }
    }

    /// <summary>Answers with a chart: as a file to download, or for the page with the places of its points.</summary>
    public void Chart(Chart chart, string command, Action<Utf8JsonWriter>? writeMore = null)
    {
        // The plotting library keeps its fonts in shared state.
        lock (Painting)
        {
            using var painter = new ChartPainter(chart, isDark: Form["theme"] == "dark" && Form["as"] is null);
            switch (Form["as"])
            {
                case "svg" or "png":
                    Download($"{chart.Name}.{Form["as"]}", stream => stream.Write(painter.Bytes(Form["as"] == "svg")));
                    break;
                case "csv":
                    Download($"{chart.Name}.csv", chart.WriteCsv);
                    break;
                default:
                    Json(json =>
                    {
                        json.WriteString("command", command);
                        WritePicture(json, chart, painter);
                        writeMore?.Invoke(json);
                    });
                    break;
            }
        }
    }

    private static void WritePicture(Utf8JsonWriter json, Chart chart, ChartPainter painter)
    {
        json.WriteString("svg", painter.Svg());
        json.WriteString("description", $"{chart.YLabel} against {chart.XLabel}");
        json.WriteString("caption", chart.Caption);
        json.WriteList("points", painter.Targets, target =>
        {
            var x = chart.Names?[(int)target.Point.X] ?? ((Number)target.Point.X).ForPeople();
            var y = ((Number)target.Point.Y).ForPeople();
            var error = target.Point.Error > 0 ? $" ± {target.Point.Error.Brief()}" : "";
            json.WriteNumber("x", Math.Round(target.X / painter.Width, 4));
            json.WriteNumber("y", Math.Round(target.Y / painter.Height, 4));
            json.WriteString("text", $"{target.Label}\n{chart.XLabel}: {x}\n{chart.YLabel}: {y}{error}".Trim());
        });
    }

    private static bool IsField(Term term) => term.Job is null && Fields.Contains(term.Name);
}
