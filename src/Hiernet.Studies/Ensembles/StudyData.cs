namespace Hiernet.Studies;

/// <summary>The results of a study, or of one shard of it, so far.</summary>
internal sealed class StudyData(Study study, Shard shard)
{
    public Study Study => study;

    public Shard Shard => shard;

    public long Pending => shard.Size(study) - Finished;

    public CellData[] Cells { get; } = [.. study.Cells.Select(model => new CellData(study, model))];

    public long Finished => Cells.Sum(cell => (long)cell.Finished);

    /// <summary>The command that computes this into a file.</summary>
    public string CommandLine(string file) =>
        ShellText.Join([
            "hiernet",
            "ensemble",
            .. study.Form.Arguments,
            .. shard.Count > 1 ? ["--shard", $"{shard}"] : (string[])[],
            "--out",
            file,
        ]);

    public StudySummary Summarize(Work work) =>
        new(study, [.. Cells.Select(cell => cell.Summarize(study.Copies < 10_000 ? work.Alone : work.Silent))]);
}
