namespace Hiernet;

/// <summary>
/// The node-link tree that <see cref="Graph.Recognize"/> found. Every graph has one, but it is smaller than
/// the graph only if <see cref="Branching"/> is small.
/// </summary>
public sealed class Recognition
{
    private readonly Graph graph;
    private readonly Group root;

    internal Recognition(Graph graph, Work work)
    {
        this.graph = graph;
        var modules = ModularDecomposition.Of(graph.Rows, work);
        Branching = modules
            .Where(module => module.Parent >= 0 && modules[module.Parent].Kind == ModuleKind.Prime)
            .CountBy(module => module.Parent)
            .Select(prime => prime.Value)
            .Append(2)
            .Max();
        var children = new List<Group>?[modules.Count];
        for (var index = modules.Count - 1; index >= 0; index--)
        {
            var (kind, parent, node) = modules[index];
            root = kind switch
            {
                ModuleKind.Node => new Group(0, node, []),
                ModuleKind.Prime => Join([.. children[index]!]),
                _ => Balance(children[index]!),
            };
            children[index] = null;
            if (parent >= 0)
            {
                (children[parent] ??= []).Add(root);
            }
        }
    }

    /// <summary>The least branching index p of any tree of the graph, which is at least 2.</summary>
    public int Branching { get; }

    /// <summary>The levels of the tree.</summary>
    public int Levels => root.Height;

    /// <summary>The tree's clusters, those with one child included.</summary>
    internal long Clusters { get; private set; }

    internal long LinkBits { get; private set; }

    /// <summary>The bits of a packed edge list over those of the packed tree; null for a single node.</summary>
    internal double? Compression =>
        Clusters == 0
            ? null
            : 2
                * Math.Ceiling(Math.Log2(graph.Nodes))
                * graph.Rows.Edges
                / (LinkBits + (Clusters * Math.Ceiling(Math.Log2(Branching))));

    /// <summary>Builds the tree. Its nodes are in the tree's order, and are labelled as they were in the graph.</summary>
    /// <exception cref="HiernetException">The branching index is above 4096, or the tree does not fit in memory.</exception>
    public NodeLinkTree ToTree(CancellationToken cancellationToken = default) =>
        ToTree(Work.Serial with { Cancellation = cancellationToken });

    internal NodeLinkTree ToTree(Work work)
    {
        const string Advice = "Keep the graph as an edge list, Matrix Market or GraphML.";
        if (Branching > NodeLinkTree.MaxBranching)
        {
            throw new HiernetException(
                $"This graph has no useful tree: its least branching index is {Branching}, "
                    + $"and a stored tree has at most {NodeLinkTree.MaxBranching}. {Advice}"
            );
        }

        new Demand((64.0 * Clusters) + (LinkBits / 8.0)).Require($"This graph's tree, with {Levels} levels,", Advice);

        // A group stands on the level of its height, under a chain of one-child clusters up to its parent.
        var counts = new int[Levels][];
        var row = new[] { root };
        for (var level = Levels; level >= 1; level--)
        {
            work.ThrowIfCancelled();
            counts[level - 1] = Array.ConvertAll(row, group => group.Height == level ? group.Children.Length : 1);
            row = [.. row.SelectMany(group => group.Height == level ? group.Children : [group])];
        }

        var order = Array.ConvertAll(row, leaf => leaf.Least);
        var forest = TreeFitter.Link(counts, (first, second) => graph.Rows.IsEdge(order[first], order[second]), work);
        return new NodeLinkTree(forest, NodeLabels.UnlessPlain([.. order.Select(node => graph.NameOf(node))]), graph.Source);
    }

    private Group Join(Group[] children)
    {
        Array.Sort(children, (left, right) => left.Least.CompareTo(right.Least));
        var height = 1 + children.Max(child => child.Height);
        Clusters += 1 + children.Sum(child => height - 1L - child.Height);
        LinkBits += (long)Exact.Pairs(children.Length);
        return new Group(height, children[0].Least, children);
    }

    /// <summary>
    /// Children that are all joined, or all apart, can be grouped at will. Joining the lowest first gives the fewest
    /// levels.
    /// </summary>
    private Group Balance(List<Group> children)
    {
        var waiting = new Queue<Group>(children.OrderBy(child => child.Height).ThenBy(child => child.Least));
        List<Group> pool = [];
        for (var height = 0; waiting.Count > 0 || pool.Count > 1; height++)
        {
            height = pool.Count > 1 ? height : Math.Max(height, waiting.Peek().Height);
            while (waiting.TryPeek(out var next) && next.Height <= height)
            {
                pool.Add(waiting.Dequeue());
            }

            pool = [.. pool.Chunk(Branching).Select(run => run.Length == 1 ? run[0] : Join(run))];
        }

        return pool[0];
    }

    /// <summary>A node or a cluster with several children, and the least node in it.</summary>
    private readonly record struct Group(int Height, int Least, Group[] Children);
}
