namespace Hiernet;

/// <summary>The nodes that a node reaches over its total distance to them, times the fraction of other nodes that they are.</summary>
internal static class Closeness
{
    public static double[] Of(Analysis analysis)
    {
        var nodes = (int)analysis.Census.Nodes;
        double Score(long reached, long distances) => reached == 0 ? 0 : (double)reached / distances * ((double)reached / (nodes - 1));
        if (analysis.Network is Graph graph)
        {
            return [.. analysis.Census.DistanceSums.Select((distances, node) => Score(graph.Rows.Components.SizeAt[node] - 1, distances))];
        }

        // Each node with an edge lies in exactly one linked child of a cluster that has no outside neighbour.
        var (forest, outside, cluster, search, scores) = (analysis.Forest, analysis.Outside, new Cluster(), new LinkSearch(), new double[nodes]);
        for (var level = 1; level <= forest.Height; level++)
        {
            for (var index = 0; index < forest.Width(level); index++)
            {
                for (int child = 0, count = outside[level][index] == 0 ? cluster.Load(forest, level, index).Count : 0; child < count; child++)
                {
                    analysis.Work.ThrowIfCancelled();

                    // Within the child every other node is two steps away, less one for each inner edge.
                    var (reached, distances) = (-1L, (2 * (cluster.Size(child) - 1)) + cluster.Reach(child));
                    foreach (var other in search.From(cluster, child).Reached)
                    {
                        (reached, distances) =
                            (reached + cluster.Size(other), distances + (cluster.Size(other) * search.Distance(other).GetValueOrDefault()));
                    }

                    var first = forest.FirstNode(level - 1, cluster.FirstChild + child);
                    for (var node = first; cluster.Reach(child) > 0 && node < first + cluster.Size(child); node++)
                    {
                        scores[node] = Score(reached, distances - outside[0][node]);
                    }
                }
            }
        }

        return scores;
    }
}
