namespace Hiernet.Studies;

/// <summary>The results of some copies of one cell. A batch is added to a study whole or not at all.</summary>
internal sealed class Batch(Study study, int cell)
{
    public int Cell => cell;

    public List<int> Copies { get; } = [];

    /// <summary>Copy by copy, the values of <see cref="Study.Numbers"/>.</summary>
    public List<Number> Numbers { get; } = [];

    /// <summary>The sums of <see cref="Study.Series"/>.</summary>
    public SeriesSum[] Sums { get; } = Array.ConvertAll(study.Series, property => new SeriesSum(property));

    public void Compute(int copy, Work work)
    {
        var values = study.Request.Evaluate(study.Cells[cell].Draw(study.Seed, copy, work), work);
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
