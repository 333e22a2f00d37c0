namespace Hiernet;

/// <summary>A stream that is read once from start to end. It never closes the stream below it.</summary>
internal abstract class ForwardStream : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public abstract override int Read(Span<byte> buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

/// <summary>Lets a reader look ahead, in a pipe too.</summary>
internal sealed class PeekableStream(Stream inner) : ForwardStream
{
    private Memory<byte> ahead;

    /// <summary>The next bytes, or all that are left if they are fewer.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (ahead.Length < count)
        {
            var longer = new byte[count];
            ahead.CopyTo(longer);
            var missing = longer.AsSpan(ahead.Length);
            ahead = longer.AsMemory(0, ahead.Length + inner.ReadAtLeast(missing, missing.Length, throwOnEndOfStream: false));
        }

        return ahead.Span[..Math.Min(count, ahead.Length)];
    }

    public override int Read(Span<byte> buffer)
    {
        if (ahead.IsEmpty)
        {
            return inner.Read(buffer);
        }

        var count = Math.Min(buffer.Length, ahead.Length);
        ahead.Span[..count].CopyTo(buffer);
        ahead = ahead[count..];
        return count;
    }
}
