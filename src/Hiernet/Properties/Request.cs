namespace Hiernet;

/// <summary>Some properties with their settings: checked once, then evaluated on any number of networks.</summary>
internal sealed class Request(Property[] properties, AnalysisOptions options)
{
    private readonly Needs needs = properties.Aggregate(Needs.None, (all, property) => all | property.Needs);
    private readonly int costly = properties.Count(IsCostly);

    public Property[] Properties => properties;

    public AnalysisOptions Options => options;

    /// <summary>
    /// Refuses what cannot be computed for a network of this shape, and returns the memory that the rest needs.
    /// </summary>
    public double Check(NetworkShape shape)
    {
        var size = $"of {Wording.Rough(shape.Nodes)} nodes";
        if (shape.Nodes > NetworkShape.MaxStreamedNodes && (needs != Needs.None || shape.IsIrregular))
        {
            throw new HiernetException(
                $"A network {size} is too large to analyse: the limit is {Wording.Rough(NetworkShape.MaxStreamedNodes)}. "
                    + "In the regular model, 'expect' and 'query --properties degree' work at any size."
            );
        }

        if (!shape.HasLevels && properties.Contains(Property.Levels))
        {
            throw new HiernetException("This network has no 'levels': it is a plain graph, with no tree. 'recognize' finds one.");
        }

        if (shape.Form == NetworkForm.Graph)
        {
            Graph.RequireRoom(shape.Nodes, shape.Edges);
            GraphCensus.Require(needs, shape);
        }

        var bytes = needs == Needs.None && shape.Form != NetworkForm.Graph ? 0 : shape.CensusBytes;
        foreach (var property in properties)
        {
            if (property is { Cost: null, BytesPerNode: 0 })
            {
                continue;
            }

            var demand = property.Cost?.Invoke(shape, options) ?? new Demand(property.BytesPerNode * shape.Nodes);
            bytes += demand.Bytes;
            demand.Require($"'{property}' {size}", property.Advice);
            if (shape.Nodes > NodeLinkTree.MaxNodes)
            {
                throw new HiernetException(
                    $"'{property}' is limited to {Wording.Rough(NodeLinkTree.MaxNodes)} nodes. {property.Advice}"
                );
            }
        }

        new Demand(bytes).Require($"This analysis {size}", "Ask for fewer properties at a time, or use a smaller network.");
        return bytes;
    }

    public object?[] Evaluate(Network network, Work work)
    {
        // The shared passes and each property with a cost of its own get equal shares of the progress bar.
        var share = 1.0 / Math.Max(1, costly + (needs == Needs.None ? 0 : 1));
        var done = needs == Needs.None ? 0 : share;
        var analysis = new Analysis(network, network.TakeCensus(needs, work.Part(0, done)), options);
        var values = new object?[properties.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var end = done + (IsCostly(properties[i]) ? share : 0);
            analysis.Work = work.Part(done, end);
            done = end;
            values[i] = properties[i].Evaluate(analysis);
        }

        work.Report(1);
        return values;
    }

    private static bool IsCostly(Property property) => property.Cost is not null;
}
