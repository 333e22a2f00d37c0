namespace Hiernet.Base.Runtime;

/// <summary>Counts of pairs, binomial coefficients, and correctly rounded fractions.</summary>
internal static class Exact
{
    public static Int128 Pairs(long items) => (Int128)items * (items - 1) / 2;

    /// <summary>A binomial coefficient, rounded.</summary>
    public static double Choose(double items, int chosen) =>
        Enumerable.Range(0, chosen).Aggregate(1.0, (product, i) => product * Math.Max(0, items - i) / (i + 1));

    /// <summary>The double nearest to a fraction. A plain cast of a large <see cref="BigInteger"/> truncates.</summary>
    public static double Ratio(BigInteger numerator, BigInteger denominator)
    {
        var sign = numerator.Sign * denominator.Sign;
        numerator = BigInteger.Abs(numerator);
        denominator = BigInteger.Abs(denominator);
        if (numerator.GetBitLength() <= 53 && denominator.GetBitLength() <= 53)
        {
            return sign * ((double)numerator / (double)denominator);
        }

        // A quotient of 61 or 62 bits, made odd when it is inexact, rounds to 53 bits as the fraction does.
        var shift = (int)(61 - numerator.GetBitLength() + denominator.GetBitLength());
        var (quotient, rest) =
            shift >= 0 ? BigInteger.DivRem(numerator << shift, denominator) : BigInteger.DivRem(numerator, denominator << -shift);
        return sign * Math.ScaleB((long)quotient | (rest.IsZero ? 0L : 1L), -shift);
    }
}
