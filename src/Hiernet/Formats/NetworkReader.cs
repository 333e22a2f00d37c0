namespace Hiernet;

/// <summary>Tells a file's format, and reads it with the partition that may stand beside it.</summary>
internal static class NetworkReader
{
    public static Network Read(string path, ReadOptions options, Work work)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var stream = InputFile.OpenPath(path);
        var branches = BranchesFile.PathBeside(path);
        var mayHaveBranches =
            options.Format is NetworkFormat.Matrix or NetworkFormat.Pairs
            || (FileNames.Extension(path) == ".txt" && options.Format is null or NetworkFormat.Edges);
        if (!mayHaveBranches || !File.Exists(branches))
        {
            return Read(stream, path, options, work);
        }

        using var partition = InputFile.OpenPath(branches);
        return Read(stream, path, partition, branches, options, work);
    }

    /// <summary>The name serves for messages and to tell the format.</summary>
    public static Network Read(Stream stream, string name, ReadOptions options, Work work) =>
        InputFile.Read(stream, name, options, file => Read(file, 0, work));

    private static Network Read(
        Stream stream,
        string name,
        Stream partition,
        string partitionName,
        ReadOptions options,
        Work work
    )
    {
        var levels = InputFile.Read(partition, partitionName, options, BranchesFile.Read);
        var nodes = (int)BranchesFile.Nodes(levels);
        return InputFile.Read(stream, name, options, file => Fit(Read(file, nodes, work), levels, file, partitionName, work));
    }

    private static Network Fit(Network network, List<int[]> levels, InputFile file, string partitionName, Work work)
    {
        HiernetException Misfit(string cause) =>
            file.Error(null, $"It does not fit the blocks of {Wording.Printable(partitionName)}. {cause}");
        if (network is not Graph graph)
        {
            return network;
        }

        if (BranchesFile.Nodes(levels) is var nodes && nodes != graph.Nodes)
        {
            throw Misfit(
                $"That has {Wording.Count(nodes, "node")}, numbered from 0, but with this file there are {graph.Nodes}."
            );
        }

        try
        {
            return TreeFitter.Fit(graph, levels, work.Silent);
        }
        catch (HiernetException error)
        {
            throw Misfit(error.Message);
        }
    }

    private static Network Read(InputFile file, int knownNodes, Work work)
    {
        // The extensions of edge lists are used for anything, so they settle nothing.
        var format =
            file.Options.Format ?? (FileNames.FormatOf(file.Name) is { } named and not NetworkFormat.Edges ? named : Sniff(file));
        return format switch
        {
            NetworkFormat.Json => TreeJsonReader.Read(file, work),
            NetworkFormat.Hnet => HnetFile.Read(file, work),
            NetworkFormat.MatrixMarket => MatrixMarket.Read(file, work),
            NetworkFormat.GraphML => GraphMLReader.Read(file, work),
            _ => ReadDelimited(file, format, knownNodes, work),
        };
    }

    private static Graph ReadDelimited(InputFile file, NetworkFormat? format, int knownNodes, Work work)
    {
        var sample = new TextSample(file);
        var isOpen = format is null && !FileNames.IsAlwaysEdges(file.Name) && !sample.IsOurListOfNames;
        return format == NetworkFormat.Matrix || (isOpen && MatrixSigns.AreIn(sample))
            ? MatrixText.Read(file, sample, work)
            : EdgeListReader.Read(file, sample, knownNodes, work);
    }

    /// <summary>
    /// The formats that announce themselves. Others that do are refused, since they would pass for lists of names.
    /// </summary>
    private static NetworkFormat? Sniff(InputFile file)
    {
        if (file.Bytes.Peek(5).SequenceEqual(HnetFile.Signature[..5]))
        {
            return NetworkFormat.Hnet;
        }

        var head = Encoding.Latin1.GetString(file.Text.Peek(256)).TrimStart().ToLowerInvariant();
        bool Starts(params string[] texts) => texts.Any(text => head.StartsWith(text, StringComparison.Ordinal));
        var isPajekOrGml = Starts("*vertices", "*network", "graph [", "graph\n[", "creator \"");
        if (isPajekOrGml || Starts("digraph ", "graph {", "graph g {", "strict graph") || Starts("[[", "array("))
        {
            throw new HiernetException(
                "This looks like Pajek, GML, DOT or a printed array, which are not read. "
                    + $"The formats are: {string.Join(", ", FileNames.Formats)}."
            );
        }

        return Starts("{") ? NetworkFormat.Json
            : Starts("<?xml", "<graphml", "<!") ? NetworkFormat.GraphML
            : MatrixMarket.Banner(file) is not null ? NetworkFormat.MatrixMarket
            : null;
    }
}
