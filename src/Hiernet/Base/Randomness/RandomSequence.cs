using Hiernet.Base.Runtime;

namespace Hiernet.Base.Randomness;

/// <summary>Reads a stream from its start, for choices that depend on those before.</summary>
internal sealed class RandomSequence(RandomStream stream)
{
    private ulong position;

    /// <summary>Uniform strictly between 0 and 1.</summary>
    public static double Unit(ulong word) => ((long)(word >> 12) + 0.5) / (1L << 52);

    /// <summary>Uniform from 0 up to a limit, with a bias below limit / 2^64.</summary>
    public static int Below(ulong word, int limit) => (int)Math.BigMul(word, (uint)limit, out _);

    public double Unit() => Unit(stream[position++]);

    /// <summary>Its whole part is the failures before a success, if each trial fails with the probability of this logarithm.</summary>
    public double Failures(double logFailure) => PortableMath.Log(Unit()) / logFailure;

    public long Below(long limit) => (long)Math.BigMul(stream[position++], (ulong)limit, out _);

    /// <summary>Some words at once. The buffer needs <see cref="RandomStream.SpareWords"/>.</summary>
    public ReadOnlySpan<ulong> Words(int count, Span<ulong> buffer)
    {
        stream.Fill(position, 1, count, buffer);
        position += (ulong)count;
        return buffer[..count];
    }
}
