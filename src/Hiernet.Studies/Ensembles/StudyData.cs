namespace Hiernet.Studies;

/// <summary>The results of a study so far.</summary>
internal sealed class StudyData(Study study)
{
    public Study Study => study;

    public CellData[] Cells { get; } = [.. study.Cells.Select(model => new CellData(study, model))];

    public long Finished => Cells.Sum(cell => (long)cell.Finished);

    public StudySummary Summarize(Work work) => new(study, [.. Cells.Select(cell => cell.Summarize(study.Copies < 10_000 ? work.Alone : work.Silent))]);
}

/// <summary>What the tables and plots of a study show.</summary>
internal sealed record StudySummary(Study Study, CellSummary[] Cells);

internal sealed record CellSummary(Model Model, int Copies, Dictionary<Property, Statistics> Numbers, Dictionary<Property, SeriesRow[]> Series);
