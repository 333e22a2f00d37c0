namespace Hiernet;

/// <summary>Settings for <see cref="Network.Analyze"/>.</summary>
public sealed record AnalysisOptions
{
    internal const int MaxThreads = 1024;

    internal static AnalysisOptions Default { get; } = new();

    /// <summary>The threads to use, by default one for each core. Results do not depend on it.</summary>
    public int Threads { get; init => field = (int)Parameter.Within("threads", value, 1, MaxThreads); } = Environment.ProcessorCount;
}
