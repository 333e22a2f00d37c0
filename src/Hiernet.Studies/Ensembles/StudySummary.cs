namespace Hiernet.Studies;

/// <summary>What the tables and plots of a study show.</summary>
internal sealed record StudySummary(Study Study, CellSummary[] Cells)
{
    /// <summary>False for a shard, and for a study that was stopped.</summary>
    public bool IsComplete => Cells.All(cell => cell.Copies == Study.Copies);

    public bool HasMissedLinks =>
        Cells.Any(cell => cell.Numbers.Values.Any(statistics => statistics.Expected is { IsMissed: true }));

    /// <summary>What all cells share, in words.</summary>
    public string Caption =>
        $"{new CellColumns(Study.Cells).Shared}, {Wording.Count(Study.Copies, "copy", "copies")}, seed {Study.Seed}".TrimStart(
            ',',
            ' '
        );
}

internal sealed record CellSummary(
    Model Model,
    int Copies,
    Dictionary<Property, Statistics> Numbers,
    Dictionary<Property, SeriesRow[]> Series
);
