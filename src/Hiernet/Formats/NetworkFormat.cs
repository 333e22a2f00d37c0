namespace Hiernet;

/// <summary>The formats of network files. The text ones may be compressed with gzip.</summary>
public enum NetworkFormat
{
    /// <summary>Tree JSON, <c>.json</c>.</summary>
    Json,

    /// <summary>The packed tree, <c>.hnet</c>.</summary>
    Hnet,

    /// <summary>One edge a line: <c>.edges</c>, <c>.csv</c>, <c>.tsv</c> or <c>.txt</c>.</summary>
    Edges,

    /// <summary>xRandNet's adjacency matrix, with a tree's partition in a <c>.branches</c> file beside it.</summary>
    Matrix,

    /// <summary>xRandNet's list of numbered pairs, with a tree's partition in a <c>.branches</c> file beside it.</summary>
    Pairs,

    /// <summary>Matrix Market, <c>.mtx</c>.</summary>
    MatrixMarket,

    /// <summary>GraphML, <c>.graphml</c>.</summary>
    GraphML,
}

/// <summary>What the names of files and formats mean.</summary>
internal static class FileNames
{
    /// <summary>The names of <see cref="NetworkFormat"/>, in its order.</summary>
    public static string[] Formats => ["json", "hnet", "edges", "matrix", "pairs", "mtx", "graphml"];

    public static bool IsGzip(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    public static string WithoutGzip(string path) => IsGzip(path) ? path[..^3] : path;

    public static string Extension(string path) => Path.GetExtension(WithoutGzip(path)).ToLowerInvariant();

    public static NetworkFormat? FormatOf(string path) => Extension(path) switch
    {
        ".json" => NetworkFormat.Json,
        ".hnet" => NetworkFormat.Hnet,
        ".edges" or ".edgelist" or ".csv" or ".tsv" or ".txt" => NetworkFormat.Edges,
        ".mtx" => NetworkFormat.MatrixMarket,
        ".graphml" => NetworkFormat.GraphML,
        _ => null,
    };

    public static void RequireVersion(int found, int known)
    {
        if (found != known)
        {
            throw new HiernetException(
                $"The file has format version {Wording.Whole(found)}, and this Hiernet reads version {known}.{(found > known ? " It needs a newer Hiernet." : "")}");
        }
    }
}
