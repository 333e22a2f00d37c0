namespace Hiernet;

/// <summary>Reads and writes networks as tree JSON.</summary>
public static class NetworkFile
{
    /// <summary>Reads a network.</summary>
    /// <exception cref="HiernetException">The file is missing or malformed. The message names the line and the cause.</exception>
    public static Network Read(string path, CancellationToken cancellationToken = default)
    {
        using var stream = InputFile.OpenPath(path);
        using var file = new InputFile(stream, path, null, _ => { });
        try
        {
            return TreeJsonReader.Read(file, Work.AllCores with { Cancellation = cancellationToken });
        }
        catch (InvalidDataException)
        {
            throw file.Error(null, "The gzip data is cut off or damaged.");
        }
    }

    /// <summary>Writes a network. The file appears only when it is whole.</summary>
    public static void Write(Network network, string path, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var work = new Work(Environment.ProcessorCount, progress, cancellationToken);
        AtomicFile.Write(path, stream => TreeJsonWriter.Write(network.AsTree(work), stream, work));
    }
}
