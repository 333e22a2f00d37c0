namespace Hiernet;

/// <summary>Carries neighbourhoods from the roots of a forest down to its leaves: every node's degree and triangles in one pass.</summary>
internal sealed class NeighborhoodSweep<T> where T : struct, IBinaryInteger<T>
{
    private readonly Cluster cluster = new();
    private readonly Neighborhood<T>[][] buffers = [[], []];

    /// <summary>The leaves' neighbourhoods, valid until the next call. Their edges are counted only if walks are given.</summary>
    public ReadOnlySpan<Neighborhood<T>> Run(Forest forest, ReadOnlySpan<Neighborhood<T>> roots, WalkCounter? walks, Work work)
    {
        var parents = roots;
        for (var level = forest.Height; level >= 1; level--)
        {
            var children = Scratch.Reserve(ref buffers[level & 1], forest.Width(level - 1)).AsSpan(0, forest.Width(level - 1));
            Descend(forest, level, parents, children, walks?.Level(level - 1), work);
            parents = children;
        }

        return parents;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(Forest forest, int level, ReadOnlySpan<Neighborhood<T>> parents, Span<Neighborhood<T>> children, LevelWalks? walks, Work work)
    {
        for (var index = 0; index < parents.Length; index++)
        {
            work.ThrowIfCancelled();
            cluster.Load(forest, level, index);
            var parent = parents[index];
            for (var child = 0; child < cluster.Count; child++)
            {
                children[cluster.FirstChild + child] = parent.OfChild(cluster, child, walks);
            }
        }
    }
}
