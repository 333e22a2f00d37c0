namespace Hiernet.Base.Runtime;

/// <summary>Buffers that grow and are used again, so that hot loops allocate nothing.</summary>
internal static class Scratch
{
    /// <summary>Vector loops may read or write this many elements past the end of the data.</summary>
    public const int Slack = Lanes.MaxCount * (Lanes.Bits + 2);

    /// <summary>Makes room for some elements and the slack. What the buffer held may be lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T[] Reserve<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length + Slack)
        {
            buffer = Allocate<T>(length, buffer.Length > 0);
        }

        return buffer;
    }

    /// <summary>The element at an index of a list that grows on demand.</summary>
    public static T At<T>(List<T> list, int index)
        where T : new()
    {
        while (list.Count <= index)
        {
            list.Add(new T());
        }

        return list[index];
    }

    /// <summary>A buffer that is outgrown once will be again, so it gets some room to spare.</summary>
    private static T[] Allocate<T>(int length, bool isOutgrown) =>
        new T[Math.Min(Array.MaxLength, (long)length + Slack + (isOutgrown ? length / 4 : 0))];
}
