using Hiernet.Ensembles;
using Hiernet.Studies.Output;

namespace Hiernet.Studies.Plots;

/// <summary>A point of a fitted curve, which stands for some neighbouring values from its own on.</summary>
internal readonly record struct CurvePoint(double X, double Y, double Values);

/// <summary>A fitted law. If there is none, it has no parameters, and its note says why.</summary>
internal sealed record Fit(FitKind Kind, string Method, (double Low, double High) Range, double[] Parameters, CurvePoint[] Curve)
{
    /// <summary>The standard error of each parameter, or NaN.</summary>
    public double[] Errors { get; private init; } = [.. Parameters.Select(_ => double.NaN)];

    /// <summary>What a reader must be told.</summary>
    public string Note { get; init; } = "";

    /// <summary>What was fitted, and against what. The series is named in full.</summary>
    public (string Property, string Series, string Against) Of { get; init; } = ("", "", "");

    public string Law => PlotOptions.Laws[(int)Kind];

    public string[] Names =>
        Kind switch
        {
            FitKind.PowerLaw => ["exponent"],
            FitKind.Exponential => ["rate"],
            _ => ["mean", "sd"],
        };

    public string Values =>
        string.Join(", ", Parameters.Select((value, i) => $"{Names[i]} {Digits.PlusMinus(value, Errors[i])}"));

    public string RangeInWords => $"{Range.Low.Brief()} to {Range.High.Brief()}";

    public string Sentence =>
        (Parameters is [] ? $"No {Law} fit" : $"The {Law} fit")
        + (Of.Series == "" ? "" : $" of {Of.Series}")
        + (Parameters is [] ? $": {Note}" : $" has {Values} ({RangeInWords}, {Method}). {Note}".TrimEnd());

    public static Fit None(FitKind kind, string cause) => new(kind, "", (double.NaN, double.NaN), [], []) { Note = cause };

    /// <summary>Fits some values, and for the errors again without each group of copies.</summary>
    public static Fit WithErrors(double[] values, IEnumerable<double[]> replicates, Func<double[], Fit> fit) =>
        fit(values) is var whole && whole.Parameters is []
            ? whole
            : whole with
            {
                Errors = Jackknife.Errors(
                    whole.Parameters.Length,
                    replicates.Select(each => each.Any(double.IsNaN) ? [] : fit(each).Parameters)
                ),
            };

    public ChartSeries AsSeries(int style, IEnumerable<ChartPoint> points) =>
        new(Parameters is [] ? "" : Values.Replace('-', '−') + (Note == "" ? "" : " *"), style, Mark.Fit, [.. points])
        {
            Fit = this,
        };
}
