using Hiernet.Base.Randomness;
using Hiernet.Base.Runtime;
using Hiernet.Structures.Graphs;

namespace Hiernet.Generators;

/// <summary>
/// Independent trials with one probability, drawn by skipping the failures, in time proportional to the successes.
/// </summary>
internal readonly struct SparseTrials(double probability, RandomSequence random)
{
    private const double Never = 4e18;

    private readonly double logFailure = probability >= 1 ? double.NegativeInfinity : PortableMath.LogOneMinus(probability);

    /// <summary>The failures before the next success.</summary>
    public long Skip() => (long)(probability == 0 ? Never : Math.Min(Never, random.Failures(logFailure)));

    /// <summary>
    /// The same, given that one of so many trials succeeds. With probability 0 that is the limit: any one, evenly.
    /// </summary>
    public long SkipGivenSuccess(long trials) =>
        probability < 1e-200
            ? random.Below(trials)
            : Math.Min(
                trials - 1,
                (long)(PortableMath.LogOneMinus(random.Unit() * AnySuccess(probability, trials)) / logFailure)
            );

    /// <summary>1 - (1 - probability)^trials, accurate when it is tiny too.</summary>
    public static double AnySuccess(double probability, double trials)
    {
        var log = probability >= 1 ? double.NegativeInfinity : trials * PortableMath.LogOneMinus(probability);
        return log > -1e-4 ? -log * (1 + (log / 2 * (1 + (log / 3)))) : 1 - PortableMath.Exp(log);
    }

    /// <summary>Joins pairs across two runs of nodes, starting with a first success. Returns whether that was in range.</summary>
    public bool Join((int First, int Count) left, (int First, int Count) right, long firstSuccess, GraphBuilder edges)
    {
        var pairs = (long)left.Count * right.Count;
        for (var pair = firstSuccess; pair < pairs; pair += 1 + Skip())
        {
            edges.Add(left.First + (int)(pair / right.Count), right.First + (int)(pair % right.Count));
        }

        return firstSuccess < pairs;
    }
}
