using System.Text.Unicode;

namespace Hiernet;

/// <summary>
/// The one place where users' bytes come in. It undoes gzip, and turns what the file marks or the user names
/// as another encoding into UTF-8, so that the readers see one kind of text.
/// </summary>
internal sealed class InputFile : IDisposable
{
    private readonly Stream raw;
    private readonly Action<string> warn;
    private readonly Encoding? encoding;
    private bool warnedOfCodePage;

    public InputFile(Stream stream, string name, Encoding? encoding, Action<string> warn)
    {
        (raw, Name, this.encoding, this.warn) = (stream, Wording.Printable(name), encoding, warn);
        Bytes = new PeekableStream(stream);
        if (Bytes.Peek(2) is [0x1F, 0x8B])
        {
            Bytes = new PeekableStream(new CheckedGZipStream(Bytes));
        }
    }

    public string Name { get; }

    /// <summary>The content, after gzip.</summary>
    public PeekableStream Bytes { get; }

    /// <summary>The content as UTF-8 with no byte-order mark. An unmarked legacy code page is left to <see cref="Decode"/>.</summary>
    public PeekableStream Text => field ??= OpenText();

    public double FractionRead => raw.CanSeek && raw.Length > 0 ? (double)raw.Position / raw.Length : 0;

    public static Stream OpenPath(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "it is a folder" : File.Exists(path) ? "access is denied" : "there is no such file";
            throw new HiernetException($"Cannot read {Wording.Printable(path)}: {cause}.", error);
        }
    }

    public HiernetException Error(long? line, string cause) => new(line is null ? $"{Name}: {cause}" : $"{Name}, line {line}: {cause}");

    public void Warn(string warning) => warn($"{Name}: {warning}");

    public ReadOnlySpan<byte> ReadAllText()
    {
        var text = ReadAll(Text);
        return Utf8.IsValid(text) ? text : Encoding.UTF8.GetBytes(Decode(text));
    }

    public ReadOnlySpan<byte> ReadAll(Stream stream)
    {
        var buffer = new byte[raw.CanSeek ? Math.Clamp(raw.Length + 1, 1, Array.MaxLength) : 1 << 16];
        var length = 0;
        for (int read; (read = stream.Read(buffer.AsSpan(length))) > 0;)
        {
            if ((length += read) == buffer.Length)
            {
                Array.Resize(ref buffer, length < Math.Min(Array.MaxLength, Demand.AvailableBytes / 4)
                    ? (int)Math.Min(Array.MaxLength, 2L * length)
                    : throw Error(null, $"The content is larger than {Wording.Bytes(length)}, the limit for this format."));
            }
        }

        return buffer.AsSpan(0, length);
    }

    /// <summary>Text that is not UTF-8 is read as Windows-1252, with a warning: that changes names, never the network.</summary>
    public string Decode(ReadOnlySpan<byte> text)
    {
        if (Utf8.IsValid(text))
        {
            return Encoding.UTF8.GetString(text);
        }

        if (!warnedOfCodePage)
        {
            warnedOfCodePage = true;
            Warn("The text is not UTF-8, so it was read as Windows-1252. If names look wrong, give its code page with --encoding.");
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(text);
    }

    public void Dispose() => Bytes.Dispose();

    private PeekableStream OpenText()
    {
        var (found, mark) = Bytes.Peek(4) switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0] => (Encoding.BigEndianUnicode, 0),
            _ => (encoding, 0),
        };
        Bytes.ReadExactly(new byte[mark]);
        return found is null ? Bytes : new PeekableStream(Encoding.CreateTranscodingStream(Bytes, found, Encoding.UTF8));
    }
}
