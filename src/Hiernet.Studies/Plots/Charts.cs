namespace Hiernet.Studies;

/// <summary>Chooses the plots of one or more studies.</summary>
internal static class Charts
{
    public static List<Chart> Of(IReadOnlyList<(string Name, StudySummary Summary)> studies, PlotOptions options)
    {
        List<Chart> charts = [];
        var cells = PlotCell.Of(studies);
        foreach (var property in studies.SelectMany(study => study.Summary.Study.Request.Properties).Distinct())
        {
            var having = cells.Where(cell =>
                cell.Summary.Numbers.ContainsKey(property) || cell.Summary.Series.ContainsKey(property)
            );
            foreach (var panel in having.GroupBy(cell => options.Split is null ? "" : cell[options.Split]))
            {
                var suffix =
                    panel.Key == ""
                        ? ""
                        : $"-{options.Split}-{string.Concat(panel.Key.Select(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '+' ? c : '-'))}";
                charts.AddRange(
                    OfProperty(property, [.. panel], options).Select(chart => chart with { Name = chart.Name + suffix })
                );
            }
        }

        return charts;
    }

    /// <summary>Unless the user chose a binning, a distribution comes in all three.</summary>
    private static IEnumerable<Chart> OfProperty(Property property, List<PlotCell> cells, PlotOptions options) =>
        property.Kind == PropertyKind.Number ? [SweepChart.Of(property, cells, options)]
        : options.Binning is null && property.Kind == PropertyKind.Distribution
            ? Enum.GetValues<Binning>()
                .Select(binning =>
                    SeriesChart.Of(property, cells, options with { Binning = binning }) with
                    {
                        Name =
                            property.Name
                            + binning switch
                            {
                                Binning.Log => "-log-binned",
                                Binning.Cumulative => "-cumulative",
                                _ => "",
                            },
                    }
                )
        : [SeriesChart.Of(property, cells, options)];
}
