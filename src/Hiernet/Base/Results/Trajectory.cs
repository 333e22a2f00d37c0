using System.Collections;

namespace Hiernet;

/// <summary>One moment of a <see cref="Trajectory"/>.</summary>
/// <param name="Time">A time, or a number of steps.</param>
/// <param name="Value">A share of the nodes, or a count.</param>
public readonly record struct TimePoint(double Time, double Value);

/// <summary>A value at times that suit a logarithmic axis: 0, ten in each decade, and the end.</summary>
public sealed class Trajectory : IReadOnlyList<TimePoint>
{
    /// <summary>In tenths. They are round, and about evenly spaced on a logarithmic axis.</summary>
    private static readonly int[] Decade = [10, 12, 15, 20, 25, 30, 40, 50, 60, 80];

    internal Trajectory(double[] times, long[] counts, long? whole = null) => (Times, Counts, Whole) = (times, counts, whole);

    /// <summary>The number of times.</summary>
    public int Count => Times.Length;

    internal double[] Times { get; }

    internal long[] Counts { get; }

    /// <summary>If the values are shares, what the counts are a part of.</summary>
    internal long? Whole { get; }

    /// <summary>A moment, from 0.</summary>
    public TimePoint this[int index] => new(Times[index], (double)Counts[index] / (Whole ?? 1));

    /// <inheritdoc/>
    public IEnumerator<TimePoint> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Steps are whole. Times start at 0.01, or lower so that they span two decades.</summary>
    internal static double[] TimesUpTo(double end, bool areSteps)
    {
        static double Time(int digits, int power) =>
            double.Parse(FormattableString.Invariant($"{digits}e{power}"), CultureInfo.InvariantCulture);
        var power = areSteps ? -1 : -3;
        while (!areSteps && end > 0 && Time(1000, power) > end)
        {
            power--;
        }

        List<double> times = [0];
        for (; Time(10, power) < end; power++)
        {
            times.AddRange(
                Decade.Select(digits => Time(digits, power)).Where(time => time < end && (!areSteps || double.IsInteger(time)))
            );
        }

        return end > 0 ? [.. times, end] : [0];
    }
}
