using System.Text.Json;

namespace Hiernet.Studies;

/// <summary>Writes the summary of a study.</summary>
internal static class EnsembleOutput
{
    public static void Write(StudySummary summary, OutputFormat format, Stream stream)
    {
        if (format == OutputFormat.Json)
        {
            Writers.JsonObject(stream, json => WriteMembers(summary, json));
            return;
        }

        using var writer = Writers.Text(stream);
        if (format == OutputFormat.Csv)
        {
            WriteCsv(summary, writer);
        }
        else
        {
            WriteText(summary, writer);
        }
    }

    public static void WriteMembers(StudySummary summary, Utf8JsonWriter json)
    {
        json.WriteNumber("seed", summary.Study.Seed);
        json.WriteNumber("stream-version", RandomStream.Version);
        json.WriteStartArray("cells");
        foreach (var cell in summary.Cells)
        {
            json.WriteStartObject();
            json.WriteStartObject("parameters");
            cell.Model.WriteParameters(json);
            json.WriteEndObject();
            json.WriteNumber("copies", cell.Copies);
            json.WriteStartObject("properties");
            foreach (var property in summary.Study.Request.Properties)
            {
                if (cell.Series.TryGetValue(property, out var rows))
                {
                    json.WriteSeries(property, rows);
                }
                else
                {
                    WriteStatistics(cell, property, json);
                }
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteStatistics(CellSummary cell, Property property, Utf8JsonWriter json)
    {
        var statistics = cell.Numbers[property];
        json.WriteStartObject(property.Name);
        foreach (var (name, value) in Statistics.Names.Zip(statistics.Values))
        {
            json.WriteNumber(name, value);
        }

        if (statistics.Defined < cell.Copies)
        {
            json.WriteNumber("defined-in", statistics.Defined);
        }

        json.WriteEndObject();
    }

    /// <summary>A row for each number of each cell, and for each row of a series, which has only a mean.</summary>
    private static void WriteCsv(StudySummary summary, TextWriter writer)
    {
        var columns = new CellColumns(summary.Study.Cells).All;
        writer.WriteCsvRow([.. columns, "seed", "copies", "property", "key", "key-high", .. Statistics.Names]);
        foreach (var cell in summary.Cells)
        {
            string[] start = [.. CellColumns.Values(cell.Model, columns), Wording.Whole(summary.Study.Seed)];
            foreach (var (property, statistics) in cell.Numbers)
            {
                writer.WriteCsvRow([.. start, Wording.Whole(statistics.Defined), property.Name, "", "", .. statistics.Values.Select(value => value.ToString())]);
            }

            foreach (var (property, row) in cell.Series.SelectMany(series => series.Value, (series, row) => (series.Key, row)))
            {
                writer.WriteCsvRow([.. start, Wording.Whole(cell.Copies), property.Name, $"{row.Key},{row.High},{row.Value}", .. Statistics.Names.Skip(1).Select(_ => "")]);
            }
        }
    }

    private static void WriteText(StudySummary summary, TextWriter writer)
    {
        var (study, columns) = (summary.Study, new CellColumns(summary.Study.Cells));
        writer.WriteLine($"{columns.Shared}{(columns.Shared == "" ? "" : ", ")}{Wording.Count(study.Copies, "copy", "copies")}, seed {study.Seed}");
        foreach (var property in study.Numbers)
        {
            writer.WriteLine($"\n{property}");
            writer.WriteTable(
                [[.. columns.Varying, .. Statistics.Names],
                .. summary.Cells.Select(string[] (cell) => [.. CellColumns.Values(cell.Model, columns.Varying), .. cell.Numbers[property].Values.Select(value => value.Brief())])],
                columns.Varying.Length, "  ");
            if (summary.Cells.Any(cell => cell.Numbers[property].Defined < cell.Copies))
            {
                writer.WriteLine($"  Copies in which {property} is undefined are left out.");
            }
        }

        foreach (var (property, cell) in study.Series.SelectMany(_ => summary.Cells, (property, cell) => (property, cell)))
        {
            writer.WriteLine($"\n{property}, mean per copy{(columns.Varying.Length > 0 ? ": " : "")}{CellColumns.Label(cell.Model, columns.Varying)}");
            writer.WriteTable(cell.Series[property].Select(row => Array.ConvertAll(row.Cells(), AnalysisOutput.ForPeople)).Prepend(Series.Headings(property)), 0, "  ");
        }
    }
}
