using System.Text.RegularExpressions;
using Hiernet.Base.Runtime;
using Hiernet.Formats.Common;
using Hiernet.Structures.Graphs;
using Hiernet.Structures.Networks;

namespace Hiernet.Formats.Numbered;

/// <summary>Reads KONECT's bipartite lists, whose two columns each count their own nodes from 1. Its others are plain lists.</summary>
internal static partial class KonectReader
{
    public static bool HasSign(string head) => Start().IsMatch(head);

    public static StoredNetwork Read(string head, InputFile file, Work work)
    {
        var sizes = Start().Match(head).Groups;
        var isSized = sizes[1].Success;
        var (left, right) = isSized ? (Fields.NodeCount(sizes[2].Value), Fields.NodeCount(sizes[3].Value)) : (0, 0);
        GraphLimits.RequireRoom((double)left + right, 0);
        var (mostLeft, mostRight) = isSized ? (left, right) : (GraphLimits.MaxNodes, GraphLimits.MaxNodes);
        var pairs = new PairSink(file, PairKind.Edges);
        var found = 0L;
        foreach (var line in file.Lines(work.Part(0, 0.7)))
        {
            var fields = new Fields(line, Fields.Space);
            var (from, to) = (NumberFields.NextNode(ref fields, mostLeft), NumberFields.NextNode(ref fields, mostRight));
            (left, right, found) = (Math.Max(left, from + 1), Math.Max(right, to + 1), found + 1);
            pairs.Add(from, ~to, NumberFields.NextWeight(ref fields, pairs));
        }

        var promised = isSized ? NumberFields.Count(sizes[1].Value, "edges") : Math.Max(1, found);
        if (found < promised)
        {
            throw NumberFields.Miscounted(promised, found, "edge");
        }

        pairs.Renumber(node => node >= 0 ? node : left + ~node);
        return pairs.Finish(
            left + right,
            new LazyLabels(left + right, node => node < left ? $"L{node + 1}" : $"R{node - left + 1}"),
            work.Part(0.7, 1)
        );
    }

    [GeneratedRegex(@"\A\s*%[ \t]*bip\b.*\n(?:%[ \t]*(\d+)[ \t]+(\d+)[ \t]+(\d+))?")]
    private static partial Regex Start();
}
