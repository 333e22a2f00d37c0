using System.Text.RegularExpressions;
using Hiernet.Base.Runtime;
using Hiernet.Formats.Common;
using Hiernet.Structures.Graphs;
using Hiernet.Structures.Networks;

namespace Hiernet.Formats.Numbered;

/// <summary>Reads the graphs of the DIMACS challenges: colouring, cliques, shortest paths and flows.</summary>
internal static partial class DimacsReader
{
    public static bool HasSign(string content) => Start().IsMatch(content);

    public static StoredNetwork Read(InputFile file, Work work)
    {
        // Many colouring instances list each edge in both directions.
        var pairs = new PairSink(file, PairKind.Mentions);
        var (nodes, promised, found, isCostFlow) = (0, 0L, 0L, false);
        foreach (var line in file.Lines(work.Part(0, 0.7)))
        {
            var fields = new Fields(line, Fields.Space);
            fields.MoveNext();
            switch (fields.Current)
            {
                case [(byte)'p'] when nodes == 0 && NumberFields.Words(line) is [_, var problem, var size, var count]:
                    (nodes, promised, isCostFlow) = (
                        Fields.NodeCount(size),
                        NumberFields.Count(count, "edges"),
                        problem == "min"
                    );
                    GraphLimits.RequireRoom(nodes, promised);
                    break;
                case [((byte)'e' or (byte)'a') and var kind] when nodes > 0:
                    var (from, to) = (NumberFields.NextNode(ref fields, nodes), NumberFields.NextNode(ref fields, nodes));

                    // A flow with costs has its lower bound before its capacity.
                    _ = isCostFlow && fields.MoveNext();
                    pairs.Kind = kind == 'a' ? PairKind.Arcs : pairs.Kind;
                    pairs.Add(from, to, NumberFields.NextWeight(ref fields, pairs));
                    found++;
                    break;
                case [(byte)'c', ..] or [(byte)'n' or (byte)'v' or (byte)'d' or (byte)'x']:
                    break;
                default:
                    throw new HiernetException(
                        $"The line is {Fields.Show(line)}. DIMACS has one line 'p edge NODES EDGES', and then lines 'e NODE NODE'."
                    );
            }
        }

        // Some instances count each edge twice in their header, or list it twice.
        return nodes == 0 ? throw new HiernetException("This is not DIMACS: it has no line 'p edge NODES EDGES'.")
            : found != promised && 2 * found != promised && found != 2 * promised
                ? throw NumberFields.Miscounted(promised, found, "edge")
            : pairs.Finish(nodes, LazyLabels.FromOne(nodes), work.Part(0.7, 1));
    }

    [GeneratedRegex(@"\A(?:(?:c.*)?\n)*p[ \t]+(?:edges?|col|clq|sp|max|min|asn|problem)[ \t]+\d+[ \t]+\d+")]
    private static partial Regex Start();
}
