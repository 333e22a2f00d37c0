using Hiernet.Algorithms.Fitting;
using Hiernet.Base.Runtime;

namespace Hiernet;

/// <summary>The μ of the paper's rule k^-μ that makes a tree's links likeliest.</summary>
/// <example><code>
/// var fit = TreeFit.Of(IrregularModel.WithNodes(branching: 3, nodes: 19683, mu: 0.3).DrawTree(seed: 1));
/// Console.WriteLine($"μ = {fit.Mu:0.000}, from {fit.MuLow:0.000} to {fit.MuHigh:0.000}");
/// </code></example>
public sealed class TreeFit
{
    internal TreeFit(NodeLinkTree tree, Work work)
    {
        var likelihood =
            tree.Nodes > 1
                ? new LinkLikelihood(tree.Forest, work)
                : throw new HiernetException("A tree of one node has no link bit, so there is nothing to fit.");
        (Nodes, Source) = (tree.Nodes, tree.Store(work).Source);
        (Mu, MuLow, MuHigh) = likelihood.Fit();
        BySize = SizeClass
            .Of(likelihood.BySize.Select(each => (each.Size, (double)each.Bits, (double)each.Set)), size =>
                PortableMath.Pow(size, -Mu)
            )
            .AsReadOnly();
        work.Report(1);
    }

    /// <summary>The nodes of the tree.</summary>
    public long Nodes { get; }

    /// <summary>From 0. It is infinite if the tree has no link.</summary>
    public double Mu { get; }

    /// <summary>The lower end of the 95 % likelihood interval.</summary>
    public double MuLow { get; }

    /// <summary>The upper end of that interval.</summary>
    public double MuHigh { get; }

    /// <summary>How often clusters of each size link their children, beside the law.</summary>
    public IReadOnlyList<SizeClass> BySize { get; }

    /// <summary>The JSON in which the tree says how it was made.</summary>
    internal string? Source { get; }

    /// <summary>Fits a tree, in O(N).</summary>
    /// <exception cref="HiernetException">It has one node.</exception>
    public static TreeFit Of(
        NodeLinkTree tree,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => new(tree ?? throw new ArgumentNullException(nameof(tree)), new Work(1, progress, cancellationToken));
}
