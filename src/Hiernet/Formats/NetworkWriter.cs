using System.IO.Compression;

namespace Hiernet;

/// <summary>One network on its way into one format. Edges stream from a tree, and are never held.</summary>
internal sealed class NetworkWriter
{
    /// <summary>A larger export is more often a slip than a wish.</summary>
    public const double LargeBytes = 2e9;

    private readonly Network network;
    private readonly NetworkFormat format;
    private readonly string name;
    private readonly long edges;

    /// <summary>The name tells the format unless that is given, the delimiter of an edge list, and whether to compress.</summary>
    public NetworkWriter(Network network, string name, NetworkFormat? format, Work work)
    {
        this.name = name;
        this.format = FileNames.Checked(format) ?? FormatOf(name);
        if (this.format == NetworkFormat.Matrix && FileNames.IsAlwaysEdges(name))
        {
            throw new HiernetException(
                $"A file named {Wording.Quote(name)} is read as a list of edges. End a matrix's name in .txt."
            );
        }

        var isTree = this.format is NetworkFormat.Json or NetworkFormat.Hnet;
        this.network = isTree || network is not Graph ? network.AsTree(work) : network;
        edges =
            isTree ? 0
            : this.network is Graph graph ? graph.Rows.Edges
            : ((NodeLinkTree)this.network).Edges;
    }

    /// <summary>About how large the listed edges or the matrix will be, before any compression.</summary>
    public double Bytes =>
        format switch
        {
            NetworkFormat.Matrix => 2.0 * network.Nodes * network.Nodes,
            NetworkFormat.GraphML => edges * ((2 * IdLength) + 33),
            _ => edges * ((2 * IdLength) + 2),
        };

    private double IdLength => network.Labels?.Average(label => label.Length) ?? Math.Ceiling(Math.Log10(network.Nodes));

    public static NetworkFormat FormatOf(string name) =>
        FileNames.FormatOf(name)
        ?? throw new HiernetException(
            $"The name {Wording.Quote(name)} does not tell a format. "
                + "End it in .json, .hnet, .edges, .csv, .tsv, .txt, .mtx or .graphml, or add --to."
        );

    public void WriteFile(Work work)
    {
        var branches = BranchesFile.PathBeside(name);
        var isReadWithBranches = FileNames.Extension(name) == ".txt";
        if (format is NetworkFormat.Matrix or NetworkFormat.Pairs && network is NodeLinkTree tree && !AtomicFile.IsDevice(name))
        {
            var owner = Path.ChangeExtension(branches, ".txt");
            if (!isReadWithBranches && File.Exists(branches) && File.Exists(owner))
            {
                throw new HiernetException(
                    $"{Wording.Printable(branches)} is the partition of {Wording.Printable(owner)}, and would be lost. "
                        + "Choose another name."
                );
            }

            // Neither file appears until both are written.
            AtomicFile.Write(
                name,
                stream =>
                {
                    Write(stream, work, isReadWithBranches);
                    AtomicFile.Write(branches, partition => BranchesFile.Write(tree, partition));
                }
            );
        }
        else if (isReadWithBranches && File.Exists(branches))
        {
            throw new HiernetException(
                $"{Wording.Printable(branches)} would be taken for the partition of {Wording.Printable(name)}. "
                    + "Remove it, or choose another name."
            );
        }
        else
        {
            AtomicFile.Write(name, stream => Write(stream, work));
        }
    }

    public void Write(Stream target, Work work, bool isReadWithBranches = false)
    {
        using var gzip = FileNames.IsGzip(name) ? new GZipStream(target, CompressionLevel.Optimal, leaveOpen: true) : null;
        var stream = gzip ?? target;
        var text = new TextOutput(stream);
        switch (format)
        {
            case NetworkFormat.Json:
                TreeJsonWriter.Write((NodeLinkTree)network, stream, work);
                break;
            case NetworkFormat.Hnet:
                HnetFile.Write((NodeLinkTree)network, stream, work);
                break;
            case NetworkFormat.Matrix:
                MatrixText.Write(network, text, work);
                break;
            case NetworkFormat.MatrixMarket:
                MatrixMarket.Write(network, edges, text, work);
                break;
            case NetworkFormat.GraphML:
                GraphMLWriter.Write(network, stream, work);
                break;
            case NetworkFormat.Pairs when isReadWithBranches && network.Labels is null && edges > 0:
                EdgeListWriter.WriteNumbers(network, ' ', text, work);
                break;
            default:
                var delimiter = FileNames.Extension(name) switch
                {
                    ".csv" => ',',
                    ".tsv" => '\t',
                    _ => ' ',
                };
                EdgeListWriter.Write(network, delimiter, mayUseLabels: format == NetworkFormat.Edges, text, work);
                break;
        }

        text.Flush();
    }
}
