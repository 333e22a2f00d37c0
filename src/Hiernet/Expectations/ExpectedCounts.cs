namespace Hiernet;

/// <summary>The exact means of a network's counts over its random links, for a given number of nodes.</summary>
internal readonly record struct ExpectedCounts(long Nodes, double Edges, double Cycles3, double Cycles4)
{
    /// <summary>The properties whose means follow from these.</summary>
    public static Property[] Properties =>
        [Property.Edges, Property.MeanDegree, Property.Density, Property.Cycles3, Property.Cycles4];

    /// <summary>One of <see cref="Properties"/>, or NaN if it is undefined.</summary>
    public double Of(Property property) =>
        property == Property.Edges ? Edges
        : property == Property.MeanDegree ? 2 * Edges / Nodes
        : property == Property.Density ? Math.Min(1, Edges / (double)Exact.Pairs(Nodes))
        : property == Property.Cycles3 ? Cycles3
        : Cycles4;
}
