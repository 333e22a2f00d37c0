using Hiernet.Formats.Common;

namespace Hiernet.Formats.Tables;

/// <summary>All that a format is told by: a file's name and its first bytes.</summary>
internal sealed class Clues(InputFile file, int knownNodes)
{
    public InputFile File => file;

    /// <summary>The nodes that a partition beside the file gives, which exist even if no edge names them.</summary>
    public int KnownNodes => knownNodes;

    public string Extension { get; } = FileNames.Extension(file.Name);

    /// <summary>The first bytes, as characters one for one.</summary>
    public string Magic { get; } = Encoding.Latin1.GetString(file.Bytes.Peek(16));

    /// <summary>The same for the start of the text, with line feeds as its line ends.</summary>
    public string Head =>
        field ??= Encoding
            .Latin1.GetString(file.Text.Peek(1 << 16))
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');

    /// <summary>That start without the blank lines and comments before the first word.</summary>
    public string Content
    {
        get
        {
            var rest = Head.AsSpan().TrimStart();
            while (field is null && rest is ['#' or '%', ..] or ['/', '/', ..])
            {
                rest = rest.IndexOf('\n') is >= 0 and var end ? rest[end..].TrimStart() : [];
            }

            return field ??= rest.ToString();
        }
    }

    /// <summary>The first lines as a table. From here on, the file can be read only line by line.</summary>
    public TextSample Table
    {
        get
        {
            _ = Head;
            return field ??= new TextSample(file);
        }
    }

    public bool HasMagic(params ReadOnlySpan<string> starts) => StartsWith(Magic, starts, StringComparison.Ordinal);

    /// <summary>Whether the first words are one of these, in any case.</summary>
    public bool Starts(params ReadOnlySpan<string> starts) => StartsWith(Content, starts, StringComparison.OrdinalIgnoreCase);

    private static bool StartsWith(string text, ReadOnlySpan<string> starts, StringComparison comparison)
    {
        foreach (var start in starts)
        {
            if (text.StartsWith(start, comparison))
            {
                return true;
            }
        }

        return false;
    }
}
