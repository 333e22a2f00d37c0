namespace Hiernet;

/// <summary>What the recurrence for walks reads of a cluster's children, as numbers or as vectors of them.</summary>
internal interface IChildren<T>
{
    int Count { get; }

    T Nodes(int child);

    /// <summary>The sum of the degrees inside a child.</summary>
    T Ends(int child);

    /// <summary>The sum of the squared degrees inside a child.</summary>
    T Squares(int child);

    /// <summary>The nodes in the siblings that a child is linked to.</summary>
    T Reach(int child);

    /// <summary>The nodes in the siblings that are linked to both of two children.</summary>
    T Shared(int child, int other);

    /// <summary>The value if two children are linked, and otherwise 0.</summary>
    T IfLinked(int child, int other, T value);

    /// <summary>False if the closed walks through a child's links are not wanted, or known to be none.</summary>
    bool CountsClosedWalks(int child);
}

/// <summary>
/// Counts of walks in a cluster, from which its edges, wedges, triangles and four-cycles follow.
/// Unlike those, walks need no division, and none of the counts exceeds the fourth power of the size.
/// </summary>
/// <param name="Ends">Walks of one step: the sum of the degrees.</param>
/// <param name="Squares">Walks of two steps: the sum of the squared degrees.</param>
/// <param name="Closed3">Closed walks of three steps that do not stay inside one child.</param>
/// <param name="Closed4">Closed walks of four steps that do not stay inside one child.</param>
internal readonly record struct Walks<T>(T Ends, T Squares, T Closed3, T Closed4)
    where T : struct, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IShiftOperators<T, int, T>
{
    /// <summary>
    /// The recurrence, for every number width and for vectors. It expands the powers of A + B, where A holds
    /// the edges inside the children and B those between them. docs/algorithms.md derives it. O(c³) for c children.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Walks<T> Join<TChildren>(TChildren children) where TChildren : IChildren<T>, allows ref struct
    {
        T ends = default, squares = default, closed3 = default, closed4 = default;
        for (var i = 0; i < children.Count; i++)
        {
            T n = children.Nodes(i), m = children.Ends(i), s = children.Squares(i), reach = children.Reach(i);
            T outward = n * reach, fans = m * reach;
            ends += m + outward;
            squares += s + (fans << 1) + (outward * reach);
            if (!children.CountsClosedWalks(i))
            {
                continue;
            }

            closed3 += (fans << 1) + fans;
            closed4 += ((s * reach) << 2) + (outward * outward);
            for (var j = 0; j < i; j++)
            {
                T otherN = children.Nodes(j), otherM = children.Ends(j), shared = children.Shared(i, j);
                var detours = n * otherN * shared;
                var alongInnerEdges = (m * otherM) + (shared * ((m * otherN) + (otherM * n)));
                closed3 += children.IfLinked(i, j, detours << 1);
                closed4 += ((detours * shared) << 1) + children.IfLinked(i, j, alongInnerEdges << 2);
            }
        }

        return new Walks<T>(ends, squares, closed3, closed4);
    }
}
