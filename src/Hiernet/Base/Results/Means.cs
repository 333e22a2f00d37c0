namespace Hiernet;

/// <summary>One value of a distribution, and how often it occurs in a network on average.</summary>
/// <param name="Value">As in <see cref="Frequency"/>.</param>
/// <param name="Mean">The mean count.</param>
/// <param name="StandardError">That of the mean: 0 if it is exact, and NaN for one copy.</param>
public readonly record struct MeanFrequency(decimal Value, double Mean, double StandardError);

/// <summary>One bin of a histogram, and how many values it holds in a network on average.</summary>
/// <param name="Low">The lower edge, which belongs to the bin.</param>
/// <param name="High">The upper edge, which belongs to the next.</param>
/// <param name="Mean">The mean count.</param>
/// <param name="StandardError">That of the mean, or NaN for one copy.</param>
public readonly record struct MeanBin(double Low, double High, double Mean, double StandardError);

/// <summary>One moment of a trajectory, with its mean over the copies.</summary>
/// <param name="Time">As in <see cref="TimePoint"/>.</param>
/// <param name="Mean">The mean value.</param>
/// <param name="StandardError">That of the mean, or NaN for one copy.</param>
public readonly record struct MeanTimePoint(double Time, double Mean, double StandardError);
