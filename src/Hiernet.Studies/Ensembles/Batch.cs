namespace Hiernet.Studies;

/// <summary>The results of some copies of one cell. A batch is added to a study whole or not at all.</summary>
internal sealed class Batch(Study study, int cell)
{
    public int Cell => cell;

    public List<int> Copies { get; } = [];

    /// <summary>Copy by copy, the values of <see cref="Study.Numbers"/>.</summary>
    public List<Number> Numbers { get; } = [];

    /// <summary>The sums of <see cref="Study.Series"/>.</summary>
    public SeriesSum[] Sums { get; } = Array.ConvertAll(study.Series, property => new SeriesSum(property, study.Request.Options));

    /// <summary>For the first copies of a model with random partitions, the means for their partitions.</summary>
    public List<(int Copy, ExpectedCounts Counts)> Expectations { get; } = [];

    public void Compute(int copy, Work work)
    {
        var network = study.Cells[cell].Draw(study.Seed, copy, work);
        var values = study.Request.Evaluate(network, work);
        if (
            copy < Expectation.Partitions
            && study.WantsExpectations
            && study.Cells[cell].ExpectedForPartitionOf(network, work) is { } expected
        )
        {
            Expectations.Add((copy, expected));
        }

        Copies.Add(copy);
        for (int i = 0, series = 0; i < values.Length; i++)
        {
            if (series < Sums.Length && study.Request.Properties[i] == study.Series[series])
            {
                Sums[series++].Add(values[i]);
            }
            else
            {
                Numbers.Add(Number.Of(values[i]));
            }
        }
    }
}
