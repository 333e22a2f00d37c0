using System.Runtime.Intrinsics;

namespace Hiernet;

/// <summary>The runtime's portable vector: eight lanes with AVX2, four with SSE or Arm's NEON.</summary>
internal readonly struct PortableLanes(Vector<uint> value) : ILanes<PortableLanes>
{
    private readonly Vector<uint> value = value;

    public static int Count => Vector<uint>.Count;

    public static PortableLanes Indices => new(Vector<uint>.Indices);

    public bool IsZero => value == Vector<uint>.Zero;

    public static PortableLanes All(uint value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Load(ref uint source, int index) => new(Vector.LoadUnsafe(ref source, (uint)index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Widen(ref ushort source, int index) =>
        new(Vector.WidenLower(Vector.LoadUnsafe(ref source, (uint)index)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Less(PortableLanes left, PortableLanes right) =>
        new(Vector.LessThan(left.value.As<uint, int>(), right.value.As<uint, int>()).As<int, uint>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Pick(PortableLanes table, PortableLanes indices, PortableLanes fallback) => new(Vector.ConditionalSelect(
        Vector.Equals(indices.value & Vector.Create((uint)-Count), Vector<uint>.Zero),
        Count == 8
            ? Vector256.ShuffleNative(table.value.AsVector256(), indices.value.AsVector256()).AsVector()
            : Vector128.ShuffleNative(table.value.AsVector128(), indices.value.AsVector128()).AsVector(),
        fallback.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref uint target, int index) => value.StoreUnsafe(ref target, (uint)index);

    public uint Sum() => Vector.Sum(value);

    public static PortableLanes operator +(PortableLanes left, PortableLanes right) => new(left.value + right.value);

    public static PortableLanes operator -(PortableLanes left, PortableLanes right) => new(left.value - right.value);

    public static PortableLanes operator *(PortableLanes left, PortableLanes right) => new(left.value * right.value);

    public static PortableLanes operator &(PortableLanes left, PortableLanes right) => new(left.value & right.value);

    public static PortableLanes operator |(PortableLanes left, PortableLanes right) => new(left.value | right.value);

    public static PortableLanes operator ^(PortableLanes left, PortableLanes right) => new(left.value ^ right.value);

    public static PortableLanes operator ~(PortableLanes lanes) => new(~lanes.value);

    public static PortableLanes operator <<(PortableLanes lanes, int bits) => new(lanes.value << bits);

    public static PortableLanes operator >>(PortableLanes lanes, int bits) => new(lanes.value >> bits);

    public static PortableLanes operator >>>(PortableLanes lanes, int bits) => new(lanes.value >>> bits);
}
