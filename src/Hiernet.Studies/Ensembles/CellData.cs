using System.Collections;

namespace Hiernet.Studies;

/// <summary>All that is kept of one cell: each finished copy's numbers, and the summed series. No network is.</summary>
internal sealed class CellData(Study study, Model model)
{
    private readonly BitArray done = new(study.Copies);

    public int Finished { get; private set; }

    /// <summary>For each of <see cref="Study.Numbers"/>, its value by copy.</summary>
    public Number[][] Columns { get; } = Array.ConvertAll(study.Numbers, _ => new Number[study.Copies]);

    public SeriesSum[] Sums { get; } = Array.ConvertAll(study.Series, property => new SeriesSum(property));

    public bool Has(int copy) => done[copy];

    public void Add(Batch batch)
    {
        var next = 0;
        foreach (var copy in batch.Copies)
        {
            done[copy] = true;
            foreach (var column in Columns)
            {
                column[copy] = batch.Numbers[next++];
            }
        }

        Finished += batch.Copies.Count;
        for (var i = 0; i < Sums.Length; i++)
        {
            Sums[i].Absorb(batch.Sums[i]);
        }
    }

    public CellSummary Summarize(Work work)
    {
        var statistics = new Statistics[Columns.Length];
        work.For(Columns.Length, i => statistics[i] = Statistics.Of(Columns[i]));
        return new CellSummary(
            model,
            Finished,
            study.Numbers.Zip(statistics).ToDictionary(),
            study.Series.Zip(Sums, (property, sum) => (property, sum.Mean(Finished))).ToDictionary());
    }
}
