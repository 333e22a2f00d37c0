using System.Collections;

namespace Hiernet.Studies;

/// <summary>All that is kept of one cell: each finished copy's numbers, and the summed series. No network is.</summary>
internal sealed class CellData(Study study, Model model)
{
    private readonly BitArray done = new(study.Copies);
    private readonly List<(int Copy, ExpectedCounts Counts)> expectations = [];

    public int Finished { get; private set; }

    /// <summary>For each of <see cref="Study.Numbers"/>, its value by copy.</summary>
    public Number[][] Columns { get; } = Array.ConvertAll(study.Numbers, _ => new Number[study.Copies]);

    public SeriesSum[] Sums { get; } = Array.ConvertAll(study.Series, property => new SeriesSum(property, study.Request.Options));

    public IEnumerable<int> Copies => Enumerable.Range(0, study.Copies).Where(Has);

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
        expectations.AddRange(batch.Expectations);
        SeriesSum.AbsorbEach(Sums, batch.Sums);
    }

    /// <summary>Everything here as one batch.</summary>
    public Batch AsBatch(int cell)
    {
        var batch = new Batch(study, cell);
        batch.Copies.AddRange(Copies);
        batch.Numbers.AddRange(Copies.SelectMany(copy => Columns.Select(column => column[copy])));
        batch.Expectations.AddRange(expectations);
        SeriesSum.AbsorbEach(batch.Sums, Sums);
        return batch;
    }

    public CellSummary Summarize(Work work)
    {
        var statistics = new Statistics[Columns.Length];
        var exact = study.WantsExpectations ? model.Expected : null;
        var byPartition = expectations.ConvertAll(each => each.Counts);
        work.For(
            Columns.Length,
            i =>
            {
                var sample = Statistics.Of(Columns[i]);
                var expected = Expectation.Of(study.Numbers[i], sample, exact, byPartition, hasRareLinks: model is BlockModel);
                statistics[i] = sample with { Expected = expected };
            }
        );
        return new CellSummary(
            model,
            Finished,
            study.Numbers.Zip(statistics).ToDictionary(),
            Sums.ToDictionary(sum => sum.Property, sum => sum.Rows(Finished).Select(row => row.Mean).ToArray())
        );
    }
}
