namespace Hiernet.Studies;

/// <summary>Computes and writes the exact means of some models.</summary>
internal static class ExpectOutput
{
    public static void Write(List<Model> cells, Property[]? asked, OutputFormat format, Stream stream)
    {
        var properties = asked ?? ExpectedCounts.Properties;
        var numbers = properties.Where(property => property != Property.DegreeDistribution).ToArray();
        var wantsDegrees = numbers.Length < properties.Length;
        Check(cells, numbers, wantsDegrees);
        if (format == OutputFormat.Json)
        {
            WriteJson(cells, properties, stream);
            return;
        }

        using var writer = Writers.Text(stream);
        var columns = new CellColumns(cells);
        if (format == OutputFormat.Csv)
        {
            writer.WriteCsvRow([.. columns.All, "property", "key", "expected"]);
            foreach (var (model, property) in cells.SelectMany(_ => properties, (model, property) => (model, property)))
            {
                foreach (var row in property == Property.DegreeDistribution
                    ? Degrees(model) : [new SeriesRow(default, default, Mean(model, property))])
                {
                    writer.WriteCsvRow([.. CellColumns.Values(model, columns.All), property.Name, row.Key.ToString(), row.Value.ToString()]);
                }
            }

            return;
        }

        writer.WriteLine($"Exact means{(columns.Shared == "" ? "" : ": ")}{columns.Shared}");
        writer.WriteTable(
            numbers.Length == 0 ? [] : [[.. columns.Varying, .. numbers.Select(property => property.Name)],
            .. cells.Select(string[] (model) =>
                [.. CellColumns.Values(model, columns.Varying), .. numbers.Select(property => AnalysisOutput.ForPeople(Mean(model, property)))])],
            columns.Varying.Length, "  ");
        foreach (var model in wantsDegrees ? cells : [])
        {
            writer.WriteLine($"\n{Property.DegreeDistribution} {CellColumns.Label(model, columns.Varying)}".TrimEnd());
            writer.WriteSeriesTable(Property.DegreeDistribution, Degrees(model));
        }
    }

    private static void Check(List<Model> cells, Property[] numbers, bool wantsDegrees)
    {
        if (numbers.Except(ExpectedCounts.Properties).FirstOrDefault() is { } other)
        {
            throw new HiernetException($"There is no formula for the mean of '{other}'. Choose from: {string.Join(", ", ExpectedCounts.Properties.AsEnumerable())}, {Property.DegreeDistribution}.");
        }

        if (cells.Find(model => model.Expected is null || (wantsDegrees && model is not RegularModel)) is { } unknown)
        {
            throw new HiernetException($"These exact means are not known for the {unknown.Name} model. Use 'ensemble', which shows expectations where it can.");
        }

        if (wantsDegrees && cells.Find(model => model.Shape.Nodes > BlockExpectation.MaxNodesForDegrees) is { } large)
        {
            throw new HiernetException($"The expected degree distribution is limited to {BlockExpectation.MaxNodesForDegrees} nodes, and '{large}' has more.");
        }
    }

    private static void WriteJson(List<Model> cells, Property[] properties, Stream stream) => Writers.JsonObject(stream, json =>
    {
        json.WriteStartArray("cells");
        foreach (var model in cells)
        {
            json.WriteStartObject();
            json.WriteObject("parameters", model.WriteParameters);
            json.WriteStartObject("properties");
            foreach (var property in properties)
            {
                if (property == Property.DegreeDistribution)
                {
                    json.WriteSeries(property, Degrees(model));
                }
                else
                {
                    json.WriteNumber(property.Name, Mean(model, property));
                }
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        json.WriteEndArray();
    });

    private static Number Mean(Model model, Property property) => model.Expected!.Value.Of(property);

    private static IEnumerable<SeriesRow> Degrees(Model model) =>
        Series.Of(BlockExpectation.RegularDegrees((RegularModel)model)).Where(row => row.Value.Real > 0);
}
