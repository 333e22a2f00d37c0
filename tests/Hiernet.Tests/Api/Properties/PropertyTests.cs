namespace Hiernet.Tests;

public class PropertyTests
{
    [Fact]
    public void Names_and_definitions_follow_from_the_declarations()
    {
        Assert.Equal(
            ("mean-degree", "Twice the edges over the nodes."),
            (Property.MeanDegree.Name, Property.MeanDegree.Definition)
        );
        Assert.Equal(("cycles4", "pagerank"), (Property.Cycles4.Name, Property.PageRank.Name));
        Assert.All(Property.Known, property => Assert.Matches("^[A-Z][^<>&]+\\.$", property.Definition));
    }
}
