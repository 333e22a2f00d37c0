namespace Hiernet;

/// <summary>
/// A vector of 32-bit numbers, one lane for each cluster. This is the seam behind which the
/// instruction sets hide: kernels are written once against it.
/// </summary>
internal interface ILanes<T> :
    IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>,
    IBitwiseOperators<T, T, T>, IShiftOperators<T, int, T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2, ...</summary>
    static abstract T Indices { get; }

    static abstract T All(uint value);

    /// <summary>Unchecked, like every load and store here: buffers have <see cref="Scratch.Slack"/>.</summary>
    static abstract T Load(ref uint source, int index);

    static abstract T Widen(ref ushort source, int index);

    /// <summary>All ones in the lanes where left is less than right, both being below 2^31.</summary>
    static abstract T Less(T left, T right);

    /// <summary>Lane k of the result is lane indices[k] of the table or, if there is no such lane, lane k of the fallback.</summary>
    static abstract T Pick(T table, T indices, T fallback);

    void Store(ref uint target, int index);

    uint Sum();

    bool IsZero { get; }
}

/// <summary>Which lanes this processor has. Without any, the scalar code does all the work.</summary>
internal static class Lanes
{
    public static bool Has512 => System.Runtime.Intrinsics.Vector512.IsHardwareAccelerated;

    public static bool HasAny => Has512 || (Vector.IsHardwareAccelerated && Vector<uint>.Count <= 8);
}
