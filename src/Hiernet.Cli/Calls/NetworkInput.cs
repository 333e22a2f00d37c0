using Hiernet.Api.Models;
using Hiernet.Api.Parameters;
using Hiernet.Api.Properties;
using Hiernet.Base.Errors;
using Hiernet.Base.IO;
using Hiernet.Studies.Forms;

namespace Hiernet.Cli.Calls;

/// <summary>A network that a command works on, from a file or from a model.</summary>
/// <param name="Name">The file, or the model with its seed.</param>
/// <param name="Source">The same as a JSON object.</param>
/// <param name="Network">The network.</param>
/// <param name="Seed">The seed, if anything was drawn.</param>
internal sealed record NetworkInput(string Name, string Source, Network Network, ulong? Seed)
{
    /// <summary>The networks in the files or, with no file, the model's. Each is loaded when its turn comes.</summary>
    public static IEnumerable<NetworkInput> All(Invocation call, string[] files)
    {
        RequireFilesOrModel(call, files);
        var seed = call.Form.Seed ?? Form.DrawSeed();
        return files is [] ? [FromModel(call)] : files.Select(file => FromFile(call, file, seed));
    }

    public static void RequireFilesOrModel(Invocation call, string[] files)
    {
        if (files is [] && !SharedOptions.OneNetwork.Any(call.Has))
        {
            throw new HiernetException("Give a network file, or a model such as: --model regular -p 3 --nodes 729 --mu 0.5");
        }

        if (
            files is [var file, ..]
            && SharedOptions.Parameters.Prepend(SharedOptions.Model).FirstOrDefault(call.Has) is { } option
        )
        {
            throw new HiernetException(
                $"Give a file or a model, not both: there is the file {Wording.Quote(file)} and the option {option.AsTerm()}."
            );
        }
    }

    public static NetworkInput FromModel(Invocation call) => Draw(call, call.Form.Model(), call.Form.Seed ?? Form.DrawSeed());

    public static NetworkInput FromFile(Invocation call, string path, ulong? seed = null, bool fitsWeights = false)
    {
        var file = new FileModel(new NamedNetwork(path, call.Read(path, fitsWeights)), call.Form.ReadOptions);
        var model = Sweep.Single(Sweep.WithSteps([file], call.Form));
        if (!model.IsRandom && new[] { SharedOptions.Seed, SharedOptions.Copy }.FirstOrDefault(call.Has) is { } idle)
        {
            throw new HiernetException(
                $"Give a file or a model, not both: there is the file {Wording.Quote(path)} and the option {idle.AsTerm()}, but nothing random."
            );
        }

        Model.RequireUse(call.Form.Sampling, [model]);
        var input = Draw(call, model, seed ?? call.Form.Seed ?? Form.DrawSeed());
        return model.Steps.Any()
            ? input with
            {
                Name = path + input.Name[$"{model.Source}".Length..],
            }
            : input with
            {
                Name = path,
                Source = JsonText.Object(file.WriteArguments),
            };
    }

    /// <summary>The network in the form whose algorithms --method asks for.</summary>
    public Network ForMethod(Invocation call) =>
        (
            call.Form["method"] switch
            {
                null => Network,
                "classical" => call.WithProgress("Listing edges", work => Graph.From(Network, work)),
                "tree" => Network is Graph ? call.WithProgress("Recognising", Network.AsTree) : Network,
                var other => throw Wording.Unknown("method", other, ["tree", "classical"]),
            }
        ).With(Network.Dynamics);

    /// <summary>Undoes the reordering of a recognised tree, so that results do not depend on the method.</summary>
    public PropertyValues InOwnOrder(PropertyValues values, Network analysed)
    {
        if (analysed.Labels == Network.Labels || !values.Properties.Any(property => property.Kind == PropertyKind.NodeList))
        {
            return values;
        }

        var nodes = Enumerable.Range(0, (int)Network.Nodes);
        var places = nodes.ToDictionary(node => analysed.NameOf(node));
        return values.Reordered([.. nodes.Select(node => places[Network.NameOf(node)])]);
    }

    private static NetworkInput Draw(Invocation call, Model model, ulong seed)
    {
        var (copy, sampling) = (call.Form.Whole("copy", 0, long.MaxValue) ?? 0, call.Form.Sampling);
        var network = call.WithProgress(call.Form["rewire"] is null ? "Drawing" : "Rewiring", work =>
            model.Draw(seed, copy, work, sampling)
        );
        return model.IsRandom
            ? new(
                $"{model} seed={seed} copy={copy}{(sampling == Sampling.Plain ? "" : " sampling=weighted")}",
                model.Describe(seed, copy, sampling),
                network,
                seed
            )
            : new($"{model}", JsonText.Object(model.WriteParameters), network, null);
    }
}
