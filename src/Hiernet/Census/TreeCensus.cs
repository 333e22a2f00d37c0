namespace Hiernet;

/// <summary>
/// Runs the shared passes over a tree, block by block on all threads: one pass up for the walks,
/// and one down for the nodes, components and distances.
/// </summary>
internal sealed class TreeCensus
{
    [ThreadStatic]
    private static Workspace? kept;

    private readonly IBlockedTree tree;
    private readonly Needs needs;
    private readonly Census census;

    /// <summary>The workspace that holds the crown's walks or, if there is no crown, the one block and its walks.</summary>
    private readonly Workspace top;
    private readonly Forest topForest;

    private TreeCensus(IBlockedTree tree, Needs needs, Work work)
    {
        (this.tree, this.needs, census) = (tree, needs, new Census(tree.Nodes, tree.Levels));
        top = tree.HasSmallBlocks ? kept ??= new Workspace() : new Workspace();
        topForest = tree.Crown ?? tree.Block(0, top.Buffer, work);
    }

    public static Census Take(IBlockedTree tree, Needs needs, Work work)
    {
        var taker = new TreeCensus(tree, needs, work);
        var goesDown = taker.Wants(Needs.Nodes | Needs.Components | Needs.Distances);
        var split = taker.Wants(Needs.Nodes) ? 0.1 : goesDown ? 0.5 : 1;
        if (taker.Wants(Needs.Edges | Needs.Cycles | Needs.Distances | Needs.NodeTriangles))
        {
            taker.GoUp(work.Part(0, split));
        }

        // Twice a node's triangles are below the square of the size.
        if (goesDown && tree.Nodes <= uint.MaxValue)
        {
            taker.GoDown(work.Part(split, 1), static workspace => workspace.Sweep);
        }
        else if (goesDown)
        {
            taker.GoDown(work.Part(split, 1), static workspace => workspace.WideSweep);
        }

        return taker.census;
    }

    private bool Wants(Needs any) => (needs & any) != 0;

    private void GoUp(Work work)
    {
        var (roots, closed3, closed4) = tree.Crown is null ? (null, 0, 0) : CountBlocks(work);
        var walks = top.Walks.Count(topForest, Wants(Needs.Cycles), work, roots);
        var (ends, squares) = (walks.Level(topForest.Height).Ends<BigInteger>(0), walks.Level(topForest.Height).Squares<BigInteger>(0));
        (census.Edges, census.Wedges) = (ends >> 1, (squares - ends) >> 1);
        if (Wants(Needs.Cycles))
        {
            // A cycle is walked from each of its nodes in two directions. Other closed walks retrace one or two edges.
            census.Cycles3 = (closed3 + walks.Closed3) / 6;
            census.Cycles4 = (closed4 + walks.Closed4 - (squares << 1) + ends) >> 3;
        }
    }

    private (LevelWalks? Roots, BigInteger Closed3, BigInteger Closed4) CountBlocks(Work work)
    {
        var roots = new LevelWalks().ResetWide(topForest.Leaves);
        var workspaces = work.For(tree.Blocks, () => new Workspace(), (block, workspace) =>
        {
            var forest = tree.Block(block, workspace.Buffer, work);
            var walks = workspace.Walks.Count(forest, Wants(Needs.Cycles), work);
            var rootWalks = walks.Level(forest.Height);
            for (var root = 0; root < forest.Roots; root++)
            {
                roots.SetWide(tree.FirstRoot(block) + root, rootWalks.Ends<UInt128>(root), rootWalks.Squares<UInt128>(root));
            }

            workspace.Closed = (workspace.Closed.Three + walks.Closed3, workspace.Closed.Four + walks.Closed4);
        });
        var closed = workspaces.Select(workspace => workspace.Closed).Aggregate((a, b) => (a.Three + b.Three, a.Four + b.Four));
        return (roots, closed.Three, closed.Four);
    }

    private void GoDown<T>(Work work, Func<Workspace, NeighborhoodSweep<T>> sweepOf) where T : struct, IBinaryInteger<T>
    {
        var (wantsNodes, wantsTriangles) = (Wants(Needs.Nodes), Wants(Needs.NodeTriangles));
        var lists = new NodeLists(needs, tree.Nodes);
        var crownParts = new Connectivity(Wants(Needs.Distances));
        Neighborhood<T>[] roots = [default];
        List<int> secluded = Wants(Needs.Components | Needs.Distances) ? [0] : [];
        if (tree.Crown is { } crown)
        {
            roots = wantsNodes ? [.. sweepOf(top).Run(crown, roots, wantsTriangles ? top.Walks : null, work)] : roots;
            secluded = crownParts.Descend(crown, secluded, work);
        }

        var secludedRoots = secluded.ToHashSet();
        var workers = work.For(
            tree.Blocks,
            () => (Space: tree.Crown is null ? top : new Workspace(), Nodes: new NodeStatistics(needs, lists),
                Parts: new Connectivity(Wants(Needs.Distances))),
            (block, worker) =>
            {
                var first = tree.FirstRoot(block);
                var count = (block + 1 < tree.Blocks ? tree.FirstRoot(block + 1) : tree.Crown?.Leaves ?? 1) - first;
                var opened = Enumerable.Range(0, count).Where(root => secludedRoots.Contains(first + root)).ToList();
                if (!wantsNodes && opened.Count == 0)
                {
                    return;
                }

                var forest = tree.Crown is null ? topForest : tree.Block(block, worker.Space.Buffer, work);
                worker.Parts.ComponentSizes.Add(1, worker.Parts.Descend(forest, opened, work).Count);
                if (wantsNodes)
                {
                    var walks = !wantsTriangles ? null : tree.Crown is null ? top.Walks : worker.Space.Walks.Count(forest, false, work);
                    worker.Nodes.Add(tree.Crown?.FirstNode(0, first) ?? 0,
                        sweepOf(worker.Space).Run(forest, roots.AsSpan(first, count), walks, work));
                }
            });

        var parts = workers.Aggregate(crownParts, (all, worker) => all.Absorb(worker.Parts));
        census.NodeStatistics = workers.Select(worker => worker.Nodes).Aggregate((all, one) => all.Absorb(one));
        census.ComponentSizes = parts.ComponentSizes.ToDistribution();
        if (Wants(Needs.Distances))
        {
            census.Distances = parts.Distances(census.Edges);
        }
    }

    /// <summary>One thread's buffers.</summary>
    private sealed class Workspace
    {
        public Forest Buffer { get; } = new();

        public WalkCounter Walks { get; } = new();

        public NeighborhoodSweep<ulong> Sweep => field ??= new();

        public NeighborhoodSweep<UInt128> WideSweep => field ??= new();

        public (BigInteger Three, BigInteger Four) Closed { get; set; }
    }
}
