using Hiernet.Structures.Graphs;

namespace Hiernet.Algorithms.Nearest;

/// <summary>The edges between any two groups of a tree as it stands, and what can be chosen from them.</summary>
internal sealed class BlockCounts
{
    /// <summary>Wider clusters would fit anything.</summary>
    public const int MostChildren = 8;

    private readonly List<Group> groups;

    /// <summary>Sums of the adjacency matrix, in the tree's order, above and to the left of each place.</summary>
    private readonly int[][] sums;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockCounts(BitMatrix graph, Group root)
    {
        groups = root.Arrange();
        var order = Group.NodesOf(groups);
        sums = new int[order.Length + 1][];
        sums[0] = new int[order.Length + 1];
        for (var row = 0; row < order.Length; row++)
        {
            sums[row + 1] = new int[order.Length + 1];
            for (int column = 0, sum = 0; column < order.Length; column++)
            {
                sum += graph.At(order[row], order[column]);
                sums[row + 1][column + 1] = sums[row][column + 1] + sum;
            }
        }
    }

    /// <summary>Links the siblings most of whose pairs are joined, and returns the pairs in which the tree is then wrong.</summary>
    public long Relink()
    {
        var wrong = 0L;
        foreach (var siblings in groups[0].Arrange().Select(group => group.Children))
        {
            wrong += Wrong(siblings);
            foreach (var one in siblings)
            {
                one.Links = 0;
                for (var place = 0; place < siblings.Count; place++)
                {
                    one.Links |=
                        siblings[place] != one && 2 * Edges(one, siblings[place]) > (long)one.Size * siblings[place].Size
                            ? 1u << place
                            : 0;
                }
            }
        }

        return wrong;
    }

    /// <summary>
    /// Four groups can be linked as no two levels of pairs can. So a cluster takes the children of its children wherever that
    /// saves wrong pairs that are worth more than its further link bits.
    /// </summary>
    public void Widen(double bitsOfWrongPair)
    {
        var costs = new double[groups.Count];
        foreach (var group in Enumerable.Reverse(groups).Where(group => group.Node < 0))
        {
            double Cost(List<Group> children) =>
                (bitsOfWrongPair * Wrong(children))
                + (children.Count * (children.Count - 1))
                + (children.Count > 2 ? 8 : 0)
                + children.Sum(child => costs[child.Index]);
            List<Group> best = [.. group.Children],
                tried = best;
            while (
                tried
                    .Where(child => child.Node < 0 && tried.Count + child.Children.Count <= MostChildren + 1)
                    .MaxBy(child => (Saving(child, tried), child.Size))
                    is { } opened
            )
            {
                tried = [.. tried.SelectMany(child => child == opened ? opened.Children : [child])];
                best = Cost(tried) < Cost(best) ? tried : best;
            }

            costs[group.Index] = Cost(best);
            group.Children.Clear();
            group.Children.AddRange(best);
        }

        // Only now is it known which groups remain.
        groups[0].Arrange().ForEach(group => group.Adopt(group.Children));
    }

    private long Edges(Group one, Group other) =>
        sums[one.First + one.Size][other.First + other.Size]
        - sums[one.First][other.First + other.Size]
        - sums[one.First + one.Size][other.First]
        + sums[one.First][other.First];

    private long Wrong(Group one, Group other) => Math.Min(Edges(one, other), ((long)one.Size * other.Size) - Edges(one, other));

    private long Wrong(List<Group> siblings) =>
        siblings.Select((one, i) => siblings.Take(i).Sum(other => Wrong(one, other))).Sum();

    private long Saving(Group opened, List<Group> siblings) =>
        siblings
            .Where(other => other != opened)
            .Sum(other => Wrong(opened, other) - opened.Children.Sum(child => Wrong(child, other)));
}
