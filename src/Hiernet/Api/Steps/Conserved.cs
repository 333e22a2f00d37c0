namespace Hiernet;

/// <summary>What a <see cref="Rewiring"/> keeps.</summary>
public enum Conserved
{
    /// <summary>Each node's degree: two edges swap ends.</summary>
    Degrees,

    /// <summary>The number of edges: one edge moves to a uniform pair.</summary>
    Edges,
}
