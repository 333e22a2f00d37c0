using System.Text.Json;
using Hiernet.Algorithms.Fitting;
using Hiernet.Base.Errors;
using Hiernet.Base.IO;
using Hiernet.Ensembles;
using Hiernet.Studies.Forms;

namespace Hiernet.Studies.Output;

/// <summary>Writes what <c>fit</c> found.</summary>
internal static class FitOutput
{
    public static void Write(TreeFit fit, OutputFormat format, Stream stream)
    {
        Writers.Facts(
            [("nodes", fit.Nodes), ("mu", fit.Mu), ("mu-low", fit.MuLow), ("mu-high", fit.MuHigh)],
            format,
            stream,
            json => WriteBySize(fit.BySize, json)
        );
        if (format != OutputFormat.Text)
        {
            return;
        }

        using var writer = Writers.Text(stream);
        writer.WriteLine(
            double.IsFinite(fit.Mu)
                ? "\nThe interval holds the true mu 95 times in 100, if the links follow the law k^-mu.\n"
                : "\nThe tree has no link, so mu has only a lower bound.\n"
        );
        writer.WriteTable(
            [
                ["cluster size", "link bits", "share that is set", "by the law"],
                .. fit.BySize.Select(each =>
                    new[] { each.Size.Brief(), $"{each.Pairs}", each.Observed.Brief(), each.Expected.Brief() }
                ),
            ],
            0,
            "  "
        );
    }

    public static void Write(MapFit fit, OutputFormat format, Stream stream)
    {
        if (format == OutputFormat.Json)
        {
            Writers.JsonObject(stream, json =>
            {
                WriteMembers(fit, json);
                WriteBySize(fit.BySize, json);
                json.WriteList("chains", fit.Chains, chain =>
                {
                    json.WriteString("chain", chain.Chain);
                    WriteMembers(chain, json);
                });
            });
            return;
        }

        using var writer = Writers.Text(stream);
        if (format == OutputFormat.Text)
        {
            WriteText(fit, writer);
            return;
        }

        writer.WriteCsvRow(
            "chain,nodes,mu,prefactor,explained,decay-exponent,decay-explained,any-decay-explained,"
                + "held-out-explained,held-out-decay-explained,held-out-any-decay-explained,verdict,exact"
        );
        foreach (var each in fit.Chains)
        {
            Number[] numbers =
            [
                each.Nodes,
                each.Mu,
                each.Prefactor,
                each.Explained,
                each.DecayExponent,
                each.DecayExplained,
                each.AnyDecayExplained,
                each.HeldOutExplained,
                each.HeldOutDecayExplained,
                each.HeldOutAnyDecayExplained,
            ];
            writer.WriteCsvRow([
                CsvText.Field(each.Chain),
                .. numbers.Select(number => $"{number}"),
                Word(each.Verdict),
                each.IsExact ? "true" : "false",
            ]);
        }
    }

    /// <summary>What a reader must know of how the fit was made.</summary>
    public static IEnumerable<string> Cautions(MapFit fit)
    {
        if (!fit.IsExact)
        {
            yield return $"The map is too long for the exact search, so its partition is an approximation. {Form.AsTyped(Term.ExactUpTo)} sets the limit.";
        }

        if (fit.Chains.Any(chain => Math.Abs(chain.Mu) >= PowerLaw.Steepest))
        {
            yield return $"In a chain, all weight lies in clusters of one extreme size, so its mu has no best value and was stopped at ±{PowerLaw.Steepest}.";
        }
    }

    /// <inheritdoc cref="Cautions(MapFit)"/>
    public static IEnumerable<string> Cautions(TreeFit fit) =>
        JsonElement.Parse(fit.Source ?? "null") is { ValueKind: JsonValueKind.Object } source
            ? source
                .EnumerateObject()
                .Where(member =>
                    member.Name is "link-probabilities" or "sampling" || (member.Name == "prefactor" && $"{member.Value}" != "1")
                )
                .Select(member =>
                    $"The tree was drawn with {member.Name} {Wording.Quote($"{member.Value}")}, so its links do not follow the law k^-mu that is fitted."
                )
            : [];

    /// <summary>What was fitted.</summary>
    public static string Scope(MapFit fit) =>
        Wording.Count(fit.Nodes, "node")
        + (fit.Chains.Count > 1 ? $" in {fit.Chains.Count} chains, each fitted by itself" : "")
        + (fit.Map.Nodes > fit.Nodes ? $"; {fit.Map.Nodes - fit.Nodes} with too few contacts left out" : "");

    /// <summary>Which pairs the fitted model joins for certain, since it reads weights as probabilities. Null if none.</summary>
    public static string? Certainty(MapFit fit) =>
        !(fit.Mu >= 0 && fit.Prefactor > Math.Pow(2, fit.Mu)) ? null
        : Math.Pow(fit.Prefactor, 1 / fit.Mu) is var size && size >= fit.Nodes
            ? "Read as probabilities, these weights join every pair. A lower prefactor gives sparser networks with the same domains."
        : $"Read as probabilities, these weights join all pairs in clusters of up to {Math.Floor(size):0} nodes. A lower prefactor joins fewer.";

    /// <summary>The fit beside decay with distance, under a row of headings.</summary>
    public static string[][] Comparison(MapFit fit) =>
        [
            ["", "", "explained", "of held-out pairs"],
            [
                "nested blocks",
                $"mu {Share(fit.Mu)}, prefactor {fit.Prefactor.Brief()}",
                Share(fit.Explained),
                Share(fit.HeldOutExplained),
            ],
            [
                "a power of distance",
                $"exponent {Share(fit.DecayExponent)}",
                Share(fit.DecayExplained),
                Share(fit.HeldOutDecayExplained),
            ],
            ["any decay with distance", "", Share(fit.AnyDecayExplained), Share(fit.HeldOutAnyDecayExplained)],
        ];

    public static string Verdict(MapFit fit) =>
        fit.Verdict switch
        {
            FitVerdict.Hierarchy =>
                "The nested blocks explain more than plain decay with distance does, also of pairs that the fit has not seen.\nSo the map is block-hierarchical, as far as this test can tell.",
            FitVerdict.Distance =>
                "Plain decay with distance explains more than the nested blocks do, of pairs that the fit has not seen.\nSo this is no evidence of a hierarchy: a partition is found in any map.",
            _ =>
                "On pairs that the fit has not seen, neither the nested blocks nor decay with distance is clearly ahead.\nSo this is no evidence of a hierarchy: a partition is found in any map.",
        };

    private static string Share(double value) =>
        double.IsFinite(value) ? value.ToString("0.000", CultureInfo.InvariantCulture) : "-";

    private static string Word(FitVerdict verdict) => verdict.ToString().ToLowerInvariant();

    private static void WriteBySize(IReadOnlyList<SizeClass> classes, Utf8JsonWriter json) =>
        json.WriteList("by-size", classes, each =>
        {
            json.WriteNumber("size", (Number)each.Size);
            json.WriteNumber("pairs", each.Pairs);
            json.WriteNumber("observed", (Number)each.Observed);
            json.WriteNumber("expected", (Number)each.Expected);
        });

    private static void WriteMembers(MapFit fit, Utf8JsonWriter json)
    {
        void WriteRival(string name, Number explained) => json.WriteObject(name, _ => json.WriteNumber("explained", explained));
        json.WriteNumber("nodes", fit.Nodes);
        json.WriteNumber("mu", (Number)fit.Mu);
        json.WriteNumber("prefactor", (Number)fit.Prefactor);
        json.WriteNumber("explained", (Number)fit.Explained);
        json.WriteStartObject("distance-decay");
        json.WriteNumber("exponent", (Number)fit.DecayExponent);
        json.WriteNumber("explained", (Number)fit.DecayExplained);
        json.WriteEndObject();
        WriteRival("any-decay", fit.AnyDecayExplained);
        json.WriteStartObject("held-out");
        json.WriteNumber("explained", (Number)fit.HeldOutExplained);
        WriteRival("distance-decay", fit.HeldOutDecayExplained);
        WriteRival("any-decay", fit.HeldOutAnyDecayExplained);
        json.WriteEndObject();
        json.WriteString("verdict", Word(fit.Verdict));
        json.WriteBoolean("exact", fit.IsExact);
    }

    private static void WriteText(MapFit fit, TextWriter writer)
    {
        writer.WriteLine(Scope(fit) + "\n");
        writer.WriteTable(Comparison(fit), 2, "  ");
        writer.WriteLine("\n" + Verdict(fit));
        if (fit.Chains.Count > 1)
        {
            string[] Row(MapFit chain) =>
                [
                    Wording.Printable(chain.Chain),
                    Word(chain.Verdict),
                    $"{chain.Nodes}",
                    Share(chain.Mu),
                    chain.Prefactor.Brief(),
                    Share(chain.Explained),
                    Share(chain.DecayExponent),
                    Share(chain.DecayExplained),
                ];
            writer.WriteLine();
            writer.WriteTable(
                [
                    ["chain", "ahead", "nodes", "mu", "prefactor", "explained", "exponent", "by distance"],
                    .. fit.Chains.Select(Row),
                ],
                2,
                "  "
            );
        }
    }
}
