namespace Hiernet;

/// <summary>Table look-ups by shuffling registers, which for short tables beats a gather from memory.</summary>
internal static class LaneTable
{
    /// <summary>Each lane's entry of a table. An index far outside the table gives 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LookUp<T>(ref uint table, int length, T indices) where T : struct, ILanes<T>
    {
        var within = indices & T.All((uint)T.Count - 1);
        var (window, step) = (indices ^ within, T.All((uint)T.Count));
        T found = default;
        for (var start = 0; start < length; start += T.Count, window -= step)
        {
            found = T.Select(T.Equal(window, default), T.Shuffle(T.Load(ref table, start), within), found);
        }

        return found;
    }
}
