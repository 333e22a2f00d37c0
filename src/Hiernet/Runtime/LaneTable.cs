namespace Hiernet;

/// <summary>Table look-ups by shuffling registers, which for short tables beats a gather from memory.</summary>
internal static class LaneTable
{
    /// <summary>Each lane's entry of a table. An index far outside the table gives 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LookUp<T>(ref uint table, int length, T indices) where T : struct, ILanes<T>
    {
        T found = default;
        for (var start = 0; start < length; start += T.Count, indices -= T.All((uint)T.Count))
        {
            found = T.Pick(T.Load(ref table, start), indices, found);
        }

        return found;
    }

    /// <summary>The same in two tables at once, each so many vectors long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void LookUp<T>(ref uint first, ref uint second, int vectors, T indices, out T inFirst, out T inSecond) where T : struct, ILanes<T>
    {
        inFirst = inSecond = default;
        for (var vector = 0; vector < vectors; vector++)
        {
            var within = indices - T.All((uint)(vector * T.Count));
            inFirst = T.Pick(T.Load(ref first, vector * T.Count), within, inFirst);
            inSecond = T.Pick(T.Load(ref second, vector * T.Count), within, inSecond);
        }
    }
}
