namespace Hiernet;

/// <summary>How activity spreads, with X the spread and Y the recovery. A node with no neighbour hits none.</summary>
public enum SpreadingProcess
{
    /// <summary>In continuous time, an active node recovers at rate Y, and at rate X activates one uniform neighbour.</summary>
    Contact,

    /// <summary>The same, but at rate X for each neighbour.</summary>
    Sis,

    /// <summary>
    /// In each step a uniform node fires, if it is active: it hits a uniform neighbour with probability X, and switches off
    /// with probability Y.
    /// </summary>
    ActivationAny,

    /// <summary>In each step a uniform active node fires.</summary>
    ActivationActive,

    /// <summary>In each step all active nodes fire. Being hit wins over switching off.</summary>
    ActivationParallel,
}
