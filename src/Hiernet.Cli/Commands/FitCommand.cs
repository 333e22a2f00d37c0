using Hiernet.Base.Errors;
using Hiernet.Base.IO;
using Hiernet.Cli.Calls;
using Hiernet.Studies.Forms;
using Hiernet.Studies.Output;
using Hiernet.Studies.Plots;

namespace Hiernet.Cli.Commands;

internal sealed class FitCommand()
    : HiernetCommand(
        "fit",
        "Fit the model to a contact map: its nested domains and mu, beside plain decay with distance. Of a tree, find mu.",
        [
            Input,
            Output,
            Domains,
            Plot,
            ExactUpTo,
            .. NetworkFiles.Reading,
            .. SharedOptions.Subset,
            To,
            SharedOptions.Force,
            SharedOptions.Format,
        ]
    )
{
    private static readonly Argument<string> Input = new("FILE")
    {
        Description = "A contact map, a graph in the order of its chain, a tree, or - for standard input.",
    };
    private static readonly Option<string> Output = SharedOptions.Text(
        "--out",
        "TREE",
        "Write the partition here, as .json or .hnet, for --model given.",
        "-o"
    );
    private static readonly Option<string> To = SharedOptions.Text(
        "--to",
        "hnet|json",
        "The partition's format, where the name does not tell it."
    );
    private static readonly Option<string> Domains = SharedOptions.Text(
        "--domains",
        "FILE",
        "Write the nested domains here: as BED for .bed, and otherwise as CSV."
    );
    private static readonly Option<string> Plot = SharedOptions.Text(
        "--plot",
        "FILE",
        "Draw the map and its fit, as .png or .svg, and the law in a file whose name has -law added. Of a tree, draw the law."
    );
    private static readonly Option<string> ExactUpTo = SharedOptions.Text(
        "--exact-up-to",
        "N",
        "The most nodes of a chain that is searched exactly. The default is 5000."
    );

    public override string[] Examples =>
        [
            "fit map.mcool --resolution 10000 --region chr2:20M-50M --balanced -o tree.json --domains domains.bed --plot fit.png",
            "fit network.json",
        ];

    public override void Run(Invocation call)
    {
        var (tree, picture) = (call.Get(Output), call.Get(Plot));
        var isSvg = picture is not null && NetworkFiles.IsSvg(picture);
        var format = tree is null ? NetworkFormat.Json : call.OutputFormat(tree);
        var options = new FitOptions { Threads = call.Threads };
        options = options with
        {
            ExactUpTo = (int)(call.Form.Whole("exact-up-to", int.MinValue, int.MaxValue) ?? options.ExactUpTo),
        };
        if (format is not (NetworkFormat.Json or NetworkFormat.Hnet))
        {
            throw new HiernetException("The partition is a tree with no links, which only .json and .hnet can hold.");
        }

        string?[] files = [call.Get(Input), tree, call.Get(Domains), picture];
        if (
            files
                .OfType<string>()
                .Where(file => file != "-")
                .Select((file, i) => i == 0 && file == files[0] ? RealPath.Of(file) : OutputFile.Target(file))
                .GroupBy(path => path)
                .FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
        {
            throw new HiernetException($"{Wording.Printable(twice.Key)} is named twice, and one use would overwrite the other.");
        }

        var network = NetworkInput.FromFile(call, call.Get(Input)!, fitsWeights: true).Network;
        if (network is not Graph)
        {
            FitTree(call, call.WithProgress("Building the tree", network.AsTree), isSvg);
            return;
        }

        var fit = call.WithProgress("Fitting", work =>
            MapFit.Of(
                ContactMap.From(network, work.Silent, call.Form.ReadOptions.MinWeight),
                options,
                work.Progress,
                work.Cancellation
            )
        );
        call.Terminal.Guest?.Result = fit;
        if (call.Get(Domains) is { } domains)
        {
            fit.WriteDomains(domains);
        }

        if (picture is not null)
        {
            var law = Path.ChangeExtension(picture, null) + "-law" + Path.GetExtension(picture);
            call.WithProgress("Plotting", work =>
                OutputFile.Write(picture, stream => stream.Write(FitPictures.Map(fit, isSvg, work)))
            );
            Draw(FitPictures.Law(fit), law, isSvg);
            call.Terminal.Note($"The pictures are {Wording.Printable(picture)} and {Wording.Printable(law)}.");
        }

        if (tree is not null)
        {
            call.Write(fit.ToTree(call.Terminal.Cancellation), tree, format);
        }

        call.Terminal.Warn(FitOutput.Cautions(fit));
        if (tree is not null && fit.Layout.Slack > 0)
        {
            call.Terminal.Note(
                $"Warning: The partition is very deep, so in the tree, clusters within {Wording.Number(Math.Round(100 * fit.Layout.Slack, 1))} % of their parent's size are dissolved. The domains have them all."
            );
        }

        if (tree != "-")
        {
            FitOutput.Write(fit, call.Format, call.Terminal.Output);
            SayHowToDraw(call, fit, tree);
        }
    }

    private static void FitTree(Invocation call, NodeLinkTree tree, bool isSvg)
    {
        if (Array.Find([Output, Domains, ExactUpTo], call.Has) is { } idle)
        {
            throw new HiernetException($"{idle.AsTerm()} does not apply to a tree, which has its partition already.");
        }

        var fit = call.WithProgress("Fitting", work => new TreeFit(tree, work));
        call.Terminal.Warn(FitOutput.Cautions(fit));
        call.Terminal.Guest?.Result = fit;
        if (call.Get(Plot) is { } picture)
        {
            Draw(FitPictures.Law(fit), picture, isSvg);
        }

        FitOutput.Write(fit, call.Format, call.Terminal.Output);
    }

    private static void Draw(Chart chart, string path, bool isSvg)
    {
        using var painter = new ChartPainter(chart);
        OutputFile.Write(path, stream => stream.Write(painter.Bytes(isSvg)));
    }

    private static void SayHowToDraw(Invocation call, MapFit fit, string? tree)
    {
        static string Short(double value) => value.ToString("g6", CultureInfo.InvariantCulture);
        var advice =
            fit.Mu < 0 ? "No networks can be drawn from this fit, since its mu is below 0."
            : tree is null ? "To draw networks from this fit, write its partition with -o tree.json."
            : $"{FitOutput.Certainty(fit)}\nTo draw networks from the fitted model:\n".TrimStart()
                + ShellText.Join([
                    "hiernet",
                    "ensemble",
                    "--model",
                    "given",
                    "--tree",
                    tree,
                    "--mu",
                    Short(fit.Mu),
                    "--prefactor",
                    Short(fit.Prefactor),
                    "--copies",
                    "100",
                ]);
        if (call.Format != OutputFormat.Text)
        {
            if (tree is not null)
            {
                call.Terminal.Note(advice);
            }

            return;
        }

        using var writer = Writers.Text(call.Terminal.Output);
        writer.WriteLine("\n" + advice);
    }
}
